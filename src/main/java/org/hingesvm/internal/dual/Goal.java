package org.hingesvm.internal.dual;

import org.hingesvm.Solver;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * What is asked of a solve: by which method, to which KKT gap, and who hears of its progress.
 *
 * @param logger takes the {@link SolverLog}. Null spares a short run the loading of SLF4J
 */
public record Goal(
        Solver solver,
        double tolerance,
        boolean shrinking,
        long seed,
        Listener listener,
        @Nullable Logger logger) {
    /** Hears from a solve now and then, on the solve's thread. */
    @FunctionalInterface
    public interface Listener {
        // Not a lambda: the class archive cannot hold one that an interface makes, and a cold start would build it.
        Listener DEAF = new Listener() {
            @Override
            public void progressed(double gap, double objective, int supportVectors, long iterations) {}
        };

        void progressed(double gap, double objective, int supportVectors, long iterations);
    }

    public Goal(Solver solver, double tolerance, boolean shrinking, long seed, Listener listener) {
        this(solver, tolerance, shrinking, seed, listener, null);
    }

    public Goal withoutShrinking() {
        return new Goal(solver, tolerance, false, seed, listener, logger);
    }

    /** The same goal for a solve that continues another, so that its listener hears the iterations of both. */
    public Goal after(long earlierIterations) {
        Listener counting = (gap, objective, supportVectors, iterations) ->
                listener.progressed(gap, objective, supportVectors, earlierIterations + iterations);
        return new Goal(solver, tolerance, shrinking, seed, counting, logger);
    }

    /** The same goal for a solve of some of the rows, whose listener hears these figures of the whole problem. */
    Goal showing(double wholeObjective, int wholeSupportVectors) {
        Listener whole = (gap, objective, supportVectors, iterations) ->
                listener.progressed(gap, wholeObjective, wholeSupportVectors, iterations);
        return new Goal(solver, tolerance, shrinking, seed, whole, logger);
    }

    public Goal withTolerance(double newTolerance) {
        return new Goal(solver, newTolerance, shrinking, seed, listener, logger);
    }
}
