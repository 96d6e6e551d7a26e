package org.hingesvm.internal.kernel;

import java.util.function.IntToDoubleFunction;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.TopK;

/** The kernel matrix of the active set, whose rows are computed and cached as SMO asks for them. */
public final class LazyRows implements KernelRows {
    private final KernelMatrix matrix;
    private final Evaluator evaluator;
    private final RowCache cache;
    private final int[] active;
    private final KernelColumns columns;
    private final WholeRows wholeRows;

    /** Rows in single precision are widened into these by turns. */
    private final double[][] buffers;

    private int turn;
    private int lastRow = -1;
    private double[] lastValues = {};

    private IntToDoubleFunction priority = row -> 0;

    /** Valid until the matrix's active set changes. Rows are numbered by their index in that set. */
    public LazyRows(KernelMatrix matrix) {
        this.matrix = matrix;
        evaluator = matrix.evaluator;
        cache = matrix.cache;
        active = matrix.activeRows();
        columns = matrix.activeColumns();
        wholeRows = new WholeRows(matrix);
        buffers = new double[2][evaluator.isSinglePrecision() ? columns.paddedSize() : 0];
    }

    /** Says which rows are likely to be wanted soon: those with a high, positive score. It changes no value. */
    public void prefetchBy(IntToDoubleFunction scores) {
        priority = scores;
    }

    @Override
    public double[] array(int row) {
        StoredRow cached = cache.find(active[row]);
        if (row != lastRow) {
            StoredRow values = cached == null ? compute(withPrefetched(row)) : cached;
            turn = 1 - turn;
            lastValues = values.doubles(buffers[turn], matrix.resources.backend());
            lastRow = row;
        }
        return lastValues;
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
    private StoredRow compute(int[] rows) {
        cache.startRound();
        StoredRow[] places = new StoredRow[rows.length];
        for (int index = 0; index < rows.length; index++) {
            StoredRow place = cache.admit(active[rows[index]], columns.paddedSize());
            places[index] = place == null ? StoredRow.of(evaluator.isSinglePrecision(), columns.paddedSize()) : place;
        }
        wholeRows.fill(Gather.ints(active, rows), places);
        return places[0];
    }
}
