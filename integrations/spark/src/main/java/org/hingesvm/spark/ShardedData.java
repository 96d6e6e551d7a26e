package org.hingesvm.spark;

import java.util.List;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.storage.StorageLevel;
import org.hingesvm.internal.distributed.Shard;

/**
 * The training rows, cached on the executors, and what the driver knows of them.
 *
 * @param allStats one for each partition
 * @param classes the labels in rising order; empty for a regression
 */
record ShardedData(JavaRDD<Boxed<Shard>> shards, List<Shard.Stats> allStats, int vectorSize, double[] classes) {
    /** A regression has two variables for each row, and their ids are ints. */
    private static final long MOST_ROWS = Integer.MAX_VALUE / 2;

    /** One shard for each partition of the data. The caller must unpersist them. */
    static JavaRDD<Boxed<Shard>> shard(Dataset<?> data, HingeParams stage, boolean hasClasses) {
        String weights = stage.getOrDefault(stage.weightCol());
        return data.select(
                        Schemas.column(stage.getOrDefault(stage.featuresCol())),
                        Schemas.column(stage.getOrDefault(stage.labelCol())).cast(DataTypes.DoubleType),
                        (weights.isEmpty() ? functions.lit(1) : Schemas.column(weights)).cast(DataTypes.DoubleType))
                .javaRDD()
                .mapPartitionsWithIndex(
                        (partition, rows) -> List.of(new Boxed<>(ShardReader.read(rows, partition, hasClasses)))
                                .iterator(),
                        false)
                .setName("Hinge rows")
                .persist(StorageLevel.MEMORY_AND_DISK());
    }

    /** Reads the shards, and refuses data that cannot be trained on. */
    static ShardedData of(JavaRDD<Boxed<Shard>> shards) {
        List<Shard.Stats> allStats = shards
                .map(shard -> new Boxed<>(shard.value().stats()))
                .collect()
                .stream()
                .map(Boxed::value)
                .toList();
        TreeSet<Double> classes = new TreeSet<>();
        int vectorSize = Shard.NO_SIZE;
        long rows = 0;
        for (Shard.Stats stats : allStats) {
            if (stats.fault() != null) {
                throw new IllegalArgumentException(stats.fault());
            }
            vectorSize = vectorSize == Shard.NO_SIZE ? stats.vectorSize() : vectorSize;
            if (stats.rows() > 0 && stats.vectorSize() != vectorSize) {
                throw new IllegalArgumentException(FeatureVectors.mixedSizes(stats.vectorSize(), vectorSize));
            }
            classes.addAll(stats.classSizes().keySet());
            rows += stats.rows();
        }
        if (rows == 0) {
            throw new IllegalArgumentException("the data has no rows to train on, or none with a weight above 0");
        }
        if (rows > MOST_ROWS) {
            throw new IllegalArgumentException("the data has " + rows + " rows, and the limit is " + MOST_ROWS);
        }
        ShardReader.requireFewClasses(classes.size());
        return new ShardedData(
                shards,
                allStats,
                vectorSize,
                classes.stream().mapToDouble(Double::doubleValue).toArray());
    }

    long bytes() {
        return allStats.stream().mapToLong(Shard.Stats::bytes).sum();
    }
}
