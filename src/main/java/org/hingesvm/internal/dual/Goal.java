package org.hingesvm.internal.dual;

import org.hingesvm.Solver;

/** What is asked of a solve: by which method, to which KKT gap, and who hears of its progress. */
public record Goal(Solver solver, double tolerance, boolean shrinking, long seed, Listener listener) {
    /** Hears from a solve now and then, on the solve's thread. */
    @FunctionalInterface
    public interface Listener {
        Listener DEAF = (gap, objective, supportVectors, iterations) -> {};

        void progressed(double gap, double objective, int supportVectors, long iterations);
    }

    public Goal withoutShrinking() {
        return new Goal(solver, tolerance, false, seed, listener);
    }

    /** The same goal for a solve that continues another, so that its listener hears the iterations of both. */
    public Goal after(long earlierIterations) {
        Listener counting = (gap, objective, supportVectors, iterations) ->
                listener.progressed(gap, objective, supportVectors, earlierIterations + iterations);
        return new Goal(solver, tolerance, shrinking, seed, counting);
    }

    public Goal withTolerance(double newTolerance) {
        return new Goal(solver, newTolerance, shrinking, seed, listener);
    }
}
