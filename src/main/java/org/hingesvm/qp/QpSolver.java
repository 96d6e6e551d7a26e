package org.hingesvm.qp;

/**
 * A method for quadratic programs. Those of this package are immutable, safe to share between threads,
 * and work on the calling thread. On a non-convex problem they find a stationary point, which need not be the best one.
 * Only they can make a {@link Solution}, so any other implementation must delegate to them.
 */
public interface QpSolver {
    /**
     * Solves from {@code start}, which is first moved into the feasible set if it lies outside. The
     * array is left unchanged.
     *
     * @throws IllegalArgumentException unless {@code start} has a finite entry for each variable
     */
    Solution solve(QuadraticProgram qp, double[] start, Stopping stopping);

    /** Solves from {@code start} under {@link Stopping#defaults()}. */
    default Solution solve(QuadraticProgram qp, double[] start) {
        return solve(qp, start, Stopping.defaults());
    }

    /** Solves from the origin. */
    default Solution solve(QuadraticProgram qp, Stopping stopping) {
        return solve(qp, new double[qp.size()], stopping);
    }

    /** Solves from the origin under {@link Stopping#defaults()}. */
    default Solution solve(QuadraticProgram qp) {
        return solve(qp, Stopping.defaults());
    }
}
