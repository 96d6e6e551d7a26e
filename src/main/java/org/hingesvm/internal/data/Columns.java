package org.hingesvm.internal.data;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the features that occur in some rows from 0, in rising order, so that time and memory
 * follow the distinct indices and not the largest.
 */
public final class Columns {
    /** The column of a feature that the rows do not have. */
    public static final int ABSENT = -1;

    private final int[] features;
    private final int @Nullable [] columnByFeature;

    private Columns(int[] features, int @Nullable [] columnByFeature) {
        this.features = features;
        this.columnByFeature = columnByFeature;
    }

    public static Columns of(SparseRows rows) {
        int largest = rows.largestIndex();
        if (largest > 4L * rows.nonZeros() + 1024) {
            int[] features = new IntOpenHashSet(rows.indices()).toIntArray();
            Arrays.sort(features);
            return new Columns(features, null);
        }
        int[] table = new int[largest + 1];
        Arrays.fill(table, ABSENT);
        for (int index : rows.indices()) {
            table[index] = 0;
        }
        int[] features = new int[table.length];
        int count = 0;
        for (int index = 0; index < table.length; index++) {
            if (table[index] != ABSENT) {
                features[count] = index;
                table[index] = count++;
            }
        }
        return new Columns(Arrays.copyOf(features, count), table);
    }

    public int count() {
        return features.length;
    }

    public int feature(int column) {
        return features[column];
    }

    /** A feature's column, or {@link #ABSENT}. */
    public int column(int feature) {
        if (columnByFeature == null) {
            return Math.max(ABSENT, Arrays.binarySearch(features, feature));
        }
        return feature < columnByFeature.length ? columnByFeature[feature] : ABSENT;
    }
}
