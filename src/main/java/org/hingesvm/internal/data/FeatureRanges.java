package org.hingesvm.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The least and greatest value of each feature, where an absent entry counts as 0. */
final class FeatureRanges {
    private final Columns columns;
    private final int rowCount;
    private final int[] entryCounts;
    private final double[] least;
    private final double[] greatest;

    FeatureRanges(SparseRows rows) {
        columns = Columns.of(rows);
        rowCount = rows.size();
        entryCounts = new int[columns.count()];
        least = new double[columns.count()];
        greatest = new double[columns.count()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        for (int entry = 0; entry < rows.nonZeros(); entry++) {
            int column = columns.column(rows.indices()[entry]);
            entryCounts[column]++;
            least[column] = Math.min(least[column], rows.values()[entry]);
            greatest[column] = Math.max(greatest[column], rows.values()[entry]);
        }
    }

    int featureCount() {
        return columns.count();
    }

    /**
     * The ranges of the features that vary, widened if asked so that 0 is the middle of any with
     * zeros.
     */
    List<Scaling.Range> ranges(boolean centreZeros) {
        List<Scaling.Range> ranges = new ArrayList<>();
        for (int column = 0; column < columns.count(); column++) {
            double min = least[column];
            double max = greatest[column];
            if (entryCounts[column] < rowCount) {
                max = Math.max(max, centreZeros ? -min : 0);
                min = centreZeros ? -max : Math.min(min, 0);
            }
            if (min / 2 < max / 2) {
                ranges.add(new Scaling.Range(columns.feature(column), min, max));
            }
        }
        return ranges;
    }
}
