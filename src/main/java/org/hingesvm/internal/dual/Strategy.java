package org.hingesvm.internal.dual;

import org.hingesvm.Solver;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.qp.InteriorPoint;
import org.hingesvm.qp.P2gp;
import org.hingesvm.qp.ProjectedBb;
import org.hingesvm.qp.ProximalGradient;
import org.hingesvm.qp.RandomActiveSet;

/**
 * How a problem is decomposed: which method solves a block, and how large a block is.
 *
 * @param solver the method that does the work; never {@link Solver#AUTO}
 */
public record Strategy(Solver solver, int blockSize) {
    /** The most support vectors for a rescue, and its largest block. */
    static final int LARGEST_RESCUE = 1024;

    private static final int SMALL_PROBLEM = 4096;
    private static final int SMALL_BLOCK = 256;
    private static final int MEDIUM_BLOCK = 384;
    private static final int LARGE_BLOCK = 512;

    // The most that one round may take.
    private static final long GRADIENT_STEPS = 1000;
    private static final long FACTORIZATIONS = 300;

    /** The strategy for a problem with this many variables. */
    public static Strategy of(Solver requested, int variables) {
        Solver solver = requested == Solver.AUTO ? Solver.SMO : requested;
        // A step of SMO reads two lines of its block. The others read them all, so theirs must be small.
        int smoBlock = variables < SMALL_PROBLEM ? MEDIUM_BLOCK : LARGE_BLOCK;
        return new Strategy(solver, solver == Solver.SMO ? smoBlock : SMALL_BLOCK);
    }

    /** For when SMO crawls: Newton steps hardly notice bad conditioning, if one block holds the free variables. */
    static Strategy rescue(int supportVectors) {
        return new Strategy(Solver.IPM, Math.max(SMALL_BLOCK, Math.min(LARGEST_RESCUE, 2 * supportVectors)));
    }

    BlockSolver blockSolver(long seed, Backend backend, Halt halt) {
        return switch (solver) {
            case AUTO, SMO -> Smo.using(backend);
            case IPM -> new QpBlockSolver(InteriorPoint.defaults(), FACTORIZATIONS, backend, halt);
            case RAS -> new QpBlockSolver(RandomActiveSet.defaults().seed(seed), FACTORIZATIONS, backend, halt);
            case P2GP -> new QpBlockSolver(P2gp.defaults(), GRADIENT_STEPS, backend, halt);
            case BB -> new QpBlockSolver(ProjectedBb.defaults(), GRADIENT_STEPS, backend, halt);
            case APG -> new QpBlockSolver(ProximalGradient.defaults(), GRADIENT_STEPS, backend, halt);
        };
    }
}
