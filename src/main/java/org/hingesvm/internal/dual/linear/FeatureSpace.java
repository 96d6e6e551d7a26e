package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.newton.Cholesky;

/**
 * Linear algebra with the {@link BorderedRows} V, shared among threads: products, and the matrix {@code J + VᵀCV} for a
 * diagonal C, where J is the identity on the features' columns alone.
 */
final class FeatureSpace {
    /** Rows are cut into parts by their work alone, so that the number of threads changes no sum. */
    private static final int MOST_PARTS = 8;

    private static final double LEAST_WORK_OF_PART = 2e5;

    private final Design rows;
    private final int features;
    private final Resources resources;
    private final Cholesky cholesky;
    private final Part[] parts;

    private record Part(int from, int to, double[] sums, NormalMatrix matrix) {}

    FeatureSpace(Design rows, int features, Resources resources) {
        this.rows = rows;
        this.features = features;
        this.resources = resources;
        int width = rows.width();
        cholesky = new Cholesky(width);
        double worthwhile = NormalMatrix.work(rows) / (LEAST_WORK_OF_PART + 32.0 * width * width);
        // Each part has a matrix of its own, and together they should not outgrow the rows.
        double affordable = Math.min(MOST_PARTS, Math.max(2, rows.workOfPass() / width / width));
        parts = new Part[Integer.highestOneBit((int) Math.max(1, Math.min(affordable, worthwhile)))];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = new Part(
                    (int) ((long) rows.size() * part / parts.length),
                    (int) ((long) rows.size() * (part + 1) / parts.length),
                    new double[width],
                    new NormalMatrix(rows, part == 0 ? cholesky.matrix() : new double[width][width]));
        }
    }

    /** Factors the matrix, with some curvature of their own for the groups' columns. A halt may abandon it. */
    void factor(double[] compliances, double groupCurvature) {
        resources.workers().forEach(parts.length, (index, worker) -> {
            Part part = parts[index];
            part.matrix.compute(part.from, part.to, compliances, resources.halt());
        });
        double[][] matrix = cholesky.matrix();
        for (int part = 1; part < parts.length; part++) {
            parts[part].matrix.addTo(matrix);
        }
        for (int column = 0; column < matrix.length; column++) {
            matrix[column][column] += column < features ? 1 : groupCurvature;
        }
        cholesky.factor(matrix.length);
    }

    /** Overwrites {@code v} with the factored matrix's inverse times {@code v}. */
    void solve(double[] v) {
        cholesky.solve(v);
    }

    /** Overwrites {@code result} with {@code Vu}. */
    void multiply(double[] u, double[] result) {
        resources.workers().forEach(parts.length, (index, worker) -> {
            for (int row = parts[index].from; row < parts[index].to; row++) {
                result[row] = rows.dot(row, u);
            }
        });
    }

    /** Adds {@code Vᵀx} to {@code sums}. */
    void addTransposed(double[] x, double[] sums) {
        resources.workers().forEach(parts.length, (index, worker) -> {
            Part part = parts[index];
            Arrays.fill(part.sums, 0);
            for (int row = part.from; row < part.to; row++) {
                rows.addTo(part.sums, x[row], row);
            }
        });
        for (Part part : parts) {
            Dense.addScaled(sums, 1, part.sums);
        }
    }
}
