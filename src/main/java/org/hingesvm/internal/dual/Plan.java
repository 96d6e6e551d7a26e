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
 * @param reason why, for the log
 */
public record Plan(Solver solver, int workingSetSize, String reason) {
    // The most that one round may take.
    private static final long GRADIENT_STEPS = 1000;
    private static final long FACTORIZATIONS = 300;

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
