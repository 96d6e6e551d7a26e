package org.hingesvm.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gives each feature a weighted mean of 0 and a standard deviation of 1, as a {@link Scaling} that a model can keep. */
public final class Standardization {
    private final Columns columns;
    private final double totalWeight;

    // Sums over each feature's entries. Values are divided by the largest magnitude, so that squares cannot overflow.
    private final double[] magnitudes;
    private final double[] storedWeights;
    private final double[] means;
    private final double[] squares;
    private final boolean[] isQuantity;

    private Standardization(SparseRows rows, double[] weights) {
        columns = Columns.of(rows);
        totalWeight = Arrays.stream(weights).sum();
        magnitudes = new double[columns.count()];
        storedWeights = new double[columns.count()];
        means = new double[columns.count()];
        squares = new double[columns.count()];
        isQuantity = new boolean[columns.count()];
        forEachEntry(rows, weights, (column, value, weight) -> {
            magnitudes[column] = Math.max(magnitudes[column], Math.abs(value));
            storedWeights[column] += weight;
            isQuantity[column] |= value != 1;
        });
        forEachEntry(rows, weights, (column, value, weight) -> means[column] += weight * (value / magnitudes[column]));
        Arrays.setAll(means, column -> means[column] / (storedWeights[column] + weightOfZeros(column)));
        forEachEntry(rows, weights, (column, value, weight) -> {
            double deviation = value / magnitudes[column] - means[column];
            squares[column] += weight * deviation * deviation;
        });
    }

    /**
     * Maps the mean minus and plus one deviation onto −1 and 1. An indicator, which is only ever 0 or 1, stays as it is.
     * A feature that is mostly 0 is divided but not shifted, so that it stays sparse. A constant one is left out.
     *
     * @param weights one for each row, and 0 for a row to learn nothing from
     */
    public static Scaling fit(SparseRows rows, double[] weights) {
        Standardization moments = new Standardization(rows, weights);
        List<Scaling.Range> ranges = new ArrayList<>();
        for (int column = 0; column < moments.columns.count(); column++) {
            moments.addRange(column, ranges);
        }
        return new Scaling(-1, 1, ranges);
    }

    private void addRange(int column, List<Scaling.Range> ranges) {
        double zeros = weightOfZeros(column);
        double deviation =
                magnitudes[column] * Math.sqrt((squares[column] + zeros * means[column] * means[column]) / totalWeight);
        boolean isSparse = zeros > storedWeights[column] * (1 + 1e-9);
        double centre = isSparse || !isQuantity[column] ? 0 : magnitudes[column] * means[column];
        double radius = isQuantity[column] ? deviation : 1;
        if (deviation > 0 && (centre - radius) / 2 < (centre + radius) / 2) {
            double min = Math.max(-Double.MAX_VALUE, centre - radius);
            double max = Math.min(Double.MAX_VALUE, centre + radius);
            ranges.add(new Scaling.Range(columns.feature(column), min, max));
        }
    }

    /** What is left within rounding is no row at all. */
    private double weightOfZeros(int column) {
        double rest = totalWeight - storedWeights[column];
        return rest > 1e-10 * totalWeight ? rest : 0;
    }

    private void forEachEntry(SparseRows rows, double[] weights, EntryAction action) {
        for (int row = 0; row < rows.size(); row++) {
            for (int entry = rows.starts()[row]; weights[row] > 0 && entry < rows.starts()[row + 1]; entry++) {
                action.accept(columns.column(rows.indices()[entry]), rows.values()[entry], weights[row]);
            }
        }
    }

    @FunctionalInterface
    private interface EntryAction {
        void accept(int column, double value, double weight);
    }
}
