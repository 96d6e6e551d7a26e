package org.hingesvm.internal.dual;

import java.util.List;
import org.hingesvm.internal.kernel.Submatrix;
import org.jspecify.annotations.Nullable;

/** The rows of a dual as {@link Decomposition} sees them. Threads answer on one machine, and partitions on many. */
public interface DualRows {
    /** The result of {@link WorkingSetSelection#findViolators} over the active set. */
    Violators findViolators(int count, int[] keptIds);

    /** May remove rows that are in no violating pair from the active set. The violators are those of the present point. */
    default void shrink(Violators violators) {}

    /** Runs SMO on the whole active set and updates the gradient, if that is better than a working set. Otherwise null. */
    default @Nullable Step solveActiveSet(Violators violators, double tolerance) {
        return null;
    }

    /** Whether the kernel is local, so that {@link #neighbours} finds some. */
    default boolean hasNeighbours() {
        return false;
    }

    /** The result of {@link NeighbourSelection#nearest} over the active set. */
    default List<Candidate> neighbours(Violators violators, int count) {
        return List.of();
    }

    /** The kernel values among a working set, which was chosen from the latest violators. */
    Submatrix submatrix(WorkingSet set);

    /** Gives a working set new values, and updates the gradient of the active set. */
    void update(WorkingSet set, double[] values);

    /** Makes every row active and reconstructs its gradient. Returns whether there was anything to do. */
    boolean unshrink();

    /** Computes the whole gradient from scratch. Every row must be active. */
    void recomputeGradient();

    DualSums sums();

    /** The best objective that is known after a round. */
    default double objectiveAfter(double objective, double gain) {
        return objective - gain;
    }

    /** Whether the work that the caller allowed is spent. That ends the solve with {@code ITERATION_LIMIT}. */
    default boolean isOverBudget() {
        return false;
    }
}
