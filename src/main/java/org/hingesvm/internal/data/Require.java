package org.hingesvm.internal.data;

/** Argument checks whose messages name the rule and the value that broke it. */
public final class Require {
    private Require() {}

    public static void that(boolean holds, String rule, double value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but is " + Names.numberText(value));
        }
    }

    public static void threads(int count) {
        that(count >= 1 && count <= 4096, "the number of threads must be from 1 to 4096", count);
    }

    public static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            that(false, name + " must be positive and finite", value);
        }
        return value;
    }
}
