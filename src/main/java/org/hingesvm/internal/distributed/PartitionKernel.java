package org.hingesvm.internal.distributed;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;

/**
 * The kernel between a partition's rows and an update's vectors, in double precision, on the engine's tiles. Each task
 * lays the rows out afresh, so that the cluster accounts for all the memory that outlives a task.
 */
final class PartitionKernel implements AutoCloseable {
    private final int shardRows;
    private final Resources resources;
    private final TrainingKernel kernel;

    PartitionKernel(Layout layout, Partitions.Partition partition, SparseRows vectors) {
        SparseRows own = partition.shard().features();
        shardRows = own.size();
        resources = new Resources(Backends.fastest(), new Workers(partition.threads()), 0, new Halt(null));
        // The fastest evaluators must have seen both rows of every value.
        kernel = new TrainingKernel(layout.kernel(), Rows.stacked(List.of(own, vectors)), resources.backend());
    }

    /** A state at a part's start, with products of zero. */
    DualState newState(DualProblem part, int[] members) {
        KernelMatrix matrix = kernel.matrix(members, resources);
        DualState state = new DualState(part, 0, matrix.magnitudes(), matrix.errorGrowth());
        state.clearProducts();
        return state;
    }

    /** A change's kernel expansion at some of the shard's rows. */
    double[] expansion(Update.Change change, int[] rows) {
        double[] sums = new double[rows.length];
        if (change.terms().length == 0 || rows.length == 0) {
            return sums;
        }
        int[] all = Gather.all(rows.length);
        int[] order = Objects.requireNonNullElse(kernel.bestOrder(rows), all);
        int[] members = Arrays.copyOf(Gather.ints(rows, order), rows.length + change.terms().length);
        int[] terms = new int[change.terms().length];
        for (int term = 0; term < terms.length; term++) {
            terms[term] = rows.length + term;
            members[terms[term]] = shardRows + change.terms()[term];
        }
        KernelMatrix matrix = kernel.matrix(members, resources);
        matrix.shrink(all);
        double[] ordered = matrix.rowSums().overActive(terms, change.weights());
        for (int index = 0; index < order.length; index++) {
            sums[order[index]] = ordered[index];
        }
        return sums;
    }

    @Override
    public void close() {
        resources.workers().close();
    }
}
