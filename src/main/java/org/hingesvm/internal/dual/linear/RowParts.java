package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.kernel.Resources;

/** The products and sums over the {@link BorderedRows} V. Threads take a part of the rows each. */
final class RowParts {
    /** Rows are cut into parts by their work alone, so that the number of threads changes no sum. */
    private static final int MOST_PARTS = 8;

    private static final double LEAST_WORK_OF_PART = 2e5;

    private final Design rows;
    private final Resources resources;
    private final Part[] parts;

    private record Part(int from, int to, double[] sums, double[][] matrix) {}

    RowParts(Design rows, Resources resources) {
        this.rows = rows;
        this.resources = resources;
        int width = rows.width();
        double worthwhile = NormalMatrix.work(rows) / (LEAST_WORK_OF_PART + 32.0 * width * width);
        // Each part but the first has a matrix of its own, and together they should not outgrow the rows.
        double affordable = Math.min(MOST_PARTS, Math.max(2, rows.workOfPass() / width / width));
        parts = new Part[Integer.highestOneBit((int) Math.max(1, Math.min(affordable, worthwhile)))];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = new Part(
                    (int) ((long) rows.size() * part / parts.length),
                    (int) ((long) rows.size() * (part + 1) / parts.length),
                    new double[width],
                    new double[part == 0 ? 0 : width][width]);
        }
    }

    int width() {
        return rows.width();
    }

    /** Overwrites the upper triangle of {@code total} with that of {@code VᵀCV}, for a diagonal C. */
    void sumNormalMatrix(double[] diagonal, double[][] total) {
        resources.workers().forEach(parts.length, (index, worker) -> {
            Part part = parts[index];
            new NormalMatrix(rows, index == 0 ? total : part.matrix)
                    .compute(part.from, part.to, diagonal, resources.halt());
        });
        for (int part = 1; part < parts.length; part++) {
            for (int row = 0; row < total.length; row++) {
                Dense.addScaled(total[row], 1, parts[part].matrix[row]);
            }
        }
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
