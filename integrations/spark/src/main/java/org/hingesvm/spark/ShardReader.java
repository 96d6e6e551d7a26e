package org.hingesvm.spark;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Iterator;
import java.util.TreeMap;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.train.Classes;
import org.jspecify.annotations.Nullable;

/** Checks a partition's rows of features, label and weight, and packs them into a {@link Shard}. */
final class ShardReader {
    private static final double LARGEST_NUMBER = 1e50;

    private final boolean hasClasses;
    private final SparseRowsBuilder features = new SparseRowsBuilder();
    private final DoubleArrayList labels = new DoubleArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final TreeMap<Double, Integer> classSizes = new TreeMap<>();
    private int vectorSize = Shard.NO_SIZE;

    private ShardReader(boolean hasClasses) {
        this.hasClasses = hasClasses;
    }

    /** A bad row is reported in the census and not thrown, because Spark would retry the task and bury the message. */
    static Shard read(Iterator<Row> rows, int partition, boolean hasClasses) {
        ShardReader reader = new ShardReader(hasClasses);
        for (long place = 0; rows.hasNext(); place++) {
            Row row = rows.next();
            try {
                reader.add(row);
            } catch (IllegalArgumentException fault) {
                return new ShardReader(hasClasses)
                        .finish("row " + place + " of partition " + partition + ": " + fault.getMessage());
            }
        }
        return reader.finish(null);
    }

    static void requireFewClasses(int count) {
        if (count > Classes.MOST) {
            throw new IllegalArgumentException("there are more than " + Classes.MOST
                    + " classes, which is the limit; regression is HingeRegressor");
        }
    }

    private void add(Row row) {
        double weight = number(row, 2, "weight");
        Require.that(weight >= 0, "the weight must be 0 or more", weight);
        if (weight == 0) {
            return;
        }
        double label = number(row, 1, "label") + 0.0; // Makes −0 and 0 one class.
        if (hasClasses) {
            Require.that(label == Math.rint(label), "a class label must be a whole number", label);
            classSizes.merge(label, 1, Integer::sum);
            requireFewClasses(classSizes.size());
        }
        Vector vector = FeatureVectors.requirePresent(row.getAs(0));
        vectorSize = vectorSize == Shard.NO_SIZE ? vector.size() : vectorSize;
        FeatureVectors.append(vector, vectorSize, features);
        labels.add(label);
        weights.add(weight);
    }

    private static double number(Row row, int column, String name) {
        if (row.isNullAt(column)) {
            throw new IllegalArgumentException("the " + name + " is null");
        }
        double value = row.getDouble(column);
        if (!(Math.abs(value) <= LARGEST_NUMBER)) {
            throw new IllegalArgumentException("the " + name + " must be finite and within ±1e50, but is " + value);
        }
        return value;
    }

    /** Orders the rows by their content, since after a shuffle they arrive in another order each time. */
    private Shard finish(@Nullable String fault) {
        SparseRows rows = features.build();
        int[] hashes = new int[rows.size()];
        Arrays.setAll(hashes, row -> rows.row(row).hashCode());
        int[] order = Gather.all(rows.size());
        IntArrays.mergeSort(
                order,
                (one, other) -> hashes[one] != hashes[other]
                        ? Integer.compare(hashes[one], hashes[other])
                        : compare(rows, one, other));
        return Shard.of(
                rows.select(order),
                Gather.doubles(labels.elements(), order),
                Gather.doubles(weights.elements(), order),
                vectorSize,
                classSizes,
                fault);
    }

    private int compare(SparseRows rows, int one, int other) {
        int[] starts = rows.starts();
        int order = Arrays.compare(
                rows.indices(), starts[one], starts[one + 1], rows.indices(), starts[other], starts[other + 1]);
        if (order == 0) {
            order = Arrays.compare(
                    rows.values(), starts[one], starts[one + 1], rows.values(), starts[other], starts[other + 1]);
        }
        if (order == 0) {
            order = Double.compare(labels.getDouble(one), labels.getDouble(other));
        }
        return order == 0 ? Double.compare(weights.getDouble(one), weights.getDouble(other)) : order;
    }
}
