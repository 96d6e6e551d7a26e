package org.hingesvm.internal.kernel;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.hingesvm.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The kernel columns of one class. All its one-vs-one problems share them, on any thread, and with them the values among
 * the class's own rows, which are half of what each problem needs.
 */
final class ClassColumns {
    private final KernelColumns columns;
    private final AtomicReferenceArray<@Nullable StoredRow> ownRows;
    private final AtomicLong bytesLeft;
    private volatile boolean isLaidOut;

    /** The bytes are a budget for the own rows of all classes. */
    ClassColumns(Evaluator evaluator, int[] members, AtomicLong bytesLeft) {
        this.bytesLeft = bytesLeft;
        columns = new KernelColumns(evaluator, members, 1);
        ownRows = new AtomicReferenceArray<>(members.length);
    }

    int size() {
        return columns.size();
    }

    /** The columns, with every tile laid out, so that any thread may read them. */
    KernelColumns columns(Workers workers) {
        if (!isLaidOut) {
            layOut(workers);
        }
        return columns;
    }

    /** A second caller waits here, and then finds every tile kept. */
    private synchronized void layOut(Workers workers) {
        workers.forEach(columns.tileCount(), (tile, worker) -> columns.tile(tile));
        isLaidOut = true;
    }

    /**
     * Copies what is known of a problem's row over these columns, and returns whether anything was.
     *
     * @param start the problem's column at which this class begins
     */
    boolean recall(int row, int start, StoredRow into) {
        StoredRow known = isOwn(row - start) ? ownRows.get(row - start) : null;
        if (known != null) {
            into.copy(known, 0, start, size());
        }
        return known != null;
    }

    /** Keeps those values for other problems, if the row is of this class and there is room. */
    void keep(int row, int start, StoredRow values) {
        if (isOwn(row - start) && bytesLeft.addAndGet(-StoredRow.bytes(values.isSinglePrecision(), size())) >= 0) {
            StoredRow own = StoredRow.of(values.isSinglePrecision(), size());
            own.copy(values, start, 0, size());
            ownRows.set(row - start, own);
        }
    }

    private boolean isOwn(int row) {
        return row >= 0 && row < size();
    }
}
