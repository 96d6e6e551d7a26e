package org.hingesvm.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.hingesvm.internal.distributed.Partitions;
import org.hingesvm.internal.distributed.Shard;
import org.jspecify.annotations.Nullable;

/** Runs each of the engine's requests as one Spark job, and owns the cached states and their broadcasts. */
final class SparkPartitions implements Partitions, AutoCloseable {
    private final JavaSparkContext spark;
    private final JavaRDD<Boxed<Shard>> shards;
    private final List<Shard.Stats> stats;
    private final int[] fingerprints;
    private @Nullable StateRdd<?> current;

    SparkPartitions(ShardedData data) {
        shards = data.shards();
        stats = data.allStats();
        spark = JavaSparkContext.fromSparkContext(shards.context());
        fingerprints = stats.stream().mapToInt(Shard.Stats::fingerprint).toArray();
    }

    /** The running task's partition. A shard that has changed is refused, because the gradient belongs to other rows. */
    @SuppressWarnings("deprecation") // Spark 4.0 lacks the successor of cpus().
    static Partition partition(int index, Boxed<Shard> shard, int[] fingerprints) {
        if (shard.value().stats().fingerprint() != fingerprints[index]) {
            throw new IllegalStateException("partition " + index + " was lost, and came back with other rows;"
                    + " checkpoint or save the data before fitting, so that it is the same each time");
        }
        return new Partition(index, shard.value(), Math.max(1, TaskContext.get().cpus()));
    }

    @Override
    public List<Shard.Stats> stats() {
        return stats;
    }

    @Override
    public <S extends Serializable, R extends Serializable> List<R> advance(
            Task<S> rebuild, @Nullable Step<S, S> step, Step<S, R> query) {
        @SuppressWarnings("unchecked") // A step takes the state that the last call made.
        StateRdd<S> last = (StateRdd<S>) current;
        Broadcast<Boxed<Step<S, S>>> sentStep = step == null ? null : spark.broadcast(new Boxed<>(step));
        StateRdd<S> next =
                new StateRdd<>(shards.rdd(), fingerprints, spark.broadcast(new Boxed<>(rebuild)), sentStep, last);
        next.setName("Hinge gradient").persist(StorageLevel.MEMORY_AND_DISK());
        current = next;
        int[] expected = fingerprints; // The task must not capture this object.
        try {
            return unboxed(next.toJavaRDD().zipPartitions(shards, (state, shard) -> {
                Partition partition = partition(TaskContext.getPartitionId(), shard.next(), expected);
                return List.of(new Boxed<>(query.run(partition, state.next().value())))
                        .iterator();
            }));
        } finally {
            next.cutLineage();
            if (last != null) {
                last.release();
            }
        }
    }

    private static <R> List<R> unboxed(JavaRDD<Boxed<R>> answers) {
        return answers.collect().stream().map(Boxed::value).toList();
    }

    @Override
    public void close() {
        if (current != null) {
            current.release();
            current = null;
        }
    }
}
