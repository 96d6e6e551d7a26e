package org.hingesvm.internal.data;

import java.util.Arrays;

/** Picks entries of arrays by index. */
public final class Gather {
    private Gather() {}

    public static double[] doubles(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        for (int at = 0; at < indices.length; at++) {
            picked[at] = values[indices[at]];
        }
        return picked;
    }

    public static int[] ints(int[] values, int[] indices) {
        int[] picked = new int[indices.length];
        for (int at = 0; at < indices.length; at++) {
            picked[at] = values[indices[at]];
        }
        return picked;
    }

    /** The indices 0 to {@code count - 1}. */
    public static int[] all(int count) {
        int[] indices = new int[count];
        for (int index = 0; index < count; index++) {
            indices[index] = index;
        }
        return indices;
    }

    /** The indices whose value is not zero. */
    public static int[] nonZeroIndices(double[] values) {
        int[] indices = new int[values.length];
        int count = 0;
        for (int index = 0; index < values.length; index++) {
            if (values[index] != 0) {
                indices[count++] = index;
            }
        }
        return Arrays.copyOf(indices, count);
    }
}
