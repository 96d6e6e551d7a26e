package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.train.Classes;
import org.hingesvm.internal.train.DataChecks;
import org.jspecify.annotations.Nullable;

/**
 * The training rows of one partition that weigh more than 0. No row has a feature 0.
 *
 * @param rowsByClass each class's rows, in ascending order; empty for a regression
 */
public record Shard(
        SparseRows features, double[] labels, double[] weights, TreeMap<Double, int[]> rowsByClass, Stats stats)
        implements Serializable {
    public static final int MOST_CLASSES = Classes.MOST;
    public static final double LARGEST_NUMBER = DataChecks.LARGEST_NUMBER;

    /** The vector size of a partition without rows. */
    public static final int NO_SIZE = -1;

    /**
     * What the driver learns of a shard.
     *
     * @param vectorSize no feature's index is larger
     * @param weight that of all the rows
     * @param largestValue the largest magnitude of any feature
     * @param classSizes the number of rows with each label; empty for a regression
     * @param fingerprint tells whether a shard that was computed again has the same rows
     * @param fault why the partition cannot be used, or null
     */
    public record Stats(
            int rows,
            long bytes,
            int vectorSize,
            double weight,
            double leastLabel,
            double greatestLabel,
            double largestValue,
            TreeMap<Double, Integer> classSizes,
            int fingerprint,
            @Nullable String fault)
            implements Serializable {

        /** The same over all shards. */
        public static Stats total(List<Stats> all) {
            TreeMap<Double, Integer> classSizes = new TreeMap<>();
            all.forEach(each -> each.classSizes.forEach((label, size) -> classSizes.merge(label, size, Integer::sum)));
            return new Stats(
                    Math.toIntExact(all.stream().mapToLong(Stats::rows).sum()),
                    all.stream().mapToLong(Stats::bytes).sum(),
                    all.stream().mapToInt(Stats::vectorSize).max().orElse(NO_SIZE),
                    all.stream().mapToDouble(Stats::weight).sum(),
                    all.stream().mapToDouble(Stats::leastLabel).min().orElse(0),
                    all.stream().mapToDouble(Stats::greatestLabel).max().orElse(0),
                    all.stream().mapToDouble(Stats::largestValue).max().orElse(0),
                    classSizes,
                    0,
                    null);
        }

        /** The labels in ascending order; empty for a regression. */
        public double[] classes() {
            return classSizes.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        }

        int classSize(double label) {
            return classSizes.getOrDefault(label, 0);
        }
    }

    /** The shard of some rows, which does not depend on their order. */
    public static Shard of(
            SparseRows rows,
            double[] rowLabels,
            double[] rowWeights,
            int vectorSize,
            boolean hasClasses,
            @Nullable String fault) {
        int[] order = contentOrder(rows, rowLabels, rowWeights);
        SparseRows features = rows.select(order);
        double[] labels = Gather.doubles(rowLabels, order);
        double[] weights = Gather.doubles(rowWeights, order);
        TreeMap<Double, int[]> rowsByClass = hasClasses ? byClass(labels) : new TreeMap<>();
        TreeMap<Double, Integer> classSizes = new TreeMap<>();
        rowsByClass.forEach((label, ofClass) -> classSizes.put(label, ofClass.length));
        Stats stats = new Stats(
                labels.length,
                (long) features.nonZeros() * (Integer.BYTES + Double.BYTES)
                        + (long) labels.length * (Integer.BYTES + 2 * Double.BYTES),
                vectorSize,
                Arrays.stream(weights).sum(),
                Arrays.stream(labels).min().orElse(Double.POSITIVE_INFINITY),
                Arrays.stream(labels).max().orElse(Double.NEGATIVE_INFINITY),
                Arrays.stream(features.values()).map(Math::abs).max().orElse(0),
                classSizes,
                Arrays.deepHashCode(
                        new Object[] {features.starts(), features.indices(), features.values(), labels, weights}),
                fault);
        return new Shard(features, labels, weights, rowsByClass, stats);
    }

    int[] rowsOf(double label) {
        return rowsByClass.getOrDefault(label, new int[0]);
    }

    /** The stats stay those of the rows that were read. */
    Shard scaled(Scaling scaling) {
        return new Shard(scaling.apply(features), labels, weights, rowsByClass, stats);
    }

    static TreeMap<Double, int[]> byClass(double[] labels) {
        Map<Double, IntArrayList> lists = new HashMap<>();
        for (int row = 0; row < labels.length; row++) {
            lists.computeIfAbsent(labels[row], label -> new IntArrayList()).add(row);
        }
        TreeMap<Double, int[]> rows = new TreeMap<>();
        lists.forEach((label, list) -> rows.put(label, list.toIntArray()));
        return rows;
    }

    /** After a shuffle the rows arrive in another order each time. */
    private static int[] contentOrder(SparseRows rows, double[] labels, double[] weights) {
        int[] hashes = new int[rows.size()];
        Arrays.setAll(hashes, row -> HashCommon.mix(rows.row(row).hashCode()));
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
