package org.hingesvm;

/**
 * How training ended. With every status but {@link #CONVERGED} the model is feasible, yet short of the optimum. A later
 * release may add constants of that kind.
 */
public enum Status {
    /** The KKT gap over all rows is within the tolerance, in double precision. */
    CONVERGED,
    /** Rounding error keeps the gap above the tolerance. Scale the features, or ask for less. */
    STALLED,
    /** The problem is so badly conditioned that the solver gave up. Scale the features, or lower the cost. */
    ITERATION_LIMIT,
    /** The time limit passed. */
    TIME_LIMIT,
    /** The calling thread was interrupted. Its interrupt flag stays set. */
    CANCELLED
}
