package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.KernelSpec;

/**
 * What every task knows of a training run: its kernel, and how rows are numbered. A row's <em>id</em> is its index among
 * the rows of all partitions.
 *
 * @param firstIds the id of each partition's first row, and then the number of rows
 */
record Layout(Kernel.Type type, int degree, double gamma, double coef0, int[] firstIds) implements Serializable {
    static Layout of(Kernel kernel, List<Shard.Stats> stats) {
        int[] firstIds = new int[stats.size() + 1];
        for (int partition = 0; partition < stats.size(); partition++) {
            firstIds[partition + 1] =
                    Math.addExact(firstIds[partition], stats.get(partition).rows());
        }
        return new Layout(kernel.type(), kernel.degree(), kernel.gamma(), kernel.coef0(), firstIds);
    }

    KernelSpec kernel() {
        return new KernelSpec(type, degree, gamma, coef0, null);
    }

    boolean isLinear() {
        return type == Kernel.Type.LINEAR;
    }

    int firstId(Partitions.Partition partition) {
        return firstIds[partition.index()];
    }

    int rows() {
        return firstIds[firstIds.length - 1];
    }
}
