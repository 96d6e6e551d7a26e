package org.hingesvm.internal.io.table;

import org.hingesvm.internal.data.Names;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a table before it is read. What is not known is null, or 0 for a character.
 *
 * @param labelNumber from 1; 0 for a table without labels; negative if not known
 * @param model the names of the model that will predict the rows
 */
public record TableHints(
        @Nullable String labelName,
        int labelNumber,
        @Nullable Boolean header,
        char delimiter,
        char decimalMark,
        @Nullable Names model) {
    public static final TableHints NONE = new TableHints(null, -1, null, '\0', '\0', null);

    public static boolean canDelimit(char symbol) {
        return !Character.isLetterOrDigit(symbol) && "\0\r\n\".+-".indexOf(symbol) < 0;
    }

    public TableHints withLabelColumn(@Nullable String name, int number) {
        return new TableHints(name, number, header, delimiter, decimalMark, model);
    }

    public TableHints withHeader(boolean present) {
        return new TableHints(labelName, labelNumber, present, delimiter, decimalMark, model);
    }

    public TableHints withMarks(char newDelimiter, char newDecimalMark) {
        return new TableHints(labelName, labelNumber, header, newDelimiter, newDecimalMark, model);
    }

    public TableHints withModel(Names names) {
        return new TableHints(labelName, labelNumber, header, delimiter, decimalMark, names);
    }

    /** Whether the user gave an option that only a table has a use for. */
    public boolean hasOptions() {
        return hasLabelColumn() || header != null || delimiter != 0 || decimalMark != 0;
    }

    /** Whether the columns are to be matched with those of a model. */
    public boolean matchesByName() {
        return !modelNames().columns().isEmpty();
    }

    boolean hasLabelColumn() {
        return labelName != null || labelNumber >= 0;
    }

    Names modelNames() {
        return model == null ? Names.NONE : model;
    }
}
