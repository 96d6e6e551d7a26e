package org.hingesvm.internal.qp;

/** Where a run ended, in the order of its set. It takes over the arrays of the run's point. */
public record Result(
        Status status,
        FeasibleSet set,
        double[] x,
        double[] gradient,
        double objective,
        long iterations,
        long products,
        long projections) {
    /** The values of the public {@code Solution.Status}, by name. */
    public enum Status {
        CONVERGED,
        ITERATION_LIMIT,
        CANCELLED,
        INFEASIBLE,
        UNBOUNDED,
        STALLED
    }
}
