package org.hingesvm.internal.data;

/**
 * The size of some weighted rows, from which gamma and C take their unit.
 *
 * @param squaredNorm the mean of a row's squared length
 * @param variance the sum of the features' variances, which is half the mean squared distance between two rows
 * @param varianceOfMeans the sum over the features of the squared distance of their mean from the mean of all entries
 */
public record Spread(double squaredNorm, double variance, double varianceOfMeans) {
    /** Takes one weight for each row, and the number of features if it is more than the rows show. */
    public static Spread of(SparseRows rows, double[] weights, int width) {
        Columns columns = Columns.of(rows);
        double[] means = new double[columns.count()];
        double[] storedWeights = new double[columns.count()];
        double total = 0;
        int largest = 0;
        boolean fromZero = false;
        for (int row = 0; row < rows.size(); row++) {
            total += weights[row];
            for (int entry = rows.starts()[row]; weights[row] > 0 && entry < rows.starts()[row + 1]; entry++) {
                int feature = rows.indices()[entry];
                means[columns.column(feature)] += weights[row] * rows.values()[entry];
                storedWeights[columns.column(feature)] += weights[row];
                largest = Math.max(largest, feature);
                fromZero |= feature == 0;
            }
        }
        double features = Math.max(1, Math.max(width, largest + (fromZero ? 1.0 : 0)));
        double meanOfAll = 0;
        for (int column = 0; column < means.length; column++) {
            means[column] /= total;
            meanOfAll += means[column] / features;
        }
        double variance = storedDeviations(rows, weights, columns, means) / total;
        double squaredMeans = 0;
        double varianceOfMeans = (features - means.length) * meanOfAll * meanOfAll;
        for (int column = 0; column < means.length; column++) {
            double squaredMean = means[column] * means[column];
            variance += (1 - storedWeights[column] / total) * squaredMean;
            squaredMeans += squaredMean;
            varianceOfMeans += (means[column] - meanOfAll) * (means[column] - meanOfAll);
        }
        return new Spread(squaredMeans + variance, variance, varianceOfMeans);
    }

    private static double storedDeviations(SparseRows rows, double[] weights, Columns columns, double[] means) {
        double sum = 0;
        for (int row = 0; row < rows.size(); row++) {
            for (int entry = rows.starts()[row]; weights[row] > 0 && entry < rows.starts()[row + 1]; entry++) {
                double deviation = rows.values()[entry] - means[columns.column(rows.indices()[entry])];
                sum += weights[row] * deviation * deviation;
            }
        }
        return sum;
    }

    /** scikit-learn's {@code gamma="scale"}: 1 / (the number of features × the variance of all entries). */
    public double scaleGamma() {
        return inverse(variance + varianceOfMeans);
    }

    /** The inverse of one of these sizes, or 1 if it is no more than rounding error or has no inverse. */
    public double inverse(double size) {
        return size > 1e-28 * squaredNorm && Double.isFinite(size) && Double.isFinite(1 / size) ? 1 / size : 1;
    }
}
