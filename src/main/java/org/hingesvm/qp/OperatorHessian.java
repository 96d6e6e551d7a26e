package org.hingesvm.qp;

import java.util.Random;
import java.util.function.BiConsumer;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.Checks;
import org.hingesvm.internal.qp.Vectors;

/** A Hessian given by its product alone. */
final class OperatorHessian implements Hessian {
    /** Loose enough for a product in single precision. */
    private static final double ASYMMETRY_FROM_ROUNDING = 1e-6;

    private final int size;
    private final BiConsumer<double[], double[]> product;

    OperatorHessian(int size, BiConsumer<double[], double[]> product) {
        Require.that(size >= 0, "size must not be negative", size);
        this.size = size;
        this.product = product;
        probeSymmetry();
    }

    /** For a symmetric matrix, uᵀHv = vᵀHu. */
    private void probeSymmetry() {
        Random random = new Random(size);
        double[] u = random.doubles(size, -1, 1).toArray();
        double[] v = random.doubles(size, -1, 1).toArray();
        double[] timesU = finiteProduct(u);
        double[] timesV = finiteProduct(v);
        double difference = Math.abs(Vectors.dot(u, timesV) - Vectors.dot(v, timesU));
        Require.that(
                difference <= ASYMMETRY_FROM_ROUNDING * (Vectors.norm(timesU) + Vectors.norm(timesV)),
                "the Hessian must be symmetric, so u'Hv - v'Hu must be 0",
                difference);
    }

    private double[] finiteProduct(double[] v) {
        double[] result = new double[size];
        multiply(v, result);
        return Checks.finiteCopy("product", result, size);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void multiply(double[] v, double[] result) {
        product.accept(v, result);
    }
}
