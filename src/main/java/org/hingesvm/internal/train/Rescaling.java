package org.hingesvm.internal.train;

import java.util.Arrays;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.Standardization;
import org.jspecify.annotations.Nullable;

/** What is done to each feature before the kernel sees it. */
public enum Rescaling {
    NONE,
    /** Into [−1, 1]. */
    RANGE,
    /** To a mean of 0 and a standard deviation of 1. */
    STANDARD;

    /** So many features, and mostly zeros, are words or pixels and not a table's measurements. */
    private static final int MANY_FEATURES = 500;

    /**
     * Measurements are standardised. That would blow up rare words and pixels, so they only get a common range, and
     * rows that come with one have been prepared by their maker.
     */
    public static Rescaling suitedTo(Examples data) {
        SparseRows rows = data.rows();
        if (!data.origin().isTable() && Arrays.stream(rows.values()).allMatch(value -> Math.abs(value) <= 1)) {
            return NONE;
        }
        long features = Columns.of(rows).count();
        return features >= MANY_FEATURES && rows.nonZeros() < features * rows.size() / 4 ? RANGE : STANDARD;
    }

    /** Learns from the rows that have a weight. Returns null for no scaling. */
    @Nullable
    Scaling fit(SparseRows rows, double[] weights) {
        if (this != RANGE) {
            return this == NONE ? null : Standardization.fit(rows, weights);
        }
        int[] used = Gather.nonZeroIndices(weights);
        return Scaling.fitKeepingSparsity(
                used.length == rows.size() ? rows : rows.select(used), Gather.doubles(weights, used));
    }
}
