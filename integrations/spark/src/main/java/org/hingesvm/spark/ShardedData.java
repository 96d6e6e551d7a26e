package org.hingesvm.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.hingesvm.internal.distributed.Shard;

/** Turns a frame into shards, and checks what the driver learns of them. */
final class ShardedData {
    /** A regression has two variables for each row, and their ids are ints. */
    private static final long MOST_ROWS = Integer.MAX_VALUE / 2;

    private ShardedData() {}

    /** One shard for each partition of the data. */
    static JavaRDD<Boxed<Shard>> shard(Dataset<?> data, HingeParams stage, boolean hasClasses) {
        String weights = stage.getOrDefault(stage.weightCol());
        return data.select(
                        Schemas.column(data.schema(), stage.getOrDefault(stage.featuresCol())),
                        Schemas.column(data.schema(), stage.getOrDefault(stage.labelCol()))
                                .cast(DataTypes.DoubleType),
                        (weights.isEmpty() ? functions.lit(1) : Schemas.column(data.schema(), weights))
                                .cast(DataTypes.DoubleType))
                .javaRDD()
                .mapPartitionsWithIndex(
                        (partition, rows) -> List.of(new Boxed<>(ShardReader.read(rows, partition, hasClasses)))
                                .iterator(),
                        false);
    }

    /** Refuses data that cannot be trained on, and returns the stats of the whole. */
    static Shard.Stats check(List<Shard.Stats> shards) {
        int vectorSize = Shard.NO_SIZE;
        long rows = 0;
        for (Shard.Stats stats : shards) {
            if (stats.fault() != null) {
                throw new IllegalArgumentException(stats.fault());
            }
            vectorSize = vectorSize == Shard.NO_SIZE ? stats.vectorSize() : vectorSize;
            if (stats.rows() > 0 && stats.vectorSize() != vectorSize) {
                throw new IllegalArgumentException(FeatureVectors.mixedSizes(stats.vectorSize(), vectorSize));
            }
            rows += stats.rows();
        }
        if (rows == 0) {
            throw new IllegalArgumentException("the data has no rows to train on, or none with a weight above 0");
        }
        if (rows > MOST_ROWS) {
            throw new IllegalArgumentException("the data has " + rows + " rows, and the limit is " + MOST_ROWS);
        }
        Shard.Stats total = Shard.Stats.total(shards);
        ShardReader.requireFewClasses(total.classSizes().size());
        return total;
    }
}
