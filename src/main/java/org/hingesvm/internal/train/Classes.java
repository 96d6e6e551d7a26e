package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;

/**
 * The classes of the training rows, in model order: by first appearance, except that +1 comes before −1.
 *
 * @param ofRow each row's class as an index into {@code labels}, or −1 for a row that takes no part
 */
public record Classes(double[] labels, int[] ofRow) {
    /** Half a million one-vs-one problems. More is almost surely a regression that is being trained as classes. */
    public static final int MOST = 1000;

    /** Finds the classes among the given rows. */
    static Classes of(Examples data, int[] rows) {
        Double2IntOpenHashMap indices = new Double2IntOpenHashMap();
        indices.defaultReturnValue(-1);
        DoubleArrayList labels = new DoubleArrayList();
        int[] ofRow = new int[data.size()];
        Arrays.fill(ofRow, -1);
        for (int row : rows) {
            double label = data.label(row) + 0.0; // Makes −0 and 0 one class.
            ofRow[row] = indices.get(label);
            if (ofRow[row] < 0) {
                requireClass(data, row, labels.size());
                ofRow[row] = labels.size();
                indices.put(label, labels.size());
                labels.add(label);
            }
        }
        double[] found = labels.toDoubleArray();
        double[] ordered = inModelOrder(found);
        if (!Arrays.equals(ordered, found)) {
            for (int row : rows) {
                ofRow[row] = 1 - ofRow[row];
            }
        }
        return new Classes(ordered, ofRow);
    }

    /** The labels as they come, except that the two classes −1 and +1 swap, as in a LIBSVM model. */
    public static double[] inModelOrder(double[] labels) {
        return labels.length == 2 && labels[0] == -1 && labels[1] == 1 ? new double[] {1, -1} : labels;
    }

    private static void requireClass(Examples data, int row, int classesSoFar) {
        double label = data.label(row);
        if (label != Math.rint(label)) {
            throw new IllegalArgumentException(data.origin().describe(row) + ": the class label "
                    + Names.numberText(label) + " is not a whole number; regression is Svm.regressor()");
        }
        if (classesSoFar == MOST) {
            throw new IllegalArgumentException(data.origin().describe(row) + ": there are more than " + MOST
                    + " classes, which is the limit; regression is Svm.regressor()");
        }
    }

    public int count() {
        return labels.length;
    }

    /** The class with this label, or −1. */
    public int indexOf(double label) {
        int index = labels.length - 1;
        while (index >= 0 && labels[index] != label) {
            index--;
        }
        return index;
    }

    /** The summed weight of each class. */
    double[] totals(double[] weights) {
        double[] totals = new double[count()];
        for (int row = 0; row < ofRow.length; row++) {
            if (ofRow[row] >= 0) {
                totals[ofRow[row]] += weights[row];
            }
        }
        return totals;
    }

    /** The given rows of each class, in their order. */
    public int[][] split(int[] rows) {
        int[] counts = new int[count()];
        for (int row : rows) {
            counts[ofRow[row]]++;
        }
        int[][] byClass = new int[count()][];
        for (int each = 0; each < byClass.length; each++) {
            byClass[each] = new int[counts[each]];
            counts[each] = 0;
        }
        for (int row : rows) {
            byClass[ofRow[row]][counts[ofRow[row]]++] = row;
        }
        return byClass;
    }

    /** One nameless class of the given rows, for the types that have no classes. */
    static Classes single(int rowCount, int[] rows) {
        int[] ofRow = new int[rowCount];
        Arrays.fill(ofRow, -1);
        for (int row : rows) {
            ofRow[row] = 0;
        }
        return new Classes(new double[1], ofRow);
    }
}
