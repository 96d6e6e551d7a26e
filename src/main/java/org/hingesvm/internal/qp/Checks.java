package org.hingesvm.internal.qp;

import org.hingesvm.internal.data.Require;

/** Checks of the arrays that callers hand in. */
public final class Checks {
    private static final double ASYMMETRY_FROM_ROUNDING = 1e-12;

    private Checks() {}

    static double[] copy(String name, double[] values, int size) {
        if (values.length != size) {
            throw new IllegalArgumentException(name + " must have " + size + " entries, but has " + values.length);
        }
        return values.clone();
    }

    public static double[] finiteCopy(String name, double[] values, int size) {
        double[] copy = copy(name, values, size);
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(copy[i])) {
                Require.that(false, name + "[" + i + "] must be finite", copy[i]);
            }
        }
        return copy;
    }

    /** Compares an entry with its mirror image, given the largest magnitude in the matrix. */
    public static void symmetric(int row, int column, double entry, double mirrored, double largest) {
        if (Math.abs(entry - mirrored) > ASYMMETRY_FROM_ROUNDING * largest) {
            throw new IllegalArgumentException("the Hessian must be symmetric, but has " + entry + " at (" + row + ", "
                    + column + ") and " + mirrored + " at (" + column + ", " + row + ")");
        }
    }
}
