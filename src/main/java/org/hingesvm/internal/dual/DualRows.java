package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.BlockMatrix;

/**
 * The rows of a dual as {@link Decomposition} sees them. Threads answer on one machine and partitions on many.
 *
 * <p>The rows may set some of their number aside between surveys, unless they are free or violate the conditions.
 */
public interface DualRows {
    /** The {@code count} worst violators each way in each group among the rows in play, and the state of some ids. */
    Survey survey(int count, int[] keptIds);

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
