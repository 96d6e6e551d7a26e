package org.hingesvm.internal.dual.linear;

/**
 * An estimate of the optimal w, for the interior point method to start from.
 *
 * @param reducedGradient each variable's, under these weights
 * @param uncertainty how far an entry of the reduced gradient may be from its optimal value
 */
record Estimate(double[] weights, double[] reducedGradient, double uncertainty) {
    /** A cold start: w is 0, and the uncertainty is the mean size of the point's reduced gradient. */
    static Estimate cold(Point point) {
        double[] reduced = point.reducedGradient();
        double sum = 0;
        int[] movable = point.movable();
        for (int variable : movable) {
            sum += Math.abs(reduced[variable]);
        }
        return new Estimate(new double[point.design().width()], point.problem().linear(), sum / movable.length);
    }
}
