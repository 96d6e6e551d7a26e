package org.hingesvm.qp;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.Checks;
import org.hingesvm.internal.qp.Vectors;

/** A Hessian in compressed sparse rows. */
final class SparseHessian implements Hessian {
    private final int[] rowStart;
    private final int[] columns;
    private final double[] values;

    SparseHessian(int size, int[] givenRows, int[] givenColumns, double[] givenValues) {
        Require.that(size >= 0, "size must not be negative", size);
        Long2DoubleOpenHashMap entries = sumDuplicates(size, givenRows, givenColumns, givenValues);
        long[] keys = entries.keySet().toLongArray();
        Arrays.sort(keys);
        double largest = Vectors.maxNorm(givenValues);
        rowStart = new int[size + 1];
        columns = new int[keys.length];
        values = new double[keys.length];
        for (int k = 0; k < keys.length; k++) {
            int row = (int) (keys[k] / size);
            columns[k] = (int) (keys[k] % size);
            values[k] = entries.get(keys[k]);
            Require.that(Double.isFinite(values[k]), "the sum of the values at one place must be finite", values[k]);
            Checks.symmetric(row, columns[k], values[k], entries.get((long) columns[k] * size + row), largest);
            rowStart[row + 1]++;
        }
        for (int row = 0; row < size; row++) {
            rowStart[row + 1] += rowStart[row];
        }
    }

    private static Long2DoubleOpenHashMap sumDuplicates(int size, int[] rows, int[] columns, double[] values) {
        Require.that(columns.length == rows.length, "the number of columns must be that of rows", columns.length);
        double[] finite = Checks.finiteCopy("values", values, rows.length);
        String range = " index must be at least 0 and below " + size;
        String rowRule = "a row" + range;
        String columnRule = "a column" + range;
        Long2DoubleOpenHashMap entries = new Long2DoubleOpenHashMap(rows.length);
        for (int k = 0; k < rows.length; k++) {
            Require.that(rows[k] >= 0 && rows[k] < size, rowRule, rows[k]);
            Require.that(columns[k] >= 0 && columns[k] < size, columnRule, columns[k]);
            entries.addTo((long) rows[k] * size + columns[k], finite[k]);
        }
        return entries;
    }

    @Override
    public int size() {
        return rowStart.length - 1;
    }

    @Override
    public void multiply(double[] v, double[] result) {
        for (int row = 0; row < size(); row++) {
            result[row] = rowTimes(row, v);
        }
    }

    @Override
    public void multiply(double[] v, int[] variables, int count, double[] result) {
        for (int k = 0; k < count; k++) {
            result[variables[k]] = rowTimes(variables[k], v);
        }
    }

    @Override
    public void column(int index, double[] result) {
        Arrays.fill(result, 0);
        for (int k = rowStart[index]; k < rowStart[index + 1]; k++) {
            result[columns[k]] = values[k];
        }
    }

    private double rowTimes(int row, double[] v) {
        double sum = 0;
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
            sum += values[k] * v[columns[k]];
        }
        return sum;
    }
}
