package org.hingesvm.internal.kernel;

import java.util.Arrays;
import java.util.function.Consumer;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/** One sum of kernel rows over the active columns, which reads the rows that are cached and caches those that are not. */
final class CachedSum {
    private final KernelMatrix matrix;
    private final KernelColumns columns;
    private final double[] weights;

    /** Each term's kernel row, or null where it must be computed. */
    private final double[] @Nullable [] cached;

    /** Where to keep each term that is computed, or null. */
    private final double[] @Nullable [] stores;

    private final Evaluator.Queries missing;
    private final int missingCount;

    CachedSum(KernelMatrix matrix, int[] rows, double[] weights) {
        this.matrix = matrix;
        this.weights = weights;
        columns = matrix.activeColumns();
        matrix.cache.startRound();
        cached = new double[rows.length][];
        for (int term = 0; term < rows.length; term++) {
            cached[term] = matrix.cache.find(rows[term]);
        }
        stores = new double[rows.length][];
        int[] targets = new int[rows.length];
        int count = 0;
        for (int term = 0; term < rows.length; term++) {
            if (cached[term] == null) {
                targets[count++] = matrix.members[rows[term]];
                stores[term] = matrix.cache.admit(rows[term], columns.paddedSize());
            }
        }
        missing = matrix.evaluator.queries(matrix.data, Arrays.copyOf(targets, count));
        missingCount = count;
    }

    /** Hands the work on one tile to a caller who does it for all. */
    void run(Consumer<RowSums.TileTask> overAllTiles) {
        try {
            overAllTiles.accept(this::sumTile);
        } catch (Halt.Abandoned halfFilled) {
            matrix.cache.clear();
            throw halfFilled;
        }
        matrix.count((long) columns.size() * missingCount, (long) columns.size() * (weights.length - missingCount));
    }

    private void sumTile(int index, TileSums sums) {
        int start = columns.start(index);
        int width = Backend.padded(columns.width(index), Backend.PANEL);
        int computed = 0;
        for (int term = 0; term < weights.length; term++) {
            double[] known = cached[term];
            if (known != null) {
                sums.add(weights[term], known, start, width);
                continue;
            }
            int row = computed % Evaluator.BATCH;
            if (row == 0) {
                matrix.resources.halt().checkpoint();
                columns.tile(index)
                        .fill(
                                missing,
                                computed,
                                Math.min(Evaluator.BATCH, missingCount - computed),
                                sums.rows(),
                                0,
                                width);
            }
            computed++;
            sums.add(weights[term], sums.rows(), row * width, width);
            double[] store = stores[term];
            if (store != null) {
                System.arraycopy(sums.rows(), row * width, store, start, width);
            }
        }
    }
}
