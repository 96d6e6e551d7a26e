package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.qp.Hessian;

/** {@code XXᵀ} among some rows, as the product {@code X(Xᵀv)}. For one thread. */
final class ImplicitHessian implements Hessian {
    private final Design design;
    private final int[] rows;
    private final double[] weights;
    private long work;

    ImplicitHessian(Design design, int[] rows) {
        this.design = design;
        this.rows = rows;
        weights = new double[design.width()];
    }

    /** The non-zeros that the products have visited. */
    long work() {
        return work;
    }

    @Override
    public int size() {
        return rows.length;
    }

    @Override
    public void multiply(double[] v, double[] result) {
        Arrays.fill(weights, 0);
        for (int index = 0; index < rows.length; index++) {
            gather(index, v[index]);
        }
        for (int index = 0; index < rows.length; index++) {
            result[index] = product(index);
        }
    }

    @Override
    public void multiply(double[] v, int[] variables, int count, double[] result) {
        Arrays.fill(weights, 0);
        for (int k = 0; k < count; k++) {
            gather(variables[k], v[variables[k]]);
        }
        for (int k = 0; k < count; k++) {
            result[variables[k]] = product(variables[k]);
        }
    }

    private void gather(int index, double factor) {
        if (factor != 0) {
            design.addTo(weights, factor, rows[index]);
            work += design.length(rows[index]);
        }
    }

    private double product(int index) {
        work += design.length(rows[index]) + Design.ROW_OVERHEAD;
        return design.dot(rows[index], weights);
    }
}
