package org.hingesvm.internal.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hingesvm.Row;

/** Applies a {@link Scaling} row by row, in time that follows the entries of the result. Immutable. */
public final class RowScaler {
    private final Scaling scaling;
    private final Scaling.Range[] ranges;
    private final int[] features;

    /** The ranges that map 0 to something else. */
    private final int[] shifted;

    /** Takes a row's entries in order of rising index, and drops the zeros. */
    interface Entries {
        void addEntry(int index, double value);
    }

    public RowScaler(Scaling scaling) {
        this.scaling = scaling;
        ranges = scaling.ranges().toArray(new Scaling.Range[0]);
        features = new int[ranges.length];
        IntArrayList found = new IntArrayList();
        for (int index = 0; index < features.length; index++) {
            features[index] = ranges[index].feature();
            if (scaling.scale(0, ranges[index]) != 0) {
                found.add(index);
            }
        }
        shifted = found.toIntArray();
    }

    /** The scaled row, which is valid until the buffer's next use. */
    public Row scaled(Row row, RowBuffer buffer) {
        buffer.clear((int) Math.min(ranges.length, (long) row.size() + shifted.length));
        scale(row, buffer);
        return buffer.row();
    }

    void scale(Row row, Entries scaled) {
        int next = 0;
        int guess = 0;
        for (int entry = 0; entry < row.size(); entry++) {
            int feature = row.index(entry);
            // A dense row needs no search.
            boolean follows = guess < features.length && features[guess] == feature;
            int index = follows ? guess : Arrays.binarySearch(features, feature);
            if (index >= 0) {
                next = addAbsent(scaled, next, index);
                add(scaled, row.value(entry), ranges[index]);
                guess = index + 1;
            }
        }
        addAbsent(scaled, next, features.length);
    }

    /** Adds the scaled zeros that come before a range, and returns the first one after it. */
    private int addAbsent(Entries scaled, int from, int index) {
        int next = from;
        for (; next < shifted.length && shifted[next] <= index; next++) {
            if (shifted[next] < index) {
                add(scaled, 0, ranges[shifted[next]]);
            }
        }
        return next;
    }

    private void add(Entries scaled, double value, Scaling.Range range) {
        double result = scaling.scale(value, range);
        if (!Double.isFinite(result)) {
            throw new IllegalArgumentException(
                    "feature " + range.feature() + " has the value " + value + ", too far out to scale");
        }
        scaled.addEntry(range.feature(), result);
    }
}
