package org.hingesvm;

import java.io.Serializable;
import org.hingesvm.internal.data.RowView;

/**
 * The non-zero features of one example, in order of rising index. Rows with the same features are equal.
 * Immutable and safe to share between threads.
 */
public sealed interface Row extends Serializable permits RowView {
    /**
     * Returns a row of the given features, which may come in any order. The arrays are copied, and zeros
     * are dropped.
     *
     * @param indices feature indices, distinct and not negative
     * @param values one finite value for each index
     */
    static Row sparse(int[] indices, double[] values) {
        return RowView.sparse(indices, values);
    }

    /**
     * Returns a row whose features are numbered from 1, as in LIBSVM files.
     *
     * @param values finite values of the features 1, 2, 3 and so on
     */
    static Row dense(double... values) {
        return RowView.dense(values);
    }

    /** Returns the number of non-zero features. */
    int size();

    /**
     * Returns the feature index of an entry.
     *
     * @param entry from 0 to {@code size() - 1}
     */
    int index(int entry);

    /**
     * Returns the value of an entry.
     *
     * @param entry from 0 to {@code size() - 1}
     */
    double value(int entry);

    /**
     * Returns the value of a feature, which is 0 if the row lacks it.
     *
     * @param index the feature's index
     */
    double feature(int index);
}
