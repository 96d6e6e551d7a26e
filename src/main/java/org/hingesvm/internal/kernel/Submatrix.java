package org.hingesvm.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/** A working set's kernel submatrix, row by row, padded with zeros. One buffer serves round after round. */
public final class Submatrix implements KernelRows {
    private static final int ROWS_PER_TASK = 2 * Evaluator.BATCH;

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

    /** The distance from one row to the next, which is more than the size in whole panels. */
    public int stride() {
        return stride;
    }

    /** The values again, with each {@link Backend#PANEL} columns as a panel. There may be spare panels. */
    public double[][] panels() {
        int width = Backend.padded(size, Backend.PANEL);
        if (panels.length * Backend.PANEL < width) {
            panels = new double[width / Backend.PANEL][Backend.START + width * Backend.PANEL];
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < width; column += Backend.PANEL) {
                System.arraycopy(
                        values,
                        row * stride + column,
                        panels[column / Backend.PANEL],
                        Backend.START + row * Backend.PANEL,
                        Backend.PANEL);
            }
        }
        return panels;
    }

    public double get(int row, int column) {
        return values[row * stride + column];
    }

    @Override
    public double[] array(int row) {
        return values;
    }

    @Override
    public int offset(int row) {
        return row * stride;
    }

    @Override
    public double diagonal(int row) {
        return get(row, row);
    }

    private void resize(int newSize) {
        size = newSize;
        // Rows that are a power of two apart would all compete for the same sets of the processor's cache.
        stride = Backend.padded(size, Backend.PANEL) + Backend.STEP;
        if (values.length < stride * stride) {
            values = new double[stride * stride];
        }
    }

    /** Copies what it can from cached kernel rows, which by symmetry give their columns too, and computes the rest. */
    Submatrix assemble(KernelMatrix matrix, int[] rows, Submatrix amongMissing) {
        @Nullable StoredRow[] cached = new StoredRow[rows.length];
        int[] activeIndices = new int[rows.length];
        IntArrayList uncached = new IntArrayList();
        for (int row = 0; row < rows.length; row++) {
            cached[row] = matrix.cache.find(rows[row]);
            activeIndices[row] = Arrays.binarySearch(matrix.activeRows(), rows[row]);
            if (cached[row] == null) {
                uncached.add(row);
            }
        }
        int[] missing = uncached.toIntArray();
        amongMissing.compute(matrix, Gather.ints(rows, missing));
        resize(rows.length);
        matrix.resources.workers().forEach(stride / Backend.PANEL, (task, worker) -> {
            for (int row = task * Backend.PANEL; row < Math.min(size, (task + 1) * Backend.PANEL); row++) {
                StoredRow source = cached[row];
                if (source != null) {
                    gather(source, activeIndices, row, missing);
                }
                Arrays.fill(values, row * stride + size, (row + 1) * stride, 0);
            }
        });
        for (int index = 0; index < missing.length; index++) {
            scatter(amongMissing.values, index * amongMissing.stride, missing, missing[index] * stride);
        }
        matrix.count(0, (long) size * size - (long) missing.length * missing.length);
        return this;
    }

    private void gather(StoredRow source, int[] activeIndices, int row, int[] missing) {
        int rowAt = row * stride;
        source.gather(activeIndices, values, rowAt);
        for (int other : missing) {
            values[other * stride + row] = values[rowAt + other];
        }
    }

    private void scatter(double[] source, int sourceAt, int[] columns, int rowAt) {
        for (int index = 0; index < columns.length; index++) {
            values[rowAt + columns[index]] = source[sourceAt + index];
        }
    }

    Submatrix compute(KernelMatrix matrix, int[] rows) {
        Resources resources = matrix.resources;
        int[] targets = Gather.ints(matrix.members, rows);
        resize(rows.length);
        KernelColumns columns = new KernelColumns(matrix.evaluator, targets, 1);
        resources.workers().forEach(columns.tileCount(), (tile, worker) -> columns.tile(tile));
        resources.workers().forEach((size + ROWS_PER_TASK - 1) / ROWS_PER_TASK, (task, worker) -> {
            resources.halt().checkpoint();
            int first = task * ROWS_PER_TASK;
            int end = Math.min(size, first + ROWS_PER_TASK);
            fillRows(
                    matrix.evaluator.queries(matrix.data, Arrays.copyOfRange(targets, first, end)),
                    first,
                    end,
                    columns);
        });
        matrix.count((long) size * size, 0);
        return this;
    }

    private void fillRows(Evaluator.Queries queries, int first, int end, KernelColumns columns) {
        for (int tile = 0; tile < columns.tileCount(); tile++) {
            columns.tile(tile).fill(queries, 0, end - first, values, first * stride + columns.start(tile), stride);
        }
        for (int row = first; row < end; row++) {
            Arrays.fill(values, row * stride + size, (row + 1) * stride, 0);
        }
    }
}
