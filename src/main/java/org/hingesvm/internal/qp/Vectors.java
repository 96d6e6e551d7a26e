package org.hingesvm.internal.qp;

import java.util.Arrays;

/** Loops over arrays, or over their entries from one index up to another. */
public final class Vectors {
    /** The distance from 1 to the next double. */
    public static final double EPSILON = 0x1p-52;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** Sums in four parts, so that no addition waits for the one before. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    /** {@code |a|ᵀ|b|}, the size of the terms of a dot product. */
    public static double absoluteDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] * b[i]);
        }
        return sum;
    }

    public static double norm(double[] values) {
        return Math.sqrt(dot(values, values));
    }

    public static double maxNorm(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
        }
        return largest;
    }

    public static void addScaled(double[] target, double factor, double[] values) {
        addScaled(target, factor, values, 0, target.length);
    }

    public static void addScaled(double[] target, double factor, double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * values[i];
        }
    }

    /** Sets {@code target} to {@code factor · target + values}. */
    public static void blend(double[] target, double factor, double[] values) {
        for (int i = 0; i < target.length; i++) {
            target[i] = factor * target[i] + values[i];
        }
    }

    /** Overwrites {@code result} with a symmetric matrix times v, skipping the zeros of v. */
    public static void multiply(double[][] rows, double[] v, double[] result) {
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
            addScaled(result, v[batch[k]], rows[batch[k]]);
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

    public static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }

    /** The relative error to expect in a sum of so many terms. */
    public static double roundingOfSum(int terms) {
        return (4 + Math.sqrt(terms)) * EPSILON;
    }
}
