package org.hingesvm.spark;

import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.jspecify.annotations.Nullable;

/** Turns Spark's vectors, which count from 0, into the engine's rows, which count from 1. */
final class FeatureVectors {
    private FeatureVectors() {}

    static Vector requirePresent(@Nullable Vector vector) {
        if (vector == null) {
            throw new IllegalArgumentException("the feature vector is null");
        }
        return vector;
    }

    /** Adds a vector as a row, or throws with the reason why it cannot be one. */
    static void append(Vector vector, int expectedSize, SparseRowsBuilder rows) {
        if (vector.size() != expectedSize) {
            throw new IllegalArgumentException(mixedSizes(vector.size(), expectedSize));
        }
        SparseVector sparse = vector.toSparse();
        for (int entry = 0; entry < sparse.indices().length; entry++) {
            int index = sparse.indices()[entry];
            double value = sparse.values()[entry];
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(
                        "entry " + index + " of the feature vector is " + value + "; impute it or drop the row");
            }
            rows.addEntry(index + 1, value);
        }
        rows.endRow();
    }

    static String mixedSizes(int found, int expected) {
        return "a feature vector has size " + found + ", but other training vectors have size " + expected;
    }
}
