package org.hingesvm.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/**
 * The kernel columns of one class. All its one-vs-one problems share them, on any thread, and with them the values among
 * the class's own rows, which are half of what each problem needs.
 */
final class ClassColumns {
    private final Evaluator evaluator;
    private final SparseRows data;
    private final KernelColumns columns;
    private final AtomicReferenceArray<double @Nullable []> ownRows;
    private final AtomicLong bytesLeft;

    /** The bytes are a budget for the own rows of all classes. */
    ClassColumns(Evaluator evaluator, SparseRows data, int[] members, AtomicLong bytesLeft) {
        this.evaluator = evaluator;
        this.data = data;
        this.bytesLeft = bytesLeft;
        columns = new KernelColumns(evaluator, members, 1);
        for (int tile = 0; tile < columns.tileCount(); tile++) {
            columns.tile(tile);
        }
        ownRows = new AtomicReferenceArray<>(members.length);
    }

    int size() {
        return columns.size();
    }

    /**
     * Writes some rows of a problem's matrix over these columns.
     *
     * @param start the problem's column at which this class begins
     * @param out one array for each row, over all the problem's columns
     */
    void fill(KernelMatrix matrix, int start, int[] rows, double[][] out, double[] scratch) {
        int[] missing = new int[rows.length];
        int count = 0;
        for (int index = 0; index < rows.length; index++) {
            double[] known = isOwn(rows[index] - start) ? ownRows.get(rows[index] - start) : null;
            if (known == null) {
                missing[count++] = index;
            } else {
                System.arraycopy(known, 0, out[index], start, size());
            }
        }
        matrix.count((long) count * size(), (long) (rows.length - count) * size());
        if (count == 0) {
            return;
        }
        int[] computed = Gather.ints(rows, Arrays.copyOf(missing, count));
        Evaluator.Queries queries = evaluator.queries(data, Gather.ints(matrix.members, computed));
        int stride = Backend.padded(size(), Backend.PANEL);
        for (int tile = 0; tile < columns.tileCount(); tile++) {
            columns.tile(tile).fill(queries, 0, count, scratch, columns.start(tile), stride);
        }
        for (int index = 0; index < count; index++) {
            System.arraycopy(scratch, index * stride, out[missing[index]], start, size());
            if (isOwn(computed[index] - start) && bytesLeft.addAndGet((long) -Double.BYTES * size()) >= 0) {
                ownRows.set(
                        computed[index] - start, Arrays.copyOfRange(scratch, index * stride, index * stride + size()));
            }
        }
    }

    private boolean isOwn(int row) {
        return row >= 0 && row < size();
    }
}
