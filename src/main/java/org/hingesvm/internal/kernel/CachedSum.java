package org.hingesvm.internal.kernel;

import java.util.Arrays;
import java.util.Objects;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/** One sum of kernel rows over the active columns, which reads the rows that are cached and caches those that are not. */
final class CachedSum {
    /** The queries of so many rows stay in the processor's cache beside a tile. */
    private static final int MOST_MISSING = 256;

    /** The sums over so many columns stay in the first-level cache. */
    private static final int LONGEST_PIECE = 2048;

    private final KernelMatrix matrix;
    private final int[] rows;
    private final double[] weights;
    private final int length;

    /** Each term's kernel row, or null until it is computed. */
    private final @Nullable StoredRow[] terms;

    /** Places for the rows that the cache has no room for. They serve one run of terms after another. */
    private final @Nullable StoredRow[] temporary = new StoredRow[Evaluator.BATCH];

    private final int pieceLength;
    private final double[][] pieces;

    private CachedSum(KernelMatrix matrix, int[] rows, double[] weights) {
        this.matrix = matrix;
        this.rows = rows;
        this.weights = weights;
        length = matrix.activeColumns().paddedSize();
        terms = new StoredRow[rows.length];
        int count = Backend.padded(
                length / LONGEST_PIECE + 1, matrix.resources.workers().count());
        pieceLength = Backend.padded(length / count + 1, Backend.PANEL);
        pieces = new double[(length + pieceLength - 1) / pieceLength][pieceLength];
    }

    static double[] of(KernelMatrix matrix, int[] rows, double[] weights) {
        return new CachedSum(matrix, rows, weights).run();
    }

    private double[] run() {
        matrix.cache.startRound();
        int size = matrix.activeRows().length;
        for (int term = 0; term < rows.length; term++) {
            terms[term] = matrix.cache.find(rows[term]);
            matrix.count(0, terms[term] == null ? 0 : size);
        }
        for (int from = 0; from < rows.length; ) {
            int to = fillFrom(from);
            add(from, to);
            from = to;
        }
        double[] sums = new double[size];
        for (int start = 0; start < size; start += pieceLength) {
            System.arraycopy(pieces[start / pieceLength], 0, sums, start, Math.min(pieceLength, size - start));
        }
        return sums;
    }

    /** Computes the missing rows in a run of terms, and returns where the run ends. */
    private int fillFrom(int from) {
        int[] missing = new int[MOST_MISSING];
        StoredRow[] places = new StoredRow[MOST_MISSING];
        int count = 0;
        int uncached = 0;
        int term = from;
        for (; term < rows.length && count < MOST_MISSING && uncached < temporary.length; term++) {
            if (terms[term] == null) {
                StoredRow place = matrix.cache.admit(rows[term], length);
                places[count] = place == null ? temporary(uncached++) : place;
                terms[term] = places[count];
                missing[count++] = rows[term];
            }
        }
        new WholeRows(matrix).fill(Arrays.copyOf(missing, count), places);
        return term;
    }

    private StoredRow temporary(int index) {
        StoredRow place = temporary[index];
        if (place == null) {
            place = StoredRow.of(matrix.evaluator.isSinglePrecision(), length);
            temporary[index] = place;
        }
        return place;
    }

    private void add(int from, int to) {
        Backend backend = matrix.resources.backend();
        matrix.resources.workers().forEach(pieces.length, (piece, worker) -> {
            matrix.resources.halt().checkpoint();
            int start = piece * pieceLength;
            int count = Math.min(pieceLength, length - start);
            for (int term = from; term < to; term++) {
                Objects.requireNonNull(terms[term]).addTo(pieces[piece], weights[term], start, count, backend);
            }
        });
    }
}
