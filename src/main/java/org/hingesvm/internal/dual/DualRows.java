package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.BlockMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a dual as {@link Decomposition} sees them. Threads answer on one machine and partitions on many.
 */
public interface DualRows {
    /** The {@code count} worst violators each way in each group among the rows in play, and the state of some ids. */
    Survey survey(int count, int[] keptIds);

    /** May set aside rows that violate nothing in a survey of the present point. */
    default void shrink(Survey survey) {}

    /** Takes SMO steps on all the rows in play at once, if they are so few that blocks do not pay. Otherwise null. */
    default @Nullable Step improveAll(Survey survey, double tolerance) {
        return null;
    }

    /** The kernel values among a block's variables, which come from the last survey. */
    BlockMatrix kernelAmong(Block block);

    /** Gives a block's variables new values, and updates the gradient of the rows in play. */
    void move(Block block, double[] values);

    /** Puts every row in play with its gradient up to date, and returns whether any had been set aside. */
    boolean restore();

    /** Computes the gradient of every row from nothing. They are all in play. */
    void recompute();

    /** The sums over all variables. */
    Tally tally();
}
