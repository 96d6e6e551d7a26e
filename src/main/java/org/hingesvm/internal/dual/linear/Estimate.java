package org.hingesvm.internal.dual.linear;

/**
 * A guess at the optimal w, for the interior point method to start from.
 *
 * @param pressures each variable's descent under these weights, less its group's multiplier
 * @param uncertainty how far a pressure may be from its optimal value
 */
record Estimate(double[] weights, double[] pressures, double uncertainty) {
    /** The guess of one who knows nothing: w is 0, and pressures are of the size that they have at the point. */
    static Estimate blank(Point point) {
        double[] pressures = point.pressures();
        double sum = 0;
        int[] movable = point.movable();
        for (int variable : movable) {
            sum += Math.abs(pressures[variable]);
        }
        return new Estimate(new double[point.design.width()], point.problem.linear(), sum / movable.length);
    }
}
