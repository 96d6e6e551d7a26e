package org.hingesvm.internal.data;

import java.util.Arrays;

/** Picks entries of arrays by place. */
public final class Gather {
    private Gather() {}

    public static double[] doubles(double[] values, int[] places) {
        double[] picked = new double[places.length];
        for (int at = 0; at < places.length; at++) {
            picked[at] = values[places[at]];
        }
        return picked;
    }

    public static int[] ints(int[] values, int[] places) {
        int[] picked = new int[places.length];
        for (int at = 0; at < places.length; at++) {
            picked[at] = values[places[at]];
        }
        return picked;
    }

    /** The places 0 to {@code count - 1}. */
    public static int[] all(int count) {
        int[] places = new int[count];
        for (int place = 0; place < count; place++) {
            places[place] = place;
        }
        return places;
    }

    /** The places whose value is not zero. */
    public static int[] nonZeroPlaces(double[] values) {
        int[] places = new int[values.length];
        int count = 0;
        for (int place = 0; place < values.length; place++) {
            if (values[place] != 0) {
                places[count++] = place;
            }
        }
        return Arrays.copyOf(places, count);
    }
}
