package org.hingesvm.internal.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The arrays of a finished problem's cache. The next problem takes them over, which spares the garbage collector. */
final class SpareRows {
    private Deque<double[]> arrays = new ArrayDeque<>();

    /** Whether an array can hold a row without wasting much. */
    static boolean fits(double[] array, int length) {
        return array.length >= length && array.length <= length + length / 4;
    }

    /** The length of a new array for a row: a little more, so that the next problem's rows are likely to fit. */
    static int newLength(int length) {
        return length + length / 16;
    }

    synchronized void replace(Deque<double[]> released) {
        arrays = released;
    }

    /** An array that fits, or null. Either way as much memory leaves here as the caller is about to hold. */
    synchronized double @Nullable [] take(int length) {
        for (long dropped = 0; dropped < newLength(length) && !arrays.isEmpty(); ) {
            double[] array = arrays.pop();
            if (fits(array, length)) {
                return array;
            }
            dropped += array.length;
        }
        return null;
    }
}
