package org.hingesvm.spark;

import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.hingesvm.internal.distributed.Partitions;
import org.hingesvm.internal.distributed.Shard;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.reflect.ClassTag;

/**
 * Every partition's state after one round.
 *
 * <p>There are two ways to compute it. The quick one applies a step to the previous round's state. The other needs only
 * the shard, and a broadcast that no executor fetches unless it must. Once a round is cached only the second remains, so
 * the lineage never grows, no checkpoint is written, and a lost partition is rebuilt alone.
 */
final class StateRdd<S> extends RDD<Boxed<S>> {
    private static final long serialVersionUID = 1;

    private final RDD<Boxed<Shard>> shards;
    private final int[] fingerprints;
    private final Broadcast<Boxed<Partitions.Task<S>>> rebuild;
    private @Nullable Broadcast<Boxed<Partitions.Step<S, S>>> step;
    private @Nullable StateRdd<S> previous;

    StateRdd(
            RDD<Boxed<Shard>> shards,
            int[] fingerprints,
            Broadcast<Boxed<Partitions.Task<S>>> rebuild,
            @Nullable Broadcast<Boxed<Partitions.Step<S, S>>> step,
            @Nullable StateRdd<S> previous) {
        super(shards, ClassTag.apply(Boxed.class));
        this.shards = shards;
        this.fingerprints = fingerprints;
        this.rebuild = rebuild;
        this.step = step;
        this.previous = previous;
    }

    /** Lets go of the previous round. */
    void cutLineage() {
        if (step != null) {
            step.destroy();
        }
        step = null;
        previous = null;
    }

    void release() {
        unpersist(false);
        rebuild.destroy();
    }

    @Override
    public Partition[] getPartitions() {
        return shards.partitions();
    }

    @Override
    public Iterator<Boxed<S>> compute(Partition split, TaskContext task) {
        Partitions.Partition partition =
                SparkPartitions.partition(split.index(), only(shards.iterator(split, task)), fingerprints);
        S state = step == null || previous == null
                ? rebuild.value().value().run(partition)
                : step.value()
                        .value()
                        .run(partition, only(previous.iterator(split, task)).value());
        return Iterator.single(new Boxed<>(state));
    }

    /** Reads to the end, which is when Spark unlocks a cached block. */
    private static <T> T only(Iterator<T> block) {
        return block.toList().head();
    }
}
