package org.hingesvm.internal.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/** Tells titles, the header and the first row of data apart, from a table's first rows. */
final class TableStart {
    static final String SETTLE_HEADER =
            "may be a header or data; say which with ReadOptions.header(true) or ReadOptions.header(false)";

    private final List<Cells> rows;
    private final TableHints hints;
    private final int width;
    private final int first;
    private final boolean hasHeader;

    TableStart(List<Cells> rows, TableHints hints, String source) throws FormatException {
        this.rows = rows;
        this.hints = hints;
        width = usualWidth(rows);
        first = afterTitles();
        Cells row = rows.get(first);
        Boolean declared = hints.header();
        hasHeader = declared != null ? declared : isHeader(first);
        if (declared == null && !hasHeader && (hasWordAboveNumbers(first) || countsFromZero(row))) {
            throw new FormatException(source, row.line(), "the row " + row.quoted() + " " + SETTLE_HEADER);
        }
    }

    @Nullable
    Cells header() {
        return hasHeader ? rows.get(first) : null;
    }

    /** The header, or else the first row of data. */
    Cells firstRow() {
        return rows.get(first);
    }

    /** The first rows of data. */
    List<Cells> body() {
        return rows.subList(hasHeader ? first + 1 : first, rows.size());
    }

    int width() {
        return hasHeader ? firstRow().width() : Math.max(width, firstRow().width());
    }

    /** Whether a column is mostly numbers in the first rows of data. */
    boolean holdsNumbers(int column) {
        return isMostlyNumbers(body(), column);
    }

    private static int usualWidth(List<Cells> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = rows.get(rows.size() - 1).width();
        for (Cells row : rows) {
            boolean likeData = row.numberCount() > 0 && !row.startsLikeComment();
            if (likeData && counts.merge(row.width(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
                usual = row.width();
            }
        }
        return usual;
    }

    /** Above a header, anything that does not fit the table is a title. Above data, only a few words are. */
    private int afterTitles() {
        int last = rows.size() - 1;
        int fitting = 0;
        while (fitting < last
                && (rows.get(fitting).width() != width || rows.get(fitting).startsLikeComment())) {
            fitting++;
        }
        if (!Boolean.FALSE.equals(hints.header()) && isHeader(fitting)) {
            return fitting;
        }
        int index = 0;
        while (index < last && isTitle(index)) {
            index++;
        }
        return index;
    }

    private boolean isTitle(int index) {
        Cells row = rows.get(index);
        if (row.startsLikeComment() && row.width() != width) {
            return true;
        }
        return row.numberCount() == 0 && 2 * row.filledCount() <= width && !holdsKnownNames(row) && !isLoneLabel(index);
    }

    /** A row that has lost all its numbers must be refused, not skipped. */
    private boolean isLoneLabel(int index) {
        int column = rows.get(index).width() - 1;
        String cell = rows.get(index).get(column);
        return Tokens.isMissing(cell)
                || rows.stream()
                        .skip(index + 1L)
                        .anyMatch(row -> row.get(column).equals(cell));
    }

    private boolean isHeader(int index) {
        Cells row = rows.get(index);
        return holdsKnownNames(row)
                || (row.numberCount() == 0 && (index == rows.size() - 1 || hasWordAboveNumbers(index)));
    }

    private boolean holdsKnownNames(Cells row) {
        Header names = new Header(row);
        ColumnChoice label = hints.label();
        if (label != null && label.name() != null && label.number() < 0 && names.has(label.name())) {
            return true;
        }
        return hints.matchesByName() && hints.modelNames().columns().stream().allMatch(names::has);
    }

    private boolean hasWordAboveNumbers(int index) {
        Cells row = rows.get(index);
        List<Cells> below = rows.subList(index + 1, rows.size());
        for (int column = 0; column < row.width(); column++) {
            String cell = row.get(column);
            if (!CellNumbers.looksNumeric(cell) && !Tokens.isMissing(cell) && isMostlyNumbers(below, column)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isMostlyNumbers(List<Cells> rows, int column) {
        long numbers = rows.stream()
                .filter(row -> CellNumbers.looksNumeric(row.get(column)))
                .count();
        return 2 * numbers >= Math.max(1, rows.size());
    }

    /** The header that pandas gives to columns without names, perhaps after that of its index. */
    private static boolean countsFromZero(Cells row) {
        int start = row.get(0).isEmpty() ? 1 : 0;
        for (int column = start; column < row.width(); column++) {
            if (!row.get(column).equals(Integer.toString(column - start))) {
                return false;
            }
        }
        return row.width() - start > 2;
    }
}
