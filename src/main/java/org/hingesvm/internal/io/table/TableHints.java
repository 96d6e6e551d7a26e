package org.hingesvm.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.data.Names;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a table before it is read. What is not known is null, or 0 for a character.
 *
 * @param ignored the columns to leave out
 * @param model the names of the model that will predict the rows
 */
public record TableHints(
        @Nullable ColumnChoice label,
        List<ColumnChoice> ignored,
        @Nullable Boolean header,
        char delimiter,
        char decimalMark,
        @Nullable Names model) {
    public static final TableHints NONE = new TableHints(null, List.of(), null, '\0', '\0', null);

    public static boolean canDelimit(char symbol) {
        return !Character.isLetterOrDigit(symbol) && "\0\r\n\".+-".indexOf(symbol) < 0;
    }

    public TableHints withLabel(ColumnChoice column) {
        return new TableHints(column, ignored, header, delimiter, decimalMark, model);
    }

    public TableHints ignoring(ColumnChoice column) {
        List<ColumnChoice> more = new ArrayList<>(ignored);
        more.add(column);
        return new TableHints(label, List.copyOf(more), header, delimiter, decimalMark, model);
    }

    public TableHints withHeader(boolean present) {
        return new TableHints(label, ignored, present, delimiter, decimalMark, model);
    }

    public TableHints withMarks(char newDelimiter, char newDecimalMark) {
        return new TableHints(label, ignored, header, newDelimiter, newDecimalMark, model);
    }

    public TableHints withModel(Names names) {
        return new TableHints(label, ignored, header, delimiter, decimalMark, names);
    }

    /** Whether the user gave an option that only a table has a use for. */
    public boolean hasOptions() {
        return label != null || !ignored.isEmpty() || header != null || delimiter != 0 || decimalMark != 0;
    }

    /** Whether the columns are to be matched with those of a model. */
    public boolean matchesByName() {
        return !modelNames().columns().isEmpty();
    }

    public Names modelNames() {
        return model == null ? Names.NONE : model;
    }
}
