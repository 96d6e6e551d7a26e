package org.hingesvm.internal.io.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Encoding;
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
    private final int columnCount;

    /** What a row of words above other words is. */
    private enum Verdict {
        HEADER,
        DATA,
        UNSURE
    }

    TableStart(List<Cells> rows, TableHints hints, String source) throws FormatException {
        this.rows = rows;
        this.hints = hints;
        width = usualWidth(rows);
        first = afterTitles();
        Cells row = rows.get(first);
        Boolean declared = hints.header();
        hasHeader = declared != null ? declared : isHeader(first);
        columnCount = hasHeader ? row.width() : widthWithoutHeader();
        if (declared == null
                && !hasHeader
                && (hasWordAboveNumbers(first) || countsFromZero(row) || judgeWords(first) == Verdict.UNSURE)) {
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
        return columnCount;
    }

    /** Last columns count even if they are mostly empty, or wholly empty where the model's table had them. */
    private int widthWithoutHeader() {
        int written = firstRow().texts().size();
        int widest = Math.max(width, firstRow().width());
        for (Cells row : body()) {
            if (row.texts().size() == written && !row.startsLikeComment()) {
                widest = Math.max(widest, row.width());
            }
        }
        Encoding encoding = hints.modelNames().encoding();
        return encoding != null && written <= encoding.columns().size() ? Math.max(widest, written) : widest;
    }

    private static int usualWidth(List<Cells> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = rows.get(rows.size() - 1).width();
        boolean onlyWords = rows.stream().allMatch(row -> row.numberCount() == 0);
        for (Cells row : rows) {
            boolean likeData = (onlyWords || row.numberCount() > 0) && !row.startsLikeComment();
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
        if (!Boolean.FALSE.equals(hints.header())) {
            // A header is wider than the usual row if the last column is mostly empty.
            for (int index = fitting; index >= 0 && hints.certainName() != null; index--) {
                if (holdsKnownNames(rows.get(index))) {
                    return index;
                }
            }
            if (isHeader(fitting)) {
                return fitting;
            }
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
        if (holdsKnownNames(row) || row.numberCount() > 0) {
            return holdsKnownNames(row);
        }
        return hasWordAboveNumbers(index)
                || (index == rows.size() - 1 ? !holdsKnownCategory(row) : judgeWords(index) == Verdict.HEADER);
    }

    /** Categories recur below a row of data, and names do not. */
    private Verdict judgeWords(int index) {
        Cells row = rows.get(index);
        if (row.numberCount() > 0 || 2 * row.filledCount() <= width || holdsKnownCategory(row)) {
            return Verdict.DATA;
        }
        List<Cells> below = rows.subList(index + 1, rows.size());
        int recurring = 0;
        int alone = 0;
        for (int column = 0; column < row.width(); column++) {
            Set<String> cells = new HashSet<>();
            for (Cells other : below) {
                cells.add(other.get(column));
            }
            if (!Cells.isMissing(row.get(column))) {
                recurring += cells.contains(row.get(column)) ? 1 : 0;
                alone += !cells.contains(row.get(column)) && 2 * cells.size() <= below.size() ? 1 : 0;
            }
        }
        return recurring > alone ? Verdict.DATA : recurring == 0 && alone > 0 ? Verdict.HEADER : Verdict.UNSURE;
    }

    private boolean holdsKnownCategory(Cells row) {
        Encoding encoding = hints.modelNames().encoding();
        Set<String> cells = new HashSet<>(row.texts());
        cells.remove(Encoding.MISSING);
        return encoding != null
                && encoding.columns().stream()
                        .anyMatch(column -> column.categories().stream().anyMatch(cells::contains));
    }

    private boolean holdsKnownNames(Cells row) {
        Header names = new Header(row);
        String label = hints.labelName();
        List<String> known = hints.modelHeader();
        return (label != null && names.has(label))
                || (!known.isEmpty() && known.stream().allMatch(names::has));
    }

    private boolean hasWordAboveNumbers(int index) {
        Cells row = rows.get(index);
        List<Cells> below = rows.subList(index + 1, rows.size());
        for (int column = 0; column < row.width(); column++) {
            String cell = row.get(column);
            if (!CellNumbers.looksNumeric(cell)
                    && !Tokens.isMissing(cell)
                    && !Cells.isMissing(cell)
                    && isMostlyNumbers(below, column)) {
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
