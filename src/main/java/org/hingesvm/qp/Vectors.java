package org.hingesvm.qp;

/** Loops over arrays, or over their entries from one index up to another. */
final class Vectors {
    /** The distance from 1 to the next double. */
    static final double EPSILON = 0x1p-52;

    private Vectors() {}

    static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** Sums in four parts, so that no addition waits for the one before. */
    static double dot(double[] a, double[] b, int from, int to) {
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
    static double absoluteDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] * b[i]);
        }
        return sum;
    }

    static double norm(double[] values) {
        return Math.sqrt(dot(values, values));
    }

    static double maxNorm(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
        }
        return largest;
    }

    static void addScaled(double[] target, double factor, double[] values) {
        addScaled(target, factor, values, 0, target.length);
    }

    static void addScaled(double[] target, double factor, double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * values[i];
        }
    }

    /** Sets {@code target} to {@code factor · target + values}. */
    static void blend(double[] target, double factor, double[] values) {
        for (int i = 0; i < target.length; i++) {
            target[i] = factor * target[i] + values[i];
        }
    }

    static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }

    /** The relative error to expect in a sum of so many terms. */
    static double roundingOfSum(int terms) {
        return (4 + Math.sqrt(terms)) * EPSILON;
    }
}
