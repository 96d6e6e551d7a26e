package org.hingesvm.internal.train;

import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.model.Calibration;

/**
 * A decision function of the start model, on rows of the new data.
 *
 * @param rows those of its support vectors that were found
 * @param coefficients one for each of them, positive for the first class of the new pair
 * @param isWhole whether this is still the same function: no vector is missing, and the kernel and features are the same
 */
record StartFunction(int[] rows, double[] coefficients, double rho, Calibration calibration, boolean isWhole) {
    /** For two classes that the model does not both know. */
    static final StartFunction NONE = new StartFunction(new int[0], new double[0], 0, Calibration.NONE, false);

    /**
     * The fit, marked with how it relates to this function. If a stop came before its first step, this function stands in.
     *
     * @param wasFeasible whether the solve began at these very coefficients
     */
    Fit settle(Fit fit, boolean wasFeasible, boolean probabilities) {
        if (!isWhole) {
            return fit;
        }
        if (rows.length == 0 || !fit.isUntrained()) {
            return wasFeasible || rows.length == 0 ? fit.with(Fit.Start.CONTINUED) : fit;
        }
        Outcome stopped = fit.outcome();
        Outcome outcome = new Outcome(
                stopped.status(), stopped.solver(), 0, Double.POSITIVE_INFINITY, false, new double[] {-rho}, 0, 0);
        Calibration kept = probabilities ? calibration : Calibration.NONE;
        return new Fit(rows, coefficients, 0, outcome, 1, true, kept, fit.effort()).with(Fit.Start.KEPT);
    }
}
