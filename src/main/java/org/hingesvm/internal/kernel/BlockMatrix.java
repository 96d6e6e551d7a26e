package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/** The kernel values among the rows of a block, line by line, padded with zeros. One buffer serves block after block. */
public final class BlockMatrix implements KernelLines {
    private static final int LINES_PER_TASK = 2 * Evaluator.BATCH;

    private double[] values = new double[0];
    private double[][] panels = new double[0][];
    private int size;
    private int stride;

    public double[] values() {
        return values;
    }

    public int size() {
        return size;
    }

    /** The distance from one line to the next, a multiple of {@link Backend#PANEL}. */
    public int stride() {
        return stride;
    }

    /** The values again, with each {@link Backend#PANEL} columns as a panel. There may be spare panels. */
    public double[][] panels() {
        if (panels.length * Backend.PANEL < stride) {
            panels = new double[stride / Backend.PANEL][stride * Backend.PANEL];
        }
        for (int line = 0; line < size; line++) {
            for (int column = 0; column < stride; column += Backend.PANEL) {
                System.arraycopy(
                        values,
                        line * stride + column,
                        panels[column / Backend.PANEL],
                        line * Backend.PANEL,
                        Backend.PANEL);
            }
        }
        return panels;
    }

    public double get(int line, int column) {
        return values[line * stride + column];
    }

    @Override
    public double[] array(int line) {
        return values;
    }

    @Override
    public int offset(int line) {
        return line * stride;
    }

    @Override
    public double diagonal(int line) {
        return get(line, line);
    }

    private void resize(int newSize) {
        size = newSize;
        stride = Backend.padded(size, Backend.PANEL);
        if (values.length < stride * stride) {
            values = new double[stride * stride];
        }
    }

    /**
     * Pieces the values together from cached kernel rows, which by symmetry give their columns too.
     *
     * @param cached each line's kernel row, or null
     * @param places where each line's own row is within a kernel row
     * @param missing the lines without a kernel row
     * @param amongMissing the values among those
     */
    void assemble(
            double[] @Nullable [] cached, int[] places, int[] missing, BlockMatrix amongMissing, Workers workers) {
        resize(places.length);
        workers.forEach(stride / Backend.PANEL, (task, worker) -> {
            for (int line = task * Backend.PANEL; line < Math.min(size, (task + 1) * Backend.PANEL); line++) {
                double[] row = cached[line];
                if (row != null) {
                    gather(row, places, line, missing);
                }
                Arrays.fill(values, line * stride + size, (line + 1) * stride, 0);
            }
        });
        for (int place = 0; place < missing.length; place++) {
            scatter(amongMissing.values, place * amongMissing.stride, missing, missing[place] * stride);
        }
    }

    private void gather(double[] row, int[] places, int line, int[] missing) {
        int lineAt = line * stride;
        for (int column = 0; column < places.length; column++) {
            values[lineAt + column] = row[places[column]];
        }
        for (int other : missing) {
            values[other * stride + line] = values[lineAt + other];
        }
    }

    private void scatter(double[] source, int sourceAt, int[] columns, int lineAt) {
        for (int place = 0; place < columns.length; place++) {
            values[lineAt + columns[place]] = source[sourceAt + place];
        }
    }

    /** Computes the values among some of an evaluator's targets. */
    public void compute(Evaluator evaluator, SparseRows targets, int[] rows, Resources resources) {
        resize(rows.length);
        KernelColumns columns = new KernelColumns(evaluator, rows, 1);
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

    private void fillLines(Evaluator.Queries queries, int first, int end, KernelColumns columns) {
        for (int tile = 0; tile < columns.tileCount(); tile++) {
            columns.tile(tile).fill(queries, 0, end - first, values, first * stride + columns.start(tile), stride);
        }
        for (int line = first; line < end; line++) {
            Arrays.fill(values, line * stride + size, (line + 1) * stride, 0);
        }
    }
}
