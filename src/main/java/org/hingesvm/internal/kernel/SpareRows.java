package org.hingesvm.internal.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The rows of a finished problem's cache. The next problem takes them over, which spares the garbage collector. */
final class SpareRows {
    private Deque<StoredRow> rows = new ArrayDeque<>();

    /** Whether an old row can hold a new one without wasting much. */
    static boolean fits(StoredRow old, int length) {
        return old.length() >= length && old.length() <= length + length / 4;
    }

    /** The length of a new row: a little more, so that the next problem's are likely to fit into it. */
    static int newLength(int length) {
        return length + length / 16;
    }

    synchronized void replace(Deque<StoredRow> released) {
        rows = released;
    }

    /** A row that fits, or null. Either way as much memory leaves here as the caller is about to hold. */
    synchronized @Nullable StoredRow take(boolean singlePrecision, int length) {
        for (long dropped = 0; dropped < StoredRow.bytes(singlePrecision, newLength(length)) && !rows.isEmpty(); ) {
            StoredRow old = rows.pop();
            if (old.isSinglePrecision() == singlePrecision && fits(old, length)) {
                return old;
            }
            dropped += old.bytes();
        }
        return null;
    }
}
