package org.hingesvm.internal.train;

import org.hingesvm.internal.dual.Formulation;

/**
 * Brings the duals of ν-SVC and one-class to the scale that a tolerance is meant for.
 *
 * <p>They have no linear term, so the solution and the KKT gap are both proportional to the weights. With small
 * weights, ν or kernel values any point would pass for the optimum, and with huge weights none would. Problems of the
 * usual scale are left alone, so that the tolerance means what LIBSVM's does, and a weight of 2 exactly two rows.
 */
final class WeightScale {
    private static final double LARGEST_MEAN_WEIGHT = 1024;

    /** The square of the factor must not overflow. */
    private static final int LARGEST_EXPONENT = 500;

    private WeightScale() {}

    /**
     * The factor on the weights. It is a power of two, so it adds no rounding error.
     *
     * @param weights those of the distinct rows
     * @param rowCount the rows of the data, copies included
     * @param kernelScale about the largest kernel value
     */
    static double factor(Formulation formulation, double[] weights, int rowCount, double kernelScale) {
        if (formulation.usesCost()) {
            return 1;
        }
        double total = 0;
        int count = 0;
        for (double weight : weights) {
            total += weight;
            count += weight > 0 ? 1 : 0;
        }
        int exponent = total < count || total > LARGEST_MEAN_WEIGHT * rowCount ? -Math.getExponent(total / count) : 0;
        double largestGradient = formulation.nu() * Math.scalb(total, exponent) * kernelScale;
        if (largestGradient > 0 && largestGradient < 1) {
            exponent -= Math.getExponent(largestGradient);
        }
        return Math.scalb(1.0, Math.min(exponent, LARGEST_EXPONENT));
    }
}
