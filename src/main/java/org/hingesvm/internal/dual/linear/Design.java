package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.SparseRows;

/**
 * The design matrix X of a linear problem, in compressed rows.
 *
 * @param columns ascending within each row, and below {@code width}
 */
record Design(int[] starts, int[] columns, double[] values, int width) {
    /** What it costs to visit a row at all, in non-zeros. */
    static final int ROW_OVERHEAD = 8;

    /** Some rows of the data, with a column for each feature that they have. */
    static Design of(SparseRows data, int[] members) {
        SparseRows rows = data.select(members);
        Columns present = Columns.of(rows);
        int[] columns = rows.indices();
        for (int entry = 0; entry < columns.length; entry++) {
            columns[entry] = present.column(columns[entry]);
        }
        return new Design(rows.starts(), columns, rows.values(), present.count());
    }

    int size() {
        return starts.length - 1;
    }

    int length(int row) {
        return starts[row + 1] - starts[row];
    }

    /** The work of one visit to every row, in non-zeros. */
    double workOfPass() {
        return starts[size()] + (double) ROW_OVERHEAD * size();
    }

    double dot(int row, double[] weights) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            sum += values[entry] * weights[columns[entry]];
        }
        return sum;
    }

    /** Adds a multiple of a row to {@code weights}. */
    void addTo(double[] weights, double factor, int row) {
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            weights[columns[entry]] += factor * values[entry];
        }
    }

    double meanSquaredNorm() {
        return Dense.dot(values, values, starts[size()]) / size();
    }

    /** Returns {@code Xᵀ coefficients}. */
    double[] combine(double[] coefficients) {
        double[] weights = new double[width];
        for (int row = 0; row < coefficients.length; row++) {
            if (coefficients[row] != 0) {
                addTo(weights, coefficients[row], row);
            }
        }
        return weights;
    }

    /** Returns {@code X weights}. */
    double[] times(double[] weights) {
        double[] products = new double[size()];
        for (int row = 0; row < products.length; row++) {
            products[row] = dot(row, weights);
        }
        return products;
    }
}
