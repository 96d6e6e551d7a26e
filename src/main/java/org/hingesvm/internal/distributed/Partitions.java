package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What training asks of an engine for distribution. Tasks change nothing, so the engine may run them again. */
public interface Partitions {
    /** In a {@link #reduce}, the driver or a task merges the results of at most this many partitions. */
    int FAN_IN = 16;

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

    /** Joins two results, and may reuse the first. */
    interface Merge<R> extends Serializable {
        R of(R first, R second);
    }

    /** One for each partition. */
    List<Shard.Stats> stats();

    /** The most bytes that one call may bring the driver, or {@link Long#MAX_VALUE} for no limit. */
    long resultLimit();

    /** Each partition's result, in partition order. */
    <R extends Serializable> List<R> collect(Task<R> task);

    /** The results merged in an order that only the number of partitions decides. The driver receives few of them. */
    <R extends Serializable> R reduce(Task<R> task, Merge<R> merge);

    /** Gives all later tasks these shards. */
    void replaceShards(Task<Shard> task);

    /**
     * Gives each partition its next state, and returns the answers to a query on it in partition order.
     *
     * @param rebuild computes that state from the rows alone, for a partition that has lost its last one
     * @param step computes it more quickly from the last one; null to rebuild everywhere
     */
    <S extends Serializable, R extends Serializable> List<R> advance(
            Task<S> rebuild, @Nullable Step<S, S> step, Step<S, R> query);
}
