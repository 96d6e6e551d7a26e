package org.hingesvm.internal.data;

import org.hingesvm.Row;

/** Room for one row, which one thread fills again and again. Its row changes with it, so users' code must never see that. */
public final class RowBuffer implements RowScaler.Entries {
    private int[] indices = new int[0];
    private double[] values = new double[0];
    private int size;
    private Row view = new RowView(indices, values, 0, 0);

    /** Begins a row of at most this many entries. */
    void clear(int room) {
        size = 0;
        if (room > indices.length) {
            indices = new int[room];
            values = new double[room];
            view = new RowView(indices, values, 0, 0);
        }
    }

    @Override
    public void addEntry(int index, double value) {
        if (value != 0) {
            indices[size] = index;
            values[size++] = value;
        }
    }

    Row row() {
        if (view.size() != size) {
            view = new RowView(indices, values, 0, size);
        }
        return view;
    }
}
