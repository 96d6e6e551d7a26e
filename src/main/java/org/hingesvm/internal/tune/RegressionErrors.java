package org.hingesvm.internal.tune;

import java.util.function.IntToDoubleFunction;

/**
 * How far predictions are from their targets. A row without a target does not count.
 *
 * @param r2 the fraction of the targets' variance that is explained
 * @param squaredCorrelation what LIBSVM reports, which forgives a constant offset or factor
 */
public record RegressionErrors(double meanSquared, double meanAbsolute, double r2, double squaredCorrelation) {
    public static RegressionErrors of(double[] targets, double[] predictions, IntToDoubleFunction weights) {
        double total = 0;
        double meanTarget = 0;
        double meanPrediction = 0;
        for (int row = 0; row < targets.length; row++) {
            double weight = weights.applyAsDouble(row);
            if (weight > 0 && !Double.isNaN(targets[row])) {
                total += weight;
                meanTarget += weight * (targets[row] - meanTarget) / total;
                meanPrediction += weight * (predictions[row] - meanPrediction) / total;
            }
        }
        double squared = 0;
        double absolute = 0;
        double targetSpread = 0;
        double predictionSpread = 0;
        double jointSpread = 0;
        for (int row = 0; row < targets.length; row++) {
            double weight = weights.applyAsDouble(row);
            if (weight > 0 && !Double.isNaN(targets[row])) {
                double error = predictions[row] - targets[row];
                double target = targets[row] - meanTarget;
                double prediction = predictions[row] - meanPrediction;
                squared += weight * error * error;
                absolute += weight * Math.abs(error);
                targetSpread += weight * target * target;
                predictionSpread += weight * prediction * prediction;
                jointSpread += weight * target * prediction;
            }
        }
        return new RegressionErrors(
                squared / total,
                absolute / total,
                1 - squared / targetSpread,
                jointSpread * jointSpread / (targetSpread * predictionSpread));
    }
}
