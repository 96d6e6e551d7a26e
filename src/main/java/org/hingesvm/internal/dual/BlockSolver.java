package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.BlockMatrix;

/** Minimises the dual over one block while the other variables stay put. */
interface BlockSolver {
    /** Works until the block's own KKT gap is within the tolerance, or it has done a round's worth. */
    Step solve(Block block, BlockMatrix kernel, double tolerance);
}
