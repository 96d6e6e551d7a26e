package org.hingesvm.internal.dual;

import org.hingesvm.Solver;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.qp.InteriorPoint;
import org.hingesvm.qp.P2gp;
import org.hingesvm.qp.ProjectedBb;
import org.hingesvm.qp.ProximalGradient;
import org.hingesvm.qp.RandomActiveSet;

/**
 * How a problem is decomposed.
 *
 * @param solver the method that solves each working set; never {@link Solver#AUTO}
 * @param neighbours how many of a working set are the neighbours of its worst violator
 * @param reason why, for the log
 */
public record Plan(Solver solver, int workingSetSize, int neighbours, String reason) {
    // The most that one round may take.
    private static final long GRADIENT_STEPS = 1000;
    private static final long FACTORIZATIONS = 300;

    public Plan(Solver solver, int workingSetSize, String reason) {
        this(solver, workingSetSize, 0, reason);
    }

    /**
     * A working set is solved to this fraction of the gap. More is wasted, because other variables are about to move.
     * Those disturb a neighbourhood less.
     */
    double gapFraction() {
        return neighbours > 0 ? 0.05 : 0.1;
    }

    WorkingSetSolver workingSetSolver(long seed, Resources resources) {
        return switch (solver) {
            case AUTO, SMO -> Smo.using(resources.backend());
            case IPM -> new QpWorkingSetSolver(InteriorPoint.defaults(), FACTORIZATIONS, resources);
            case RAS -> new QpWorkingSetSolver(RandomActiveSet.defaults().seed(seed), FACTORIZATIONS, resources);
            case P2GP -> new QpWorkingSetSolver(P2gp.defaults(), GRADIENT_STEPS, resources);
            case BB -> new QpWorkingSetSolver(ProjectedBb.defaults(), GRADIENT_STEPS, resources);
            case APG -> new QpWorkingSetSolver(ProximalGradient.defaults(), GRADIENT_STEPS, resources);
        };
    }
}
