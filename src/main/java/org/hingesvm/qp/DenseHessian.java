package org.hingesvm.qp;

import java.util.Arrays;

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
        multiply(rows, v, result);
    }

    static void multiply(double[][] rows, double[] v, double[] result) {
        Arrays.fill(result, 0);
        // Four rows at a time keep more of the memory's bandwidth in use.
        int[] batch = new int[4];
        int waiting = 0;
        for (int i = 0; i < rows.length; i++) {
            if (v[i] != 0) {
                batch[waiting++] = i;
            }
            if (waiting == batch.length) {
                addRows(rows, batch, v, result);
                waiting = 0;
            }
        }
        for (int k = 0; k < waiting; k++) {
            Vectors.addScaled(result, v[batch[k]], rows[batch[k]]);
        }
    }

    private static void addRows(double[][] rows, int[] batch, double[] v, double[] result) {
        double[] first = rows[batch[0]];
        double[] second = rows[batch[1]];
        double[] third = rows[batch[2]];
        double[] fourth = rows[batch[3]];
        double a = v[batch[0]];
        double b = v[batch[1]];
        double c = v[batch[2]];
        double d = v[batch[3]];
        for (int j = 0; j < result.length; j++) {
            result[j] += (a * first[j] + b * second[j]) + (c * third[j] + d * fourth[j]);
        }
    }

    @Override
    public void column(int index, double[] result) {
        System.arraycopy(rows[index], 0, result, 0, rows.length);
    }
}
