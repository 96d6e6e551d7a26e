package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.BlockMatrix;

/** Minimises the dual over one block while the other variables stay put. */
interface BlockSolver {
    /**
     * A block's new point.
     *
     * @param values within the bounds, and exactly on those that they reach
     * @param gain by how much the objective fell
     * @param solved whether the tolerance was reached
     */
    record Step(double[] values, double gain, long iterations, boolean solved) {}

    /** Works until the block's own KKT gap is within the tolerance, or it has done a round's worth. */
    Step solve(Block block, BlockMatrix kernel, double tolerance);
}
