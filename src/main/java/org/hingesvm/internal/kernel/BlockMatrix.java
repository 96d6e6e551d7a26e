package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.simd.Loops;

/** The kernel values among the rows of a block, line by line, padded with zeros. One buffer serves block after block. */
public final class BlockMatrix {
    private static final int LINES_PER_TASK = 2 * Evaluator.BATCH;

    private double[] values = new double[0];
    private int size;
    private int stride;

    public double[] values() {
        return values;
    }

    public int size() {
        return size;
    }

    /** The distance from one line to the next, a multiple of {@link Loops#PANEL}. */
    public int stride() {
        return stride;
    }

    public double get(int line, int column) {
        return values[line * stride + column];
    }

    /** Computes the values among some of an evaluator's targets. */
    public void compute(Evaluator evaluator, SparseRows targets, int[] rows, Resources resources) {
        size = rows.length;
        stride = Loops.padded(size, Loops.PANEL);
        if (values.length < stride * stride) {
            values = new double[stride * stride];
        }
        Targets columns = new Targets(evaluator, rows);
        resources.workers().forEach(columns.tileCount(), (tile, worker) -> columns.tile(tile));
        resources.workers().forEach((size + LINES_PER_TASK - 1) / LINES_PER_TASK, (task, worker) -> {
            resources.halt().checkpoint();
            int first = task * LINES_PER_TASK;
            int end = Math.min(size, first + LINES_PER_TASK);
            fillLines(evaluator.queries(targets.rows(rows, first, end)), first, end, columns);
        });
    }

    /** Computes the values among all of an evaluator's targets. */
    public void computeAll(Evaluator evaluator, SparseRows targets, Resources resources) {
        compute(evaluator, targets, Gather.all(targets.size()), resources);
    }

    private void fillLines(Evaluator.Queries queries, int first, int end, Targets columns) {
        for (int tile = 0; tile < columns.tileCount(); tile++) {
            columns.tile(tile).fill(queries, 0, end - first, values, first * stride + columns.start(tile), stride);
        }
        for (int line = first; line < end; line++) {
            Arrays.fill(values, line * stride + size, (line + 1) * stride, 0);
        }
    }
}
