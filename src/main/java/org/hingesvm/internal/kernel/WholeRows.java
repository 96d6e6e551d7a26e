package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;

/** Computes kernel rows over all active columns, for the cache. */
final class WholeRows {
    /** Less work than this, in multiply-adds, is done before another thread has picked it up. */
    private static final double LEAST_PARALLEL_WORK = 5e4;

    private final KernelMatrix matrix;

    WholeRows(KernelMatrix matrix) {
        this.matrix = matrix;
    }

    /** Writes each row into its place. A halt that abandons this empties the cache, which may hold those places. */
    void fill(int[] rows, StoredRow[] places) {
        try {
            if (matrix.classes.isEmpty() || matrix.activeRows().length < matrix.size()) {
                compute(matrix.activeColumns(), 0, rows, places);
                return;
            }
            int start = 0;
            for (ClassColumns ofClass : matrix.classes) {
                fillClass(ofClass, start, rows, places);
                start += ofClass.size();
            }
        } catch (Halt.Abandoned halfFilled) {
            matrix.cache.clear();
            throw halfFilled;
        }
    }

    private void fillClass(ClassColumns ofClass, int start, int[] rows, StoredRow[] places) {
        int[] missing = new int[rows.length];
        StoredRow[] missingPlaces = new StoredRow[rows.length];
        int count = 0;
        for (int index = 0; index < rows.length; index++) {
            if (!ofClass.recall(rows[index], start, places[index])) {
                missing[count] = rows[index];
                missingPlaces[count++] = places[index];
            }
        }
        matrix.count(0, (long) (rows.length - count) * ofClass.size());
        compute(ofClass.columns(matrix.resources.workers()), start, Arrays.copyOf(missing, count), missingPlaces);
        for (int index = 0; index < count; index++) {
            ofClass.keep(missing[index], start, missingPlaces[index]);
        }
    }

    /** Tile by tile, so that each stays in the processor's cache while all the rows use it. */
    private void compute(KernelColumns columns, int start, int[] rows, StoredRow[] places) {
        if (rows.length == 0) {
            return;
        }
        Evaluator.Queries queries = matrix.evaluator.queries(matrix.data, Gather.ints(matrix.members, rows));
        boolean parallel = matrix.costPerValue() * rows.length * columns.size() > LEAST_PARALLEL_WORK;
        Workers workers = parallel ? matrix.resources.workers() : Workers.serial();
        workers.forEach(columns.tileCount(), (index, worker) -> {
            Evaluator.Tile tile = columns.tile(index);
            double[] batch = matrix.scratch(worker).rows();
            for (int first = 0; first < rows.length; first += Evaluator.BATCH) {
                matrix.resources.halt().checkpoint();
                int count = Math.min(Evaluator.BATCH, rows.length - first);
                tile.fill(queries, first, count, batch, 0, tile.paddedWidth());
                for (int row = 0; row < count; row++) {
                    places[first + row].write(
                            batch, row * tile.paddedWidth(), start + columns.start(index), columns.width(index));
                }
            }
        });
        matrix.count((long) rows.length * columns.size(), 0);
    }
}
