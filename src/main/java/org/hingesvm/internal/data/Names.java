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
 * @param encoding how the features came from a raw table, or null if they are its columns as they stood
 */
public record Names(
        List<String> labels,
        List<String> columns,
        @Nullable String labelColumn,
        int width,
        @Nullable Encoding encoding) {
    public static final Names NONE = new Names(List.of(), List.of(), null);

    public Names {
        labels = List.copyOf(labels);
        columns = List.copyOf(columns);
    }

    public Names(List<String> labels, List<String> columns, @Nullable String labelColumn) {
        this(labels, columns, labelColumn, columns.size(), null);
    }

    /** The names of a table with this encoding. */
    public static Names of(List<String> labels, Encoding encoding) {
        List<String> features = encoding.featureNames();
        int label = encoding.labelColumn();
        String labelName = label < 0 ? "" : encoding.columns().get(label).name();
        return new Names(labels, features, labelName.isEmpty() ? null : labelName, features.size(), encoding);
    }

    public Names withLabels(List<String> newLabels) {
        return new Names(newLabels, columns, labelColumn, width, encoding);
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
