package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.SolverLog;
import org.hingesvm.internal.kernel.Resources;

/** What the stages of one linear solve share: their target, their resources, and one count of iterations. */
final class SolveContext {
    /** Stages aim a little below the tolerance, to leave room for the final check's estimate of rounding. */
    private static final double TARGET_FRACTION = 0.9;

    final Goal goal;
    final Resources resources;
    final SolverLog log;
    final double target;
    long iterations;

    SolveContext(Goal goal, Resources resources, SolverLog log) {
        this.goal = goal;
        this.resources = resources;
        this.log = log;
        target = TARGET_FRACTION * goal.tolerance();
    }

    boolean halted() {
        return resources.halt().requested();
    }

    /** Reports the latest feasible point. */
    void report(Point point) {
        goal.listener().progressed(point.gap(), point.objective(), point.state().supportVectors(), iterations);
        log.progress(
                point.gap(),
                point.objective(),
                point.design().size(),
                point.state().freeCount());
    }
}
