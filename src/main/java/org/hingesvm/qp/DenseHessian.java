package org.hingesvm.qp;

import org.hingesvm.internal.qp.Checks;
import org.hingesvm.internal.qp.Vectors;

/** A Hessian with every entry stored. A product adds up the rows that {@code v} calls for. */
final class DenseHessian implements Hessian {
    private final double[][] rows;

    DenseHessian(double[][] given) {
        rows = new double[given.length][];
        double largest = 0;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Checks.finiteCopy("hessian[" + i + "]", given[i], rows.length);
            largest = Math.max(largest, Vectors.maxNorm(rows[i]));
        }
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                Checks.symmetric(i, j, rows[i][j], rows[j][i], largest);
                rows[j][i] = rows[i][j];
            }
        }
    }

    @Override
    public int size() {
        return rows.length;
    }

    @Override
    public void multiply(double[] v, double[] result) {
        Vectors.multiply(rows, v, result);
    }

    @Override
    public void column(int index, double[] result) {
        System.arraycopy(rows[index], 0, result, 0, rows.length);
    }
}
