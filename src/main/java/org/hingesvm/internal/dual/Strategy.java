package org.hingesvm.internal.dual;

import org.hingesvm.Solver;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.simd.Loops;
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
    private static final long GRADIENT_STEPS = Integer.getInteger("gs", 1000);

    private static final long FACTORIZATIONS = 300;

    /** The strategy for a problem with this many variables. */
    public static Strategy of(Solver requested, int variables) {
        int blockSize = Integer.getInteger("bs", variables < 4096 ? 128 : 512);
        return new Strategy(requested == Solver.AUTO ? Solver.SMO : requested, blockSize);
    }

    BlockSolver blockSolver(long seed, Loops loops, Halt halt) {
        return switch (solver) {
            case AUTO, SMO -> Smo.using(loops);
            case IPM -> new QpBlockSolver(InteriorPoint.defaults(), FACTORIZATIONS, loops, halt);
            case RAS -> new QpBlockSolver(RandomActiveSet.defaults().seed(seed), FACTORIZATIONS, loops, halt);
            case P2GP -> new QpBlockSolver(P2gp.defaults(), GRADIENT_STEPS, loops, halt);
            case BB -> new QpBlockSolver(ProjectedBb.defaults(), GRADIENT_STEPS, loops, halt);
            case APG -> new QpBlockSolver(ProximalGradient.defaults(), GRADIENT_STEPS, loops, halt);
        };
    }
}
