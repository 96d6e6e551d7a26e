package org.hingesvm.internal.newton;

import java.util.Arrays;

/**
 * The factorisation {@code A = UᵀU} in place, for the singular and nearly singular matrices of Newton methods.
 *
 * <p>A library's factorisation gives up at a pivot that rounding has wiped out. This one can drop it and go on, which
 * leaves that unknown at 0 (Wright, "Modified Cholesky factorizations in interior-point algorithms for linear
 * programming", 1999). Its inner loop adds rows, which the JIT compiler turns into vector code.
 */
public final class Cholesky {
    /** A pivot below this fraction of its diagonal entry is rounding. */
    private static final double LOST_PIVOT = 0x1p-51;

    private final double[][] rows;
    private final double[] inversePivots;
    private int size;
    private double leastPivotRatio;

    public Cholesky(int capacity) {
        rows = new double[capacity][capacity];
        inversePivots = new double[capacity];
    }

    /** The matrix, whose upper triangle the caller fills before each factorisation. */
    public double[][] matrix() {
        return rows;
    }

    /** Factors the leading rows and columns, and returns false as soon as they prove not positive definite. */
    public boolean factorIfDefinite(int order) {
        return factor(order, false);
    }

    /** Factors the leading rows and columns, dropping lost pivots. */
    public void factor(int order) {
        factor(order, true);
    }

    private boolean factor(int order, boolean mayDrop) {
        size = order;
        leastPivotRatio = 1;
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            double diagonal = row[i];
            eliminate(i);
            if (row[i] > LOST_PIVOT * Math.abs(diagonal)) {
                leastPivotRatio = Math.min(leastPivotRatio, row[i] / diagonal);
                inversePivots[i] = 1 / Math.sqrt(row[i]);
                scale(row, inversePivots[i], i, size);
            } else if (mayDrop) {
                inversePivots[i] = 0;
                Arrays.fill(row, i, size, 0);
            } else {
                return false;
            }
        }
        return true;
    }

    /** The smallest ratio of a kept pivot to its diagonal entry. It is tiny for a nearly singular matrix. */
    public double leastPivotRatio() {
        return leastPivotRatio;
    }

    /** Overwrites {@code v} with {@code A⁻¹v}. */
    public void solve(double[] v) {
        for (int i = 0; i < size; i++) {
            v[i] *= inversePivots[i];
            subtract(v, v[i], rows[i], i + 1, size);
        }
        for (int i = size - 1; i >= 0; i--) {
            v[i] = (v[i] - dot(rows[i], v, i + 1, size)) * inversePivots[i];
        }
    }

    private void eliminate(int i) {
        int k = 0;
        for (; k + 4 <= i; k += 4) {
            addOuterProducts(rows[i], -1, rows, k, i, size);
        }
        for (; k < i; k++) {
            subtract(rows[i], rows[k][i], rows[k], i, size);
        }
    }

    /** Adds row {@code from} of {@code sign · Σ vvᵀ}, from the diagonal on, for the four vectors that start at {@code at}. */
    public static void addOuterProducts(double[] row, double sign, double[][] vectors, int at, int from, int to) {
        double[] first = vectors[at];
        double[] second = vectors[at + 1];
        double[] third = vectors[at + 2];
        double[] fourth = vectors[at + 3];
        double a = sign * first[from];
        double b = sign * second[from];
        double c = sign * third[from];
        double d = sign * fourth[from];
        for (int j = from; j < to; j++) {
            row[j] += (a * first[j] + b * second[j]) + (c * third[j] + d * fourth[j]);
        }
    }

    private static void subtract(double[] target, double factor, double[] row, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] -= factor * row[j];
        }
    }

    private static void scale(double[] row, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] *= factor;
        }
    }

    private static double dot(double[] left, double[] right, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += left[j] * right[j];
        }
        return sum;
    }
}
