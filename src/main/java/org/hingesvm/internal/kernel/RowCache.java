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
    private final long budget;
    private final SpareRows spare;
    private final double[] @Nullable [] values;
    private final int[] lastRound;
    private final IntArrayList held = new IntArrayList();
    private long bytes;
    private int round;
    private int hand;
    private int exhaustedInRound = -1;

    RowCache(int rowCount, long budget, SpareRows spare) {
        this.spare = spare;
        this.budget = budget;
        values = new double[rowCount][];
        lastRound = new int[rowCount];
    }

    long bytes() {
        return bytes;
    }

    void startRound() {
        round++;
    }

    /** A row's values, which then stay through this round and the next, or null if they are not held. */
    double @Nullable [] find(int row) {
        lastRound[row] = round;
        return values[row];
    }

    boolean holds(int row) {
        return values[row] != null;
    }

    /** Makes room for a row and returns the array that the caller must fill, or null if there is no room. */
    double @Nullable [] admit(int row, int length) {
        double[] recycled = null;
        while (recycled == null && bytes + (long) Double.BYTES * (length + length / 4) > budget) {
            double[] evicted = evict();
            if (evicted == null) {
                return null;
            }
            recycled = SpareRows.fits(evicted, length) ? evicted : null;
        }
        recycled = recycled == null ? spare.take(length) : recycled;
        double[] room = recycled == null ? new double[SpareRows.newLength(length)] : recycled;
        values[row] = room;
        lastRound[row] = round;
        held.add(row);
        bytes += (long) Double.BYTES * room.length;
        return room;
    }

    private double @Nullable [] evict() {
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

    private double[] remove(int index) {
        int row = held.getInt(index);
        double[] removed = held(row);
        values[row] = null;
        held.set(index, held.getInt(held.size() - 1));
        held.popInt();
        bytes -= (long) Double.BYTES * removed.length;
        return removed;
    }

    private double[] held(int row) {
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
        workers.forEach(held.size(), (index, worker) -> compact(held(held.getInt(index)), oldIndices));
    }

    private static void compact(double[] row, int[] oldIndices) {
        for (int index = 0; index < oldIndices.length; index++) {
            row[index] = row[oldIndices[index]];
        }
    }

    /** Empties the cache, and leaves its arrays to the next one. */
    void release() {
        if (!held.isEmpty()) {
            Deque<double[]> arrays = new ArrayDeque<>();
            while (!held.isEmpty()) {
                arrays.push(remove(held.size() - 1));
            }
            spare.replace(arrays);
        }
    }

    void clear() {
        while (!held.isEmpty()) {
            remove(held.size() - 1);
        }
    }
}
