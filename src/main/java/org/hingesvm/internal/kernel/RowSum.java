package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of kernel rows, computed tile by tile. This is where training spends its time.
 *
 * <p>Each target adds up its terms in the order given, whether they are cached or computed, and on whichever thread.
 * So the sum depends neither on the cache nor on the number of threads.
 *
 * @param cached each term's kernel row, or null where it must be computed
 * @param missing the terms that must be computed, in order
 * @param stores where to keep each term that is computed, or null
 */
record RowSum(
        double[] weights,
        double[] @Nullable [] cached,
        Evaluator.Queries missing,
        int missingCount,
        double[] @Nullable [] stores) {

    /** One thread's working space. */
    record Scratch(double[] lines, double[] sums) {
        Scratch(int tileWidth) {
            this(new double[Evaluator.BATCH * tileWidth], new double[tileWidth]);
        }
    }

    /** A sum with no cache behind it. */
    static RowSum uncached(Evaluator.Queries queries, double[] weights) {
        double[] @Nullable [] none = new double[weights.length][];
        return new RowSum(weights, none, queries, weights.length, none);
    }

    /** Leaves in the scratch sums the part of a tile that starts at {@code tileStart} in the cached rows. */
    void compute(Evaluator.Tile tile, int tileStart, Scratch scratch, Resources resources) {
        Backend backend = resources.backend();
        int width = tile.paddedWidth();
        Arrays.fill(scratch.sums(), 0);
        int computed = 0;
        for (int term = 0; term < weights.length; term++) {
            double[] row = cached[term];
            if (row != null) {
                backend.addScaled(weights[term], row, tileStart, scratch.sums(), width);
                continue;
            }
            int line = computed % Evaluator.BATCH;
            if (line == 0) {
                resources.halt().checkpoint();
                int count = Math.min(Evaluator.BATCH, missingCount - computed);
                tile.fill(missing, computed, count, scratch.lines(), 0, width);
            }
            computed++;
            backend.addScaled(weights[term], scratch.lines(), line * width, scratch.sums(), width);
            double[] store = stores[term];
            if (store != null) {
                System.arraycopy(scratch.lines(), line * width, store, tileStart, width);
            }
        }
    }
}
