package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.TreeMap;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.train.Classes;
import org.jspecify.annotations.Nullable;

/** The training rows of one partition that weigh more than 0. */
public record Shard(SparseRows features, double[] labels, double[] weights, Stats stats) implements Serializable {
    public static final int MOST_CLASSES = Classes.MOST;

    /** The vector size of a partition without rows. */
    public static final int NO_SIZE = -1;

    /**
     * What the driver learns of a shard.
     *
     * @param classSizes the number of rows with each label; empty for a regression
     * @param fingerprint tells whether a shard that was computed again has the same rows
     * @param fault why the partition cannot be used, or null
     */
    public record Stats(
            int rows,
            long bytes,
            int vectorSize,
            TreeMap<Double, Integer> classSizes,
            int fingerprint,
            @Nullable String fault)
            implements Serializable {}

    public static Shard of(
            SparseRows rows,
            double[] rowLabels,
            double[] rowWeights,
            int vectorSize,
            TreeMap<Double, Integer> classSizes,
            @Nullable String fault) {
        int[] order = contentOrder(rows, rowLabels, rowWeights);
        SparseRows features = rows.select(order);
        double[] labels = Gather.doubles(rowLabels, order);
        double[] weights = Gather.doubles(rowWeights, order);
        long bytes = (long) features.nonZeros() * (Integer.BYTES + Double.BYTES)
                + (long) labels.length * (Integer.BYTES + 2 * Double.BYTES);
        int fingerprint = Arrays.deepHashCode(
                new Object[] {features.starts(), features.indices(), features.values(), labels, weights});
        return new Shard(
                features, labels, weights, new Stats(labels.length, bytes, vectorSize, classSizes, fingerprint, fault));
    }

    /** After a shuffle the rows arrive in another order each time. */
    private static int[] contentOrder(SparseRows rows, double[] labels, double[] weights) {
        int[] hashes = new int[rows.size()];
        Arrays.setAll(hashes, row -> rows.row(row).hashCode());
        int[] order = Gather.all(rows.size());
        IntArrays.mergeSort(order, (one, other) -> {
            int sign = hashes[one] != hashes[other]
                    ? Integer.compare(hashes[one], hashes[other])
                    : compare(rows, one, other);
            sign = sign == 0 ? Double.compare(labels[one], labels[other]) : sign;
            return sign == 0 ? Double.compare(weights[one], weights[other]) : sign;
        });
        return order;
    }

    private static int compare(SparseRows rows, int one, int other) {
        int[] at = rows.starts();
        int sign = Arrays.compare(rows.indices(), at[one], at[one + 1], rows.indices(), at[other], at[other + 1]);
        return sign != 0
                ? sign
                : Arrays.compare(rows.values(), at[one], at[one + 1], rows.values(), at[other], at[other + 1]);
    }
}
