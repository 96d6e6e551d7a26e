package org.hingesvm.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Names;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a table before it is read. What is not known is null, or 0 for a character.
 *
 * @param requests what the user asked of single columns
 * @param model the names of the model that will predict the rows
 * @param leavesOutIds whether to leave out, unasked, numeric ids and dates that cannot be read
 */
public record TableHints(
        @Nullable ColumnChoice label,
        List<Request> requests,
        @Nullable Boolean header,
        char delimiter,
        char decimalMark,
        @Nullable Names model,
        boolean leavesOutIds) {
    public static final TableHints NONE = new TableHints(null, List.of(), null, '\0', '\0', null, false);

    /** What can be asked of a column. */
    public enum Use {
        IGNORE,
        CATEGORICAL,
        /** Hand its text on, beside whatever else it is used for. */
        KEEP
    }

    /** One column and its use. */
    public record Request(Use use, ColumnChoice column) {}

    public static boolean canDelimit(char symbol) {
        return !Character.isLetterOrDigit(symbol) && "\0\r\n\".+-".indexOf(symbol) < 0;
    }

    public TableHints withLabel(ColumnChoice column) {
        return new TableHints(column, requests, header, delimiter, decimalMark, model, leavesOutIds);
    }

    public TableHints with(Use use, ColumnChoice column) {
        List<Request> more = new ArrayList<>(requests);
        more.add(new Request(use, column));
        return new TableHints(label, List.copyOf(more), header, delimiter, decimalMark, model, leavesOutIds);
    }

    public TableHints withHeader(boolean present) {
        return new TableHints(label, requests, present, delimiter, decimalMark, model, leavesOutIds);
    }

    public TableHints withMarks(char newDelimiter, char newDecimalMark) {
        return new TableHints(label, requests, header, newDelimiter, newDecimalMark, model, leavesOutIds);
    }

    public TableHints withModel(Names names) {
        return new TableHints(label, requests, header, delimiter, decimalMark, names, leavesOutIds);
    }

    public TableHints leavingOutIds() {
        return new TableHints(label, requests, header, delimiter, decimalMark, model, true);
    }

    /** Whether the user gave an option that only a table has a use for. */
    public boolean hasOptions() {
        return label != null || !requests.isEmpty() || header != null || delimiter != 0 || decimalMark != 0;
    }

    /** Whether the rows are for a model that knows the columns of the table it was trained on. */
    public boolean hasModelColumns() {
        return !modelNames().columns().isEmpty();
    }

    /** The names of the columns that the model's features come from, if it has names for them. */
    List<String> modelHeader() {
        Encoding encoding = modelNames().encoding();
        if (encoding == null) {
            return modelNames().columns();
        }
        return encoding.hasHeader()
                ? IntStream.of(encoding.featureColumns())
                        .mapToObj(column -> encoding.columns().get(column).name())
                        .toList()
                : List.of();
    }

    /** The label column's name, if the user gave one that cannot be a number. */
    @Nullable
    String labelName() {
        return label == null || label.number() >= 0 ? null : label.name();
    }

    /** A name that marks a row as the header wherever it stands: the label's, or one of a model with an encoding. */
    @Nullable
    String certainName() {
        return labelName() != null || modelNames().encoding() == null
                ? labelName()
                : modelHeader().stream().findFirst().orElse(null);
    }

    public Names modelNames() {
        return model == null ? Names.NONE : model;
    }
}
