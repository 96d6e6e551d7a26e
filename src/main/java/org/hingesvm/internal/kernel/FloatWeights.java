package org.hingesvm.internal.kernel;

import static org.hingesvm.internal.kernel.Evaluator.BATCH;

import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.FloatRows;

/**
 * The weights of a sum of kernel rows in single precision. A batch's kernel values are a panel too, so the sum is a dot
 * product with it, and so is the bound on its error.
 *
 * <p>A term is off by at most |weight| × value × (its row's error + the column's error + its roundings in the sum). The
 * bound is summed with a typical error in place of the column's, and {@link #errorFactor} makes up for a larger one.
 */
final class FloatWeights {
    /** A term is rounded again with each later one, so a batch is summed in short groups, and then the groups. */
    private static final int GROUP = 8;

    private static final int GROUPS = BATCH / GROUP;

    /** The rows for each batch: one for each group, and one for the bound. */
    static final int ROWS = GROUPS + 1;

    /** The roundings of a group's last term: as a weight, in its group, and as the groups are added. */
    private static final int LEAST_ROUNDINGS = 1 + 1 + (GROUPS - 1);

    /** Adds the groups' results, and copies the bound. */
    private static final FloatRows TOTALS = new FloatRows(
            new int[] {0, GROUPS}, new int[] {GROUPS, ROWS}, new char[] {0, 1, 2, 3, 4}, new float[] {1, 1, 1, 1, 1});

    private final FloatRows rows;

    FloatWeights(double[] weights, double[] rowErrors, double typicalError) {
        int count = weights.length;
        int batches = Backend.padded(count, BATCH) / BATCH;
        rows = new FloatRows(
                new int[batches * ROWS], new int[batches * ROWS], new char[2 * count], new float[2 * count]);
        for (int term = 0; term < count; term++) {
            double rounding = RoundedRows.UNIT * (LEAST_ROUNDINGS + GROUP - 1 - term % GROUP);
            rows.features()[term] = (char) (term % BATCH);
            rows.features()[count + term] = (char) (term % BATCH);
            rows.values()[term] = (float) weights[term];
            rows.values()[count + term] =
                    (float) (Math.abs(weights[term]) * (rowErrors[term] + typicalError + rounding));
        }
        for (int row = 0; row < rows.starts().length; row++) {
            boolean isBound = row % ROWS == GROUPS;
            int first = row / ROWS * BATCH + (isBound ? 0 : row % ROWS * GROUP);
            rows.starts()[row] = (isBound ? count : 0) + Math.min(count, first);
            rows.ends()[row] = (isBound ? count : 0) + Math.min(count, first + (isBound ? BATCH : GROUP));
        }
    }

    /** What a column with this error must multiply the summed bound by. */
    static double errorFactor(double columnError, double typicalError) {
        double least = RoundedRows.UNIT * LEAST_ROUNDINGS;
        return Math.max(1, (columnError + least) / (typicalError + least));
    }

    /** Replaces a batch's kernel values by two rows: their weighted sum, and its bound. */
    void sum(int batch, float[] values, float[] scratch, Backend backend) {
        backend.floatDots(rows, batch * ROWS, ROWS, values, FloatQueries.ZEROS, scratch);
        backend.floatDots(TOTALS, 0, 2, scratch, FloatQueries.ZEROS, values);
    }
}
