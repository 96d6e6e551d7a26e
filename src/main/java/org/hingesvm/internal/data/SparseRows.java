package org.hingesvm.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import org.hingesvm.Row;

/**
 * Compressed sparse rows. Row {@code r} owns the entries from {@code starts[r]} up to {@code
 * starts[r + 1]}; its indices rise, and its values are finite and not zero. Nobody writes to the
 * arrays, and they have no spare room.
 */
public record SparseRows(int[] starts, int[] indices, double[] values) implements Serializable {
    public int size() {
        return starts.length - 1;
    }

    public int nonZeros() {
        return indices.length;
    }

    public Row row(int row) {
        return new RowView(indices, values, starts[row], starts[row + 1]);
    }

    /** Views of the rows {@code chosen[from]} up to {@code chosen[to]}. */
    public Row[] rows(int[] chosen, int from, int to) {
        Row[] views = new Row[to - from];
        for (int at = from; at < to; at++) {
            views[at - from] = row(chosen[at]);
        }
        return views;
    }

    /** The largest feature index, or 0 if there are no entries. */
    public int largestIndex() {
        int largest = 0;
        for (int row = 0; row < size(); row++) {
            if (starts[row] < starts[row + 1]) {
                largest = Math.max(largest, indices[starts[row + 1] - 1]);
            }
        }
        return largest;
    }

    public boolean hasSameEntries(SparseRows other) {
        return Arrays.equals(starts, other.starts)
                && Arrays.equals(indices, other.indices)
                && Arrays.equals(values, other.values);
    }

    /** As {@link Row#equals}, without the views. */
    boolean areEqual(int one, int other) {
        int offset = starts[other] - starts[one];
        boolean equal = starts[other + 1] - starts[one + 1] == offset;
        for (int entry = starts[one]; equal && entry < starts[one + 1]; entry++) {
            equal = indices[entry] == indices[entry + offset] && values[entry] == values[entry + offset];
        }
        return equal;
    }

    int hashOfRow(int row) {
        return RowView.hash(indices, values, starts[row], starts[row + 1]);
    }

    public double squaredNorm(int row) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            sum += values[entry] * values[entry];
        }
        return sum;
    }

    /** A copy of the given rows, in that order. */
    public SparseRows select(int[] rows) {
        int[] newStarts = new int[rows.length + 1];
        for (int at = 0; at < rows.length; at++) {
            newStarts[at + 1] = Math.addExact(newStarts[at], starts[rows[at] + 1] - starts[rows[at]]);
        }
        int[] newIndices = new int[newStarts[rows.length]];
        double[] newValues = new double[newIndices.length];
        for (int at = 0; at < rows.length; at++) {
            int length = newStarts[at + 1] - newStarts[at];
            System.arraycopy(indices, starts[rows[at]], newIndices, newStarts[at], length);
            System.arraycopy(values, starts[rows[at]], newValues, newStarts[at], length);
        }
        return new SparseRows(newStarts, newIndices, newValues);
    }
}
