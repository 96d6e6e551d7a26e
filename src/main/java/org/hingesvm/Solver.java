package org.hingesvm;

/**
 * The method that does the optimisation. All reach the same optimum, unless the kernel is indefinite. A later release
 * may add constants.
 */
public enum Solver {
    /** The default: whichever methods suit the problem's shape and conditioning. A release may change the choice. */
    AUTO,
    /** Proportionality-based two-phase gradient projection. */
    P2GP,
    /** Projected Barzilai–Borwein steps with free-variable step sizes. */
    BB,
    /** Accelerated proximal gradient with restarts. */
    APG,
    /** Sequential minimal optimisation with second-order selection. */
    SMO,
    /** Mehrotra's predictor-corrector interior point method. */
    IPM,
    /** The random active set method. */
    RAS
}
