package org.hingesvm.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import org.hingesvm.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Kernel rows over the active set, under a byte budget. It evicts in turn, but never a row that this round or
 * the last has asked for.
 */
final class RowCache {
    private final boolean singlePrecision;
    private final long budget;
    private final SpareRows spare;
    private final @Nullable StoredRow[] values;
    private final int[] lastRound;
    private final IntArrayList held = new IntArrayList();
    private long bytes;
    private int round;
    private int hand;
    private int exhaustedInRound = -1;

    RowCache(int rowCount, boolean singlePrecision, long budget, SpareRows spare) {
        this.singlePrecision = singlePrecision;
        this.spare = spare;
        this.budget = budget;
        values = new StoredRow[rowCount];
        lastRound = new int[rowCount];
    }

    long bytes() {
        return bytes;
    }

    void startRound() {
        round++;
    }

    /** A row's values, which then stay through this round and the next, or null if they are not held. */
    @Nullable
    StoredRow find(int row) {
        lastRound[row] = round;
        return values[row];
    }

    boolean holds(int row) {
        return values[row] != null;
    }

    /** Makes room for a row and returns the place that the caller must fill, or null if there is no room. */
    @Nullable
    StoredRow admit(int row, int length) {
        StoredRow recycled = null;
        while (recycled == null && bytes + StoredRow.bytes(singlePrecision, length + length / 4) > budget) {
            StoredRow evicted = evict();
            if (evicted == null) {
                return null;
            }
            recycled = SpareRows.fits(evicted, length) ? evicted : null;
        }
        recycled = recycled == null ? spare.take(singlePrecision, length) : recycled;
        StoredRow room = recycled == null ? StoredRow.of(singlePrecision, SpareRows.newLength(length)) : recycled;
        values[row] = room;
        lastRound[row] = round;
        held.add(row);
        bytes += room.bytes();
        return room;
    }

    private @Nullable StoredRow evict() {
        for (int tries = exhaustedInRound == round ? 0 : held.size(); tries > 0; tries--) {
            hand = (hand + 1) % held.size();
            // A row of the last round is likely to be in the next working set too.
            if (lastRound[held.getInt(hand)] < round - 1) {
                return remove(hand);
            }
        }
        exhaustedInRound = round;
        return null;
    }

    private StoredRow remove(int index) {
        int row = held.getInt(index);
        StoredRow removed = held(row);
        values[row] = null;
        held.set(index, held.getInt(held.size() - 1));
        held.popInt();
        bytes -= removed.bytes();
        return removed;
    }

    private StoredRow held(int row) {
        return Objects.requireNonNull(values[row]);
    }

    /**
     * Follows the active set as it shrinks.
     *
     * @param active the new active set, in ascending order
     * @param oldIndices where each of them was in the old one
     */
    void shrink(int[] active, int[] oldIndices, Workers workers) {
        for (int index = held.size() - 1; index >= 0; index--) {
            if (Arrays.binarySearch(active, held.getInt(index)) < 0) {
                remove(index);
            }
        }
        workers.forEach(held.size(), (index, worker) -> held(held.getInt(index)).compact(oldIndices));
    }

    /** Empties the cache, and leaves its rows to the next one. */
    void release() {
        if (!held.isEmpty()) {
            Deque<StoredRow> released = new ArrayDeque<>();
            while (!held.isEmpty()) {
                released.push(remove(held.size() - 1));
            }
            spare.replace(released);
        }
    }

    void clear() {
        while (!held.isEmpty()) {
            remove(held.size() - 1);
        }
    }
}
