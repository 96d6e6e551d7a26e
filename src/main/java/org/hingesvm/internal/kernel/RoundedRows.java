package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.data.SparseRows;

/**
 * Rows in single precision, measured from their {@link Medians} and scaled so that the Gaussian kernel is {@code 2^−|a −
 * b|²}. Entries are in the order of their slots, so a dot product is the same either way round. Nobody writes to them.
 */
final class RoundedRows {
    /** Up to this error in a row, {@link #UNIT} covers the terms that the bound leaves out. */
    static final double LARGEST_ERROR = 0.01;

    /** A unit of rounding, and a twentieth more for the terms of second order. */
    static final double UNIT = 1.05 * 0x1p-24;

    private static final double LN_2 = 0.6931471805599453;

    /** A row's half of the two roundings in the power. */
    private static final int FIXED_ROUNDINGS = 1;

    final int[] starts;
    final float[] squaredNorms;

    /** Each row's {@link Evaluator#relativeError}. */
    final double[] errors;

    char[] slots;
    float[] values;

    RoundedRows(double gamma, SparseRows rows, Medians medians) {
        starts = new int[rows.size() + 1];
        squaredNorms = new float[rows.size()];
        errors = new double[rows.size()];
        slots = new char[rows.nonZeros()];
        values = new float[rows.nonZeros()];
        Medians shifted = new Medians(medians);
        double scale = Math.sqrt(gamma / LN_2);
        for (int row = 0; row < errors.length; row++) {
            int count = shifted.shift(rows, row);
            starts[row + 1] = starts[row] + count;
            if (starts[row + 1] > values.length) {
                slots = Arrays.copyOf(slots, starts[row + 1] + values.length / 4);
                values = Arrays.copyOf(values, slots.length);
            }
            round(row, shifted, count, scale);
        }
    }

    double meanEntries() {
        return (double) starts[errors.length] / errors.length;
    }

    /**
     * In units of rounding, |a|² + |b|² − 2a·b is off by at most 8(|a|² + |b|²): 4 for rounding the features, 2 for the
     * norms and their sum, and 2 for the result. Each step of the dot product adds twice its partial sum, which is at most
     * the two rows' partial squared norms. Each row answers for its own part of that.
     */
    private void round(int row, Medians shifted, int count, double scale) {
        int start = starts[row];
        double norm = 0;
        double partialNorms = 0;
        for (int entry = 0; entry < count; entry++) {
            float value = (float) (scale * shifted.values[entry]);
            slots[start + entry] = (char) shifted.slots[entry];
            values[start + entry] = value;
            norm += (double) value * value;
            partialNorms += norm;
        }
        norm += scale * scale * shifted.unseenSquares;
        squaredNorms[row] = (float) norm;
        errors[row] = UNIT * (LN_2 * (partialNorms + 8 * norm) + FIXED_ROUNDINGS);
    }
}
