package org.hingesvm.internal.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The words that came with a data set, which its model keeps.
 *
 * @param labels text labels, where a row's label is an index into this list; empty for numbers
 * @param columns names of the features 1, 2, 3 and so on; empty if they have none
 * @param labelColumn the name of the table column that held the labels
 * @param width the number of features of a table or of dense rows, or 0 if the rows are sparse or it is not known
 */
public record Names(
        List<String> labels, List<String> columns, @Nullable String labelColumn, int width) {
    public static final Names NONE = new Names(List.of(), List.of(), null);

    public Names {
        labels = List.copyOf(labels);
        columns = List.copyOf(columns);
    }

    public Names(List<String> labels, List<String> columns, @Nullable String labelColumn) {
        this(labels, columns, labelColumn, columns.size());
    }

    public Names withLabels(List<String> newLabels) {
        return new Names(newLabels, columns, labelColumn, width);
    }

    /** A label as its user wrote it. */
    public String labelText(double label) {
        return labels.isEmpty() ? numberText(label) : labels.get((int) label);
    }

    /** A number that reads back exactly, without a fraction if it is whole. */
    public static String numberText(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
        return whole ? Long.toString((long) value) : Double.toString(value);
    }
}
