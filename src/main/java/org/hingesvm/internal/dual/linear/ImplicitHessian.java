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
        for (int place = 0; place < rows.length; place++) {
            gather(place, v[place]);
        }
        for (int place = 0; place < rows.length; place++) {
            result[place] = product(place);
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

    private void gather(int place, double factor) {
        if (factor != 0) {
            design.addTo(weights, factor, rows[place]);
            work += design.length(rows[place]);
        }
    }

    private double product(int place) {
        work += design.length(rows[place]) + Design.ROW_OVERHEAD;
        return design.dot(rows[place], weights);
    }
}
