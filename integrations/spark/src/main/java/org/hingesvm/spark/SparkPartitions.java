package org.hingesvm.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.hingesvm.internal.distributed.Partitions;
import org.hingesvm.internal.distributed.Shard;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Runs each of the engine's requests as one Spark job, and owns all that is cached or broadcast for them. */
final class SparkPartitions implements Partitions, AutoCloseable {
    private final JavaSparkContext spark;
    private final List<Broadcast<?>> shardTasks = new ArrayList<>();
    private JavaRDD<Boxed<Shard>> shards;
    private @Nullable List<Shard.Stats> stats;
    private @Nullable StateRdd<?> current;

    /** Caches the shards until this is closed. */
    SparkPartitions(JavaRDD<Boxed<Shard>> shards) {
        this.shards = cached(shards);
        spark = JavaSparkContext.fromSparkContext(shards.context());
    }

    private static JavaRDD<Boxed<Shard>> cached(JavaRDD<Boxed<Shard>> shards) {
        return shards.setName("Hinge rows").persist(StorageLevel.MEMORY_AND_DISK());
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
        if (stats == null) {
            stats = unboxed(shards.map(shard -> new Boxed<>(shard.value().stats())));
        }
        return stats;
    }

    @Override
    public long resultLimit() {
        long bytes = spark.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        return bytes > 0 ? bytes : Long.MAX_VALUE;
    }

    private int[] fingerprints() {
        return stats().stream().mapToInt(Shard.Stats::fingerprint).toArray();
    }

    /** A task goes as a broadcast of its own, since Spark would deserialise it with each partition. */
    private <R> JavaRDD<Boxed<R>> map(Broadcast<Boxed<Task<R>>> task) {
        int[] expected = fingerprints();
        return shards.mapPartitionsWithIndex(
                (index, shard) -> List.of(
                                new Boxed<>(task.value().value().run(partition(index, last(shard), expected))))
                        .iterator(),
                false);
    }

    /** Reads a block of one value to its end, which is when Spark unlocks it. */
    private static <T> T last(Iterator<T> block) {
        T value = block.next();
        return block.hasNext() ? last(block) : value;
    }

    @Override
    public <R extends Serializable> List<R> collect(Task<R> task) {
        Broadcast<Boxed<Task<R>>> sent = spark.broadcast(new Boxed<>(task));
        try {
            return unboxed(map(sent));
        } finally {
            sent.destroy();
        }
    }

    /** Spark's own {@code treeReduce} merges in the order of arrival, which would change the sums from run to run. */
    @Override
    public <R extends Serializable> R reduce(Task<R> task, Merge<R> merge) {
        Broadcast<Boxed<Task<R>>> sent = spark.broadcast(new Boxed<>(task));
        try {
            JavaRDD<Boxed<R>> results = map(sent);
            while (results.getNumPartitions() > FAN_IN) {
                results = mergeGroups(results, merge);
            }
            return unboxed(results).stream().reduce(merge::of).orElseThrow();
        } finally {
            sent.destroy();
        }
    }

    private static <R> JavaRDD<Boxed<R>> mergeGroups(JavaRDD<Boxed<R>> results, Merge<R> merge) {
        int groups = (results.getNumPartitions() + FAN_IN - 1) / FAN_IN;
        return results.mapToPair(result -> new Tuple2<>(TaskContext.getPartitionId(), result))
                .partitionBy(new HashPartitioner(groups))
                .mapPartitions(group -> {
                    TreeMap<Integer, R> inOrder = new TreeMap<>();
                    group.forEachRemaining(
                            result -> inOrder.put(result._1(), result._2().value()));
                    return List.of(new Boxed<>(
                                    inOrder.values().stream().reduce(merge::of).orElseThrow()))
                            .iterator();
                });
    }

    @Override
    public void replaceShards(Task<Shard> task) {
        Broadcast<Boxed<Task<Shard>>> sent = spark.broadcast(new Boxed<>(task));
        shardTasks.add(sent);
        JavaRDD<Boxed<Shard>> before = shards;
        shards = cached(map(sent));
        try {
            shards.count();
        } finally {
            before.unpersist(false);
        }
    }

    @Override
    public <S extends Serializable, R extends Serializable> List<R> advance(
            Task<S> rebuild, @Nullable Step<S, S> step, Step<S, R> query) {
        @SuppressWarnings("unchecked") // A step takes the state that the last call made.
        StateRdd<S> previous = (StateRdd<S>) current;
        Broadcast<Boxed<Step<S, S>>> sentStep = step == null ? null : spark.broadcast(new Boxed<>(step));
        int[] expected = fingerprints();
        StateRdd<S> next =
                new StateRdd<>(shards.rdd(), expected, spark.broadcast(new Boxed<>(rebuild)), sentStep, previous);
        next.setName("Hinge gradient").persist(StorageLevel.MEMORY_AND_DISK());
        current = next;
        try {
            return unboxed(next.toJavaRDD().zipPartitions(shards, (state, shard) -> {
                Partition partition = partition(TaskContext.getPartitionId(), last(shard), expected);
                return List.of(new Boxed<>(query.run(partition, last(state).value())))
                        .iterator();
            }));
        } finally {
            next.cutLineage();
            if (previous != null) {
                previous.release();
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
        shards.unpersist(false);
        shardTasks.forEach(Broadcast::destroy);
    }
}
