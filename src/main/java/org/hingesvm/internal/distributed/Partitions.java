package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What training asks of an engine for distribution. Tasks change nothing, so the engine may run them again. */
public interface Partitions {
    /** One partition, as a task sees it. */
    record Partition(int index, Shard shard, int threads) {}

    /** Work on a partition's rows. */
    interface Task<R> extends Serializable {
        R run(Partition partition);
    }

    /** Work on a partition's rows and its state. */
    interface Step<S, R> extends Serializable {
        R run(Partition partition, S state);
    }

    List<Shard.Stats> stats();

    /**
     * Gives each partition its next state, and returns the answers to a query on it in partition order.
     *
     * @param rebuild computes that state from the rows alone, for a partition that has lost its last one
     * @param step computes it more quickly from the last one; null to rebuild everywhere
     */
    <S extends Serializable, R extends Serializable> List<R> advance(
            Task<S> rebuild, @Nullable Step<S, S> step, Step<S, R> query);
}
