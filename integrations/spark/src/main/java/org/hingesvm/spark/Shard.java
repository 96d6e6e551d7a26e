package org.hingesvm.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.TreeMap;
import org.hingesvm.internal.data.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * The training rows of one partition that weigh more than 0. Like all that Spark moves for us, it goes through Java
 * serialisation even under Kryo, which cannot rebuild records.
 */
@DefaultSerializer(JavaSerializer.class)
record Shard(SparseRows features, double[] labels, double[] weights, Census census) implements Serializable {
    /** The vector size of a partition without rows. */
    static final int NO_SIZE = -1;

    /**
     * What the driver learns of a shard.
     *
     * @param classSizes the number of rows with each label; empty for a regression
     * @param fingerprint tells whether a shard that was computed again has the same rows
     * @param fault why the partition cannot be used, or null
     */
    @DefaultSerializer(JavaSerializer.class)
    record Census(
            int rows,
            long bytes,
            int vectorSize,
            TreeMap<Double, Integer> classSizes,
            int fingerprint,
            @Nullable String fault)
            implements Serializable {}

    static Shard of(
            SparseRows features,
            double[] labels,
            double[] weights,
            int vectorSize,
            TreeMap<Double, Integer> classSizes,
            @Nullable String fault) {
        long bytes = (long) features.nonZeros() * (Integer.BYTES + Double.BYTES)
                + (long) labels.length * (Integer.BYTES + 2 * Double.BYTES);
        int fingerprint = Arrays.deepHashCode(
                new Object[] {features.starts(), features.indices(), features.values(), labels, weights});
        return new Shard(
                features,
                labels,
                weights,
                new Census(labels.length, bytes, vectorSize, classSizes, fingerprint, fault));
    }
}
