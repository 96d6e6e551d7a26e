package org.hingesvm.internal.qp;

import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;

/** The three methods of the public {@code Hessian}, which this package must not know. */
public record Operator(BiConsumer<double[], double[]> product, Restricted restricted, ObjIntConsumer<double[]> column) {
    /** A product on the first {@code count} of some variables. */
    public interface Restricted {
        void multiply(double[] v, int[] variables, int count, double[] result);
    }
}
