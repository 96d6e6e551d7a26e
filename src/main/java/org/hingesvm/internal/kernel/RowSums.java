package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/**
 * Weighted sums of kernel rows, which update the gradient. This is where training spends its time.
 *
 * <p>Each column adds up its terms in the order given, whether they are cached or computed, and on whichever thread. So a
 * sum depends neither on the cache nor on the number of threads.
 */
public final class RowSums {
    /** Bounds the memory for the queries of a long sum. */
    private static final int TERMS_AT_ONCE = 4096;

    private final KernelMatrix matrix;
    private final @Nullable Scratch[] scratch;

    /**
     * The terms of a sum.
     *
     * @param cached each term's kernel row, or null where it must be computed
     * @param missing the terms that must be computed, in order
     * @param stores where to keep each term that is computed, or null
     */
    private record Terms(
            double[] weights,
            double[] @Nullable [] cached,
            Evaluator.Queries missing,
            int missingCount,
            double[] @Nullable [] stores) {}

    /** One thread's working space. */
    private record Scratch(double[] rows, double[] sums) {}

    RowSums(KernelMatrix matrix) {
        this.matrix = matrix;
        scratch = new Scratch[matrix.resources.workers().count()];
    }

    /** The sum of some distinct kernel rows over the active columns, through the cache. */
    public double[] overActive(int[] rows, double[] weights) {
        double[] sums = new double[matrix.activeRows().length];
        for (int from = 0; from < rows.length; from += TERMS_AT_ONCE) {
            int to = Math.min(rows.length, from + TERMS_AT_ONCE);
            Terms terms = lookUp(Arrays.copyOfRange(rows, from, to), Arrays.copyOfRange(weights, from, to));
            try {
                add(terms, matrix.activeColumns(), sums);
            } catch (Halt.Abandoned halfFilled) {
                matrix.cache.clear();
                throw halfFilled;
            }
        }
        return sums;
    }

    /** The sum of the kernel rows of any feature vectors over the active columns. */
    public double[] overActive(Row[] rows, double[] weights) {
        return uncached(matrix.activeColumns(), rows, weights);
    }

    /** The sum of some kernel rows over the given columns. */
    public double[] over(int[] columns, int[] rows, double[] weights) {
        return uncached(
                matrix.columnsOf(columns),
                matrix.data.rows(Gather.ints(matrix.members, rows), 0, rows.length),
                weights);
    }

    private double[] uncached(KernelColumns columns, Row[] rows, double[] weights) {
        double[] sums = new double[columns.size()];
        for (int from = 0; from < rows.length; from += TERMS_AT_ONCE) {
            int to = Math.min(rows.length, from + TERMS_AT_ONCE);
            Evaluator.Queries queries = matrix.evaluator.queries(Arrays.copyOfRange(rows, from, to));
            double[] @Nullable [] none = new double[to - from][];
            add(new Terms(Arrays.copyOfRange(weights, from, to), none, queries, to - from, none), columns, sums);
        }
        return sums;
    }

    private Terms lookUp(int[] rows, double[] weights) {
        matrix.cache.startRound();
        double[] @Nullable [] cached = new double[rows.length][];
        for (int term = 0; term < rows.length; term++) {
            cached[term] = matrix.cache.find(rows[term]);
        }
        double[] @Nullable [] stores = new double[rows.length][];
        int[] missing = new int[rows.length];
        int count = 0;
        for (int term = 0; term < rows.length; term++) {
            if (cached[term] == null) {
                missing[count++] = matrix.members[rows[term]];
                if (matrix.isCaching()) {
                    stores[term] = matrix.cache.admit(
                            rows[term], matrix.activeColumns().paddedSize());
                }
            }
        }
        return new Terms(weights, cached, matrix.evaluator.queries(matrix.data.rows(missing, 0, count)), count, stores);
    }

    private void add(Terms terms, KernelColumns columns, double[] sums) {
        // Only the active columns are used again, so only their tiles are kept.
        boolean keepTiles = columns == matrix.activeColumns();
        matrix.resources.workers().forEach(columns.tileCount(), (tile, worker) -> {
            Scratch space = scratchOf(worker);
            int start = columns.start(tile);
            sumTile(terms, keepTiles ? columns.tile(tile) : columns.transientTile(tile), start, space);
            for (int index = 0; index < columns.width(tile); index++) {
                sums[start + index] += space.sums[index];
            }
        });
        long width = columns.size();
        matrix.count(width * terms.missingCount, width * (terms.weights.length - terms.missingCount));
    }

    /** Leaves in the scratch space the sums of the tile that starts at {@code tileStart} in the cached rows. */
    private void sumTile(Terms terms, Evaluator.Tile tile, int tileStart, Scratch space) {
        Backend backend = matrix.resources.backend();
        int width = tile.paddedWidth();
        Arrays.fill(space.sums, 0);
        int computed = 0;
        for (int term = 0; term < terms.weights.length; term++) {
            double[] cached = terms.cached[term];
            if (cached != null) {
                backend.addScaled(terms.weights[term], cached, tileStart, space.sums, width);
                continue;
            }
            int row = computed % Evaluator.BATCH;
            if (row == 0) {
                matrix.resources.halt().checkpoint();
                int count = Math.min(Evaluator.BATCH, terms.missingCount - computed);
                tile.fill(terms.missing, computed, count, space.rows, 0, width);
            }
            computed++;
            backend.addScaled(terms.weights[term], space.rows, row * width, space.sums, width);
            double[] store = terms.stores[term];
            if (store != null) {
                System.arraycopy(space.rows, row * width, store, tileStart, width);
            }
        }
    }

    private Scratch scratchOf(int worker) {
        Scratch space = scratch[worker];
        if (space == null) {
            int width = matrix.evaluator.tileWidth();
            space = new Scratch(new double[Evaluator.BATCH * width], new double[width]);
            scratch[worker] = space;
        }
        return space;
    }
}
