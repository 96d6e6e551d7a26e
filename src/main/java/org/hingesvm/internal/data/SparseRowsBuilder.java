package org.hingesvm.internal.data;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.hingesvm.Row;

/** Grows {@link SparseRows} one entry or one row at a time. */
public final class SparseRowsBuilder implements RowScaler.Entries {
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList indices = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();

    /** Adds an entry to the open row, unless it is zero. The caller keeps the indices rising. */
    @Override
    public void addEntry(int index, double value) {
        if (value != 0) {
            indices.add(index);
            values.add(value);
        }
    }

    public SparseRowsBuilder endRow() {
        starts.add(indices.size());
        return this;
    }

    public SparseRowsBuilder add(Row row) {
        for (int entry = 0; entry < row.size(); entry++) {
            addEntry(row.index(entry), row.value(entry));
        }
        return endRow();
    }

    /** Adds a row from a user's arrays, which may be in any order. */
    public SparseRowsBuilder addChecked(int[] rowIndices, double[] rowValues) {
        if (rowIndices.length != rowValues.length) {
            throw new IllegalArgumentException(
                    "there are " + rowIndices.length + " indices but " + rowValues.length + " values");
        }
        int[] order = Gather.all(rowIndices.length);
        IntArrays.mergeSort(order, (a, b) -> Integer.compare(rowIndices[a], rowIndices[b]));
        int previous = -1;
        for (int entry : order) {
            int index = rowIndices[entry];
            Require.that(index >= 0, "a feature index must be 0 or more", index);
            if (index == previous) {
                throw new IllegalArgumentException("feature index " + index + " is repeated");
            }
            addEntry(index, finite(index, rowValues[entry]));
            previous = index;
        }
        return endRow();
    }

    /** A user's value of a feature, once it is checked. */
    static double finite(int index, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("feature " + index + " must be finite, but is " + value);
        }
        return value;
    }

    public SparseRows build() {
        return new SparseRows(starts.toIntArray(), indices.toIntArray(), values.toDoubleArray());
    }
}
