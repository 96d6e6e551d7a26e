package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.Submatrix;

/** Minimises the dual over a working set. */
interface WorkingSetSolver {
    /** Works until the set's own KKT gap is within the tolerance, or until the iteration limit of one round. */
    Step solve(WorkingSet set, Submatrix kernel, double tolerance);
}
