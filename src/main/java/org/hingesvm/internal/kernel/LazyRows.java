package org.hingesvm.internal.kernel;

import java.util.function.IntToDoubleFunction;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;

/** The kernel matrix of the active set, whose rows are computed and cached as SMO asks for them. */
public final class LazyRows implements KernelRows {
    /** Less work than this, in multiply-adds, is done before another thread has picked it up. */
    private static final double LEAST_PARALLEL_WORK = 5e4;

    private final KernelMatrix matrix;
    private final Evaluator evaluator;
    private final RowCache cache;
    private final int[] active;
    private final KernelColumns columns;
    private final double[] batch;
    private IntToDoubleFunction priority = row -> 0;

    /** Valid until the matrix's active set changes. Rows are numbered by their index in that set. */
    public LazyRows(KernelMatrix matrix) {
        this.matrix = matrix;
        evaluator = matrix.evaluator;
        cache = matrix.cache;
        active = matrix.activeRows();
        columns = matrix.activeColumns();
        int rows = evaluator.leastBatch();
        batch = new double[(rows == 1 ? 1 : Backend.padded(rows, Backend.DENSE_ROWS)) * columns.paddedSize()];
    }

    /** Says which rows are likely to be wanted soon: those with a high, positive score. It changes no value. */
    public void prefetchBy(IntToDoubleFunction scores) {
        priority = scores;
    }

    @Override
    public double[] array(int row) {
        double[] cached = cache.find(active[row]);
        return cached == null ? compute(withPrefetched(row)) : cached;
    }

    @Override
    public int offset(int row) {
        return 0;
    }

    @Override
    public double diagonal(int row) {
        return evaluator.diagonal(columns.rows()[row]);
    }

    /** A row, then as many missing rows of high priority as come almost free with it. */
    private int[] withPrefetched(int row) {
        if (evaluator.leastBatch() == 1) {
            return new int[] {row};
        }
        TopK wanted = new TopK(evaluator.leastBatch());
        for (int other = 0; other < active.length; other++) {
            double score = other == row ? Double.POSITIVE_INFINITY : priority.applyAsDouble(other);
            if (score > 0 && !cache.holds(active[other])) {
                wanted.offer(score, other);
            }
        }
        return wanted.drain();
    }

    /** Computes some rows, caches those that there is room for, and returns the first. */
    private double[] compute(int[] rows) {
        matrix.resources.halt().checkpoint();
        cache.startRound();
        double[][] out = new double[rows.length][];
        for (int index = 0; index < rows.length; index++) {
            double[] room = cache.admit(active[rows[index]], columns.paddedSize());
            out[index] = room == null ? new double[columns.paddedSize()] : room;
        }
        if (matrix.classes.isEmpty() || active.length < matrix.size()) {
            fill(rows, out);
        } else {
            int start = 0;
            for (ClassColumns ofClass : matrix.classes) {
                ofClass.fill(matrix, start, rows, out, batch);
                start += ofClass.size();
            }
        }
        return out[0];
    }

    private void fill(int[] rows, double[][] out) {
        int length = columns.paddedSize();
        Evaluator.Queries queries = evaluator.queries(matrix.data, Gather.ints(columns.rows(), rows));
        boolean parallel = evaluator.costPerValue() * rows.length * length > LEAST_PARALLEL_WORK;
        Workers workers = parallel ? matrix.resources.workers() : Workers.serial();
        workers.forEach(
                columns.tileCount(),
                (tile, worker) -> columns.tile(tile).fill(queries, 0, rows.length, batch, columns.start(tile), length));
        matrix.count((long) rows.length * active.length, 0);
        for (int index = 0; index < rows.length; index++) {
            System.arraycopy(batch, index * length, out[index], 0, active.length);
        }
    }
}
