package org.hingesvm.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.hingesvm.internal.io.text.Tokens;

/** One row of a table, without the blanks around its cells, and the line on which it ends. */
record Cells(long line, List<String> texts) {
    /** What spreadsheets, databases and pandas write for a missing feature, beside the usual. A label may be any of these. */
    static final List<String> ALSO_MISSING = List.of("#NAME?", "#NULL!", "#SPILL!", "#CALC!", "<NA>", "NaT", "\\N");

    /** Whether a feature's cell holds no value. An infinite one is a bad value, not a missing one. */
    static boolean isMissing(String cell) {
        return (Tokens.isMissing(cell) && !Tokens.isInfinite(cell)) || ALSO_MISSING.contains(cell);
    }

    static Cells of(CSVRecord record, long line) {
        List<String> texts = new ArrayList<>(record.size());
        for (String text : record.values()) {
            texts.add(Tokens.trim(text));
        }
        return new Cells(line, texts);
    }

    /** A cell, or nothing if the row ends before it. */
    String get(int column) {
        return column < texts.size() ? texts.get(column) : "";
    }

    /** The number of cells, less the empty ones that spreadsheets add at the end. */
    int width() {
        int width = texts.size();
        while (width > 0 && texts.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    int filledCount() {
        return (int) texts.stream().filter(text -> !text.isEmpty()).count();
    }

    int numberCount() {
        return (int) texts.stream().filter(CellNumbers::looksNumeric).count();
    }

    boolean startsLikeComment() {
        return get(0).startsWith("#");
    }

    String quoted() {
        return Tokens.quote(String.join(", ", texts));
    }
}
