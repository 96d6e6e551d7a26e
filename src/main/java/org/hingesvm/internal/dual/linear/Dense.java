package org.hingesvm.internal.dual.linear;

/** Arithmetic on whole arrays. */
final class Dense {
    private Dense() {}

    static void addScaled(double[] target, double factor, double[] values) {
        for (int index = 0; index < target.length; index++) {
            target[index] += factor * values[index];
        }
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The inner product of the first {@code length} entries. */
    static double dot(double[] one, double[] other, int length) {
        double sum = 0;
        for (int index = 0; index < length; index++) {
            sum += one[index] * other[index];
        }
        return sum;
    }
}
