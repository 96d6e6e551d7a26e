package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.newton.Cholesky;
import org.hingesvm.internal.parallel.Halt;

/** The upper triangle of {@code Σ weight · vvᵀ} over some rows v. For one thread. */
final class NormalMatrix {
    /** A multiply-add between whole rows is this many times cheaper than one between scattered entries. */
    static final double DENSE_GAIN = 5;

    /** What it costs to start on a row of the matrix, in scattered multiply-adds. */
    private static final double ROW_COST = 4;

    private static final int ROWS_BETWEEN_CHECKS = 128;

    private final Design rows;
    private final double[][] matrix;
    /** Long rows wait here, written out in full, until there are four. */
    private final double[][] batch;

    private int waiting;

    NormalMatrix(Design rows, double[][] matrix) {
        this.rows = rows;
        this.matrix = matrix;
        batch = new double[4][rows.width()];
    }

    /** The work of the sum over all rows, in scattered multiply-adds. */
    static double work(Design rows) {
        double dense = denseWork(rows.width());
        double work = 0;
        for (int row = 0; row < rows.size(); row++) {
            double sparse = sparseWork(rows.length(row));
            work += sparse < dense ? sparse : dense;
        }
        return work;
    }

    private static double sparseWork(int length) {
        return length * (length / 2.0 + ROW_COST);
    }

    private static double denseWork(int width) {
        return width * (width / 2.0 / DENSE_GAIN + 2 * ROW_COST);
    }

    void compute(int from, int to, double[] weights, Halt halt) {
        for (int index = 0; index < matrix.length; index++) {
            Arrays.fill(matrix[index], index, matrix.length, 0);
        }
        double dense = denseWork(rows.width());
        for (int row = from; row < to; row++) {
            if (row % ROWS_BETWEEN_CHECKS == 0) {
                halt.checkpoint();
            }
            if (weights[row] == 0) {
                continue;
            }
            if (sparseWork(rows.length(row)) < dense) {
                addSparse(row, weights[row]);
            } else {
                addDense(row, weights[row]);
            }
        }
        flush();
    }

    private void addSparse(int row, double weight) {
        int[] columns = rows.columns();
        double[] values = rows.values();
        int end = rows.starts()[row + 1];
        int first = rows.starts()[row];
        // Two rows of the matrix at a time share the loads.
        for (; first + 1 < end; first += 2) {
            double[] target = matrix[columns[first]];
            double[] nextTarget = matrix[columns[first + 1]];
            double factor = weight * values[first];
            double nextFactor = weight * values[first + 1];
            target[columns[first]] += factor * values[first];
            for (int second = first + 1; second < end; second++) {
                int column = columns[second];
                double value = values[second];
                target[column] += factor * value;
                nextTarget[column] += nextFactor * value;
            }
        }
        if (first < end) {
            matrix[columns[first]][columns[first]] += weight * values[first] * values[first];
        }
    }

    private void addDense(int row, double weight) {
        rows.addTo(batch[waiting++], Math.sqrt(weight), row);
        if (waiting == batch.length) {
            flush();
        }
    }

    private void flush() {
        for (int index = 0; index < matrix.length && waiting > 0; index++) {
            Cholesky.addOuterProducts(matrix[index], 1, batch, 0, index, matrix.length);
        }
        for (; waiting > 0; waiting--) {
            Arrays.fill(batch[waiting - 1], 0);
        }
    }
}
