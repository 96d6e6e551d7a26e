package org.hingesvm.qp;

/** Loops over whole arrays. */
final class Vectors {
    /** The distance from 1 to the next double. */
    static final double EPSILON = 0x1p-52;

    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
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
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * values[i];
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
