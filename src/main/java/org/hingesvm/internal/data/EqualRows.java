package org.hingesvm.internal.data;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Finds rows that are equal in features and target. They can share one variable with the sum of their bounds, which
 * makes the problem smaller and keeps gradient methods from spreading a coefficient over the copies.
 */
public final class EqualRows {
    /** Ends the list of a row's copies. */
    public static final int END = -1;

    private final int[] distinct;
    private final int[] nextCopy;

    /** Looks at the given rising rows only. */
    public EqualRows(SparseRows features, double[] targets, int[] rows) {
        nextCopy = new int[features.size()];
        int[] hashes = new int[features.size()];
        int[] latest = new int[HashCommon.arraySize(rows.length, 0.5f)];
        Arrays.fill(latest, END);
        int[] firsts = new int[rows.length];
        int count = 0;
        for (int row : rows) {
            if (link(row, features, targets, hashes, latest)) {
                firsts[count++] = row;
            }
        }
        distinct = Arrays.copyOf(firsts, count);
    }

    /** Appends a row to the copies of an earlier one, found in an open hash table, or returns true if it is new. */
    private boolean link(int row, SparseRows features, double[] targets, int[] hashes, int[] latest) {
        hashes[row] = HashCommon.mix(features.hashOfRow(row) + Double.hashCode(targets[row]));
        nextCopy[row] = END;
        int slot = hashes[row] & (latest.length - 1);
        for (int other = latest[slot]; other != END; other = latest[slot]) {
            if (hashes[other] == hashes[row] && targets[other] == targets[row] && features.areEqual(other, row)) {
                nextCopy[other] = row;
                break;
            }
            slot = (slot + 1) & (latest.length - 1);
        }
        boolean isNew = latest[slot] == END;
        latest[slot] = row;
        return isNew;
    }

    /** The first of each set of equal rows, in rising order. */
    public int[] distinct() {
        return distinct;
    }

    /** The next row that equals this one, or {@link #END}. */
    public int nextCopy(int row) {
        return nextCopy[row];
    }
}
