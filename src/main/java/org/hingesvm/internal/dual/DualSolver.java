package org.hingesvm.internal.dual;

import org.jspecify.annotations.Nullable;

/** Solves duals over one set of rows and one kernel, one after another, and keeps what they can share. */
public interface DualSolver {
    /**
     * Solves a problem from its start. A halt gives a status and a feasible point, not an exception.
     *
     * @param startProducts Kβ at the start, if the caller knows it
     */
    DualSolution solve(DualProblem problem, double @Nullable [] startProducts, Goal goal);

    /** Says that no further problem will follow, so that another solver may have this one's memory. */
    default void finish() {}
}
