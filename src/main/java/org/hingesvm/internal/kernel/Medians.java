package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.SparseRows;

/**
 * Measures each feature from its median in a sample. A shift changes no distance, but it keeps norms small, and with them
 * rounding errors. It also turns a feature's usual value into a zero, which costs no work. For one thread.
 */
final class Medians {
    private static final int SAMPLE = 127;

    private final Columns columns;

    /** Each column's slot. Those with a median other than 0 come first. */
    private final int[] slotOfColumn;

    private final double[] medians;
    private final double[] dense;

    /** The slots of the last row that was shifted, in ascending order. */
    final int[] slots;

    /** Its values, none of them 0. */
    final double[] values;

    /** The sum of its squares in the features that have no slot. */
    double unseenSquares;

    /** The same medians, for another thread. */
    Medians(Medians original) {
        columns = original.columns;
        slotOfColumn = original.slotOfColumn;
        medians = original.medians;
        dense = new double[medians.length];
        slots = new int[original.slots.length];
        values = new double[slots.length];
    }

    Medians(SparseRows rows, Columns columns) {
        this.columns = columns;
        double[] all = sampleMedians(rows);
        int shifted = 0;
        for (double median : all) {
            shifted += median == 0 ? 0 : 1;
        }
        medians = new double[shifted];
        dense = new double[shifted];
        slotOfColumn = new int[all.length];
        int next = 0;
        for (int column = 0; column < all.length; column++) {
            slotOfColumn[column] = all[column] == 0 ? shifted++ : next++;
            if (all[column] != 0) {
                medians[slotOfColumn[column]] = all[column];
            }
        }
        slots = new int[all.length + 1];
        values = new double[slots.length];
    }

    /** Only a feature that most rows have can have a median other than 0. */
    private double[] sampleMedians(SparseRows rows) {
        int count = Math.min(SAMPLE, rows.size());
        double[][] samples = new double[columns.count()][count];
        int[] nonZeros = new int[samples.length];
        for (int index = 0; index < count; index++) {
            int row = (int) ((long) index * rows.size() / count);
            for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
                int column = columns.column(rows.indices()[entry]);
                samples[column][nonZeros[column]++] = rows.values()[entry];
            }
        }
        double[] found = new double[samples.length];
        for (int column = 0; column < samples.length; column++) {
            if (2 * nonZeros[column] > count) {
                Arrays.sort(samples[column]);
                found[column] = samples[column][count / 2];
            }
        }
        return found;
    }

    /** Leaves a shifted row in {@link #slots} and {@link #values}, and returns its number of entries. */
    int shift(SparseRows rows, int row) {
        unseenSquares = 0;
        int[] indices = rows.indices();
        double[] given = rows.values();
        int end = rows.starts()[row + 1];
        int others = dense.length;
        for (int entry = rows.starts()[row]; entry < end; entry++) {
            int column = columns.column(indices[entry]);
            if (column == Columns.ABSENT) {
                unseenSquares += given[entry] * given[entry];
            } else if (slotOfColumn[column] < dense.length) {
                dense[slotOfColumn[column]] = given[entry];
            } else {
                slots[others] = slotOfColumn[column];
                values[others++] = given[entry];
            }
        }
        int count = 0;
        for (int slot = 0; slot < dense.length; slot++) {
            slots[count] = slot;
            values[count] = dense[slot] - medians[slot];
            count += values[count] == 0 ? 0 : 1;
            dense[slot] = 0;
        }
        System.arraycopy(slots, dense.length, slots, count, others - dense.length);
        System.arraycopy(values, dense.length, values, count, others - dense.length);
        return count + others - dense.length;
    }
}
