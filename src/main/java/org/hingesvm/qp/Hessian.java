package org.hingesvm.qp;

import java.util.function.BiConsumer;

/**
 * A symmetric matrix, seen through its products. It need not be positive definite.
 *
 * <p>A solver calls it from the solving thread only. It multiplies by steps, whose entries are
 * exactly zero for variables that did not move, so a product gains from skipping zeros. No method
 * may change or keep its input. Every vector has {@link #size()} entries. The dense and sparse Hessians
 * are immutable and safe to share between threads.
 */
public interface Hessian {
    /** Returns the number of rows, which is the number of variables. */
    int size();

    /** Overwrites {@code result} with {@code Hv}. The two arrays are distinct. */
    void multiply(double[] v, double[] result);

    /**
     * Computes {@code Hv} on the first {@code count} of {@code variables}, which are distinct and in
     * no promised order. {@code v} is zero elsewhere, and {@code result} may hold anything there.
     * By default it is the whole product.
     */
    default void multiply(double[] v, int[] variables, int count, double[] result) {
        multiply(v, result);
    }

    /** Overwrites {@code result} with one column, counted from 0. By default that costs a product. */
    default void column(int index, double[] result) {
        double[] unit = new double[size()];
        unit[index] = 1;
        multiply(unit, result);
    }

    /**
     * Returns a Hessian with a copy of these rows.
     *
     * @throws IllegalArgumentException unless they are square, finite and symmetric up to rounding
     */
    static Hessian dense(double[][] rows) {
        return new DenseHessian(rows);
    }

    /**
     * Returns a Hessian whose entry at {@code rows[k], columns[k]} is {@code values[k]}. Indices
     * start at 0, both triangles must be given, and entries with the same indices add up.
     *
     * @throws IllegalArgumentException unless the entries are in range, finite and symmetric up to
     *     rounding
     */
    static Hessian sparse(int size, int[] rows, int[] columns, double[] values) {
        return new SparseHessian(size, rows, columns, values);
    }

    /**
     * Returns a Hessian whose product {@code (v, result)} overwrites {@code result} with {@code Hv}.
     * It is as thread-safe as that function.
     *
     * @throws IllegalArgumentException if two trial products are not finite or show no symmetry
     */
    static Hessian operator(int size, BiConsumer<double[], double[]> product) {
        return new OperatorHessian(size, product);
    }
}
