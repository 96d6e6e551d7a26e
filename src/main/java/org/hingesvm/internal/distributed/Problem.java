package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.Formulation;

/**
 * The dual behind one decision function. Its <em>members</em> are the rows of two classes, or all rows of a regression.
 *
 * @param heldOutFold the fold whose rows are left out, so that probabilities can be fitted to them; or {@link #NO_FOLD}
 * @param rows the number of members in all partitions, with any that are held out
 */
record Problem(Formulation formulation, double positiveClass, double negativeClass, int heldOutFold, int rows)
        implements Serializable {
    static final int FOLDS = 5;
    static final int NO_FOLD = -1;

    Problem without(int fold) {
        return new Problem(formulation, positiveClass, negativeClass, fold, rows);
    }

    int variablesPerRow() {
        return formulation.type().isRegression() ? 2 : 1;
    }

    /** The members among a partition's rows, in ascending order. */
    int[] members(Partitions.Partition partition) {
        return formulation.type().isRegression()
                ? Gather.all(partition.shard().labels().length)
                : ofBothClasses(partition, false);
    }

    int[] heldOut(Partitions.Partition partition) {
        return ofBothClasses(partition, true);
    }

    /** A shard's rows are in the order of their hashes, so dealing out each class in turn makes random, stratified folds. */
    private int[] ofBothClasses(Partitions.Partition partition, boolean heldOut) {
        IntArrayList found = new IntArrayList();
        for (double label : new double[] {positiveClass, negativeClass}) {
            int[] ofClass = partition.shard().rowsOf(label);
            for (int rank = 0; rank < ofClass.length; rank++) {
                if (((partition.index() + rank) % FOLDS == heldOutFold) == heldOut) {
                    found.add(ofClass[rank]);
                }
            }
        }
        int[] sorted = found.toIntArray();
        Arrays.sort(sorted);
        return sorted;
    }

    /** The part of the dual that some of the rows with these labels and weights make. */
    DualProblem part(double[] labels, double[] weights, int[] members) {
        double[] targets = Gather.doubles(labels, members);
        if (formulation.type().isClassifier()) {
            for (int member = 0; member < targets.length; member++) {
                targets[member] = targets[member] == positiveClass ? 1 : -1;
            }
        }
        return formulation.state(targets, Gather.doubles(weights, members));
    }
}
