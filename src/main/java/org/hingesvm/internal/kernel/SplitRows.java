package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.Row;
import org.hingesvm.internal.simd.Backend;

/**
 * Rows with their entries split into frequent and rare features, as a {@link FeatureLayout} says.
 *
 * <p>Row {@code r} has its frequent entries from {@code starts[r]} up to {@code frequentEnds[r]}, keyed by their
 * offset in a panel. Its rare entries are from {@code rareStarts[r]} up to {@code starts[r + 1]}, keyed by number.
 */
final class SplitRows implements Evaluator.Queries {
    final int count;
    final int[] starts;
    final int[] frequentEnds;
    final int[] rareStarts;
    final int[] keys;
    final double[] values;

    /** The part of each row's squared norm that the Gaussian must add to what the panels and lists give. */
    final double[] norms;

    /** The frequent entries again as full rows, interleaved for the dense loops; empty unless asked for. */
    final double[] dense;

    /**
     * Splits rows.
     *
     * @param panelsHoldDistances whether only unseen features count in {@link #norms}
     */
    SplitRows(Row[] rows, FeatureLayout layout, boolean withDense, boolean panelsHoldDistances) {
        count = rows.length;
        starts = new int[count + 1];
        for (int row = 0; row < count; row++) {
            starts[row + 1] = starts[row] + rows[row].size();
        }
        frequentEnds = new int[count];
        rareStarts = new int[count];
        keys = new int[starts[count]];
        values = new double[keys.length];
        norms = new double[Backend.padded(count, Backend.PANEL)];
        dense = new double[withDense ? Backend.padded(count, Backend.DENSE_ROWS) * layout.frequentCount() : 0];
        for (int row = 0; row < count; row++) {
            split(row, rows[row], layout, panelsHoldDistances);
            if (withDense) {
                spread(row, (row - row % Backend.DENSE_ROWS) * layout.frequentCount() + row % Backend.DENSE_ROWS);
            }
        }
    }

    /** Room for one row with up to this many of the layout's features, which {@link #replace} fills. */
    SplitRows(int room, FeatureLayout layout, boolean panelsHoldDistances) {
        count = 1;
        starts = new int[] {0, room};
        frequentEnds = new int[1];
        rareStarts = new int[1];
        keys = new int[room];
        values = new double[room];
        norms = new double[1];
        dense = new double[panelsHoldDistances ? Backend.DENSE_ROWS * layout.frequentCount() : 0];
    }

    void replace(Row row, FeatureLayout layout, boolean panelsHoldDistances) {
        split(0, row, layout, panelsHoldDistances);
        if (panelsHoldDistances) {
            Arrays.fill(dense, 0);
            spread(0, 0);
        }
    }

    private void split(int row, Row entries, FeatureLayout layout, boolean panelsHoldDistances) {
        int frequentEnd = starts[row];
        int rareStart = starts[row + 1];
        double norm = 0;
        for (int entry = 0; entry < entries.size(); entry++) {
            int slot = layout.slot(entries.index(entry));
            double value = entries.value(entry);
            if (slot >= 0) {
                keys[frequentEnd] = slot * Backend.PANEL;
                values[frequentEnd++] = value;
            } else if (slot != FeatureLayout.UNSEEN) {
                keys[--rareStart] = ~slot;
                values[rareStart] = value;
            }
            if (slot < 0 || !panelsHoldDistances) {
                norm += value * value;
            }
        }
        frequentEnds[row] = frequentEnd;
        rareStarts[row] = rareStart;
        norms[row] = norm;
    }

    private void spread(int row, int at) {
        for (int entry = starts[row]; entry < frequentEnds[row]; entry++) {
            dense[at + keys[entry] / (Backend.PANEL / Backend.DENSE_ROWS)] = values[entry];
        }
    }
}
