package org.hingesvm.spark;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.distributed.Shard;
import org.jspecify.annotations.Nullable;

/** Checks a partition's rows of features, label and weight, and packs them into a {@link Shard}. */
final class ShardReader {
    private final boolean hasClasses;
    private final SparseRowsBuilder features = new SparseRowsBuilder();
    private final DoubleArrayList labels = new DoubleArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final Set<Double> classes = new HashSet<>();
    private int vectorSize = Shard.NO_SIZE;

    private ShardReader(boolean hasClasses) {
        this.hasClasses = hasClasses;
    }

    /** A bad row is reported in the stats and not thrown, because Spark would retry the task and bury the message. */
    static Shard read(Iterator<Row> rows, int partition, boolean hasClasses) {
        ShardReader reader = new ShardReader(hasClasses);
        for (long index = 0; rows.hasNext(); index++) {
            Row row = rows.next();
            try {
                reader.add(row);
            } catch (IllegalArgumentException fault) {
                return new ShardReader(hasClasses)
                        .finish("row " + index + " of partition " + partition + ": " + fault.getMessage());
            }
        }
        return reader.finish(null);
    }

    static void requireFewClasses(int count) {
        if (count > Shard.MOST_CLASSES) {
            throw new IllegalArgumentException("there are more than " + Shard.MOST_CLASSES
                    + " classes, which is the limit; regression is HingeRegressor");
        }
    }

    private void add(Row row) {
        double weight = number(row, 2, "weight");
        require(weight >= 0, "the weight must be 0 or more", weight);
        if (weight == 0) {
            return;
        }
        double label = number(row, 1, "label") + 0.0; // Makes −0 and 0 one class.
        if (hasClasses) {
            require(label == Math.rint(label), "a class label must be a whole number", label);
            classes.add(label);
            requireFewClasses(classes.size());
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
        if (!(Math.abs(value) <= Shard.LARGEST_NUMBER)) {
            throw new IllegalArgumentException("the " + name + " must be finite and within ±1e50, but is " + value);
        }
        return value;
    }

    private Shard finish(@Nullable String fault) {
        return Shard.of(
                features.build(), labels.toDoubleArray(), weights.toDoubleArray(), vectorSize, hasClasses, fault);
    }

    private static void require(boolean holds, String rule, double value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but is " + value);
        }
    }
}
