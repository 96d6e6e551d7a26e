package org.hingesvm.internal.data;

import java.util.List;
import org.hingesvm.Row;

/**
 * Maps each feature's range onto {@code [lower, upper]}, as {@code svm-scale} does. An absent entry
 * is a 0 and is scaled, a feature without a range is left out, and nothing is clipped.
 *
 * @param ranges in order of rising feature index
 */
public record Scaling(double lower, double upper, List<Range> ranges) {
    /** The observed limits of a feature that is not constant. */
    public record Range(int feature, double min, double max) {}

    public Scaling {
        ranges = List.copyOf(ranges);
    }

    /** Takes each feature's least and greatest value, as {@code svm-scale} does. */
    public static Scaling fit(SparseRows rows, double lower, double upper) {
        return new Scaling(lower, upper, new FeatureRanges(rows).ranges(false));
    }

    /**
     * Scales to [−1, 1]. Where most entries are zero, counting each row by its weight, a feature that has zeros gets a
     * range that is symmetric about 0, so that they stay zero and the data stays sparse.
     */
    public static Scaling fitKeepingSparsity(SparseRows rows, double[] weights) {
        FeatureRanges observed = new FeatureRanges(rows);
        double excess = 0;
        double total = 0;
        for (int row = 0; row < weights.length; row++) {
            excess += weights[row] * (2.0 * (rows.starts()[row + 1] - rows.starts()[row]) - observed.featureCount());
            total += weights[row];
        }
        // Exactly half is not most, however the weights round.
        return new Scaling(-1, 1, observed.ranges(excess < -1e-11 * total));
    }

    public double scale(double value, Range range) {
        if (value == range.max()) {
            return upper;
        }
        // Halves, so that a range wider than the largest double does not overflow.
        double fraction = (value / 2 - range.min() / 2) / (range.max() / 2 - range.min() / 2);
        return lower + (upper - lower) * fraction;
    }

    /** The weights that a linear function of the scaled features gives to the unscaled ones. */
    public Row weightsOfUnscaled(Row weights) {
        SparseRowsBuilder unscaled = new SparseRowsBuilder();
        for (Range range : ranges) {
            unscaled.addEntry(
                    range.feature(), weights.feature(range.feature()) * (upper - lower) / (range.max() - range.min()));
        }
        return unscaled.endRow().build().row(0);
    }

    public SparseRows apply(SparseRows rows) {
        RowScaler scaler = new RowScaler(this);
        SparseRowsBuilder scaled = new SparseRowsBuilder();
        for (int row = 0; row < rows.size(); row++) {
            scaler.scale(rows.row(row), scaled);
            scaled.endRow();
        }
        return scaled.build();
    }
}
