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
import org.slf4j.LoggerFactory;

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
    private @Nullable KnownWords knownWords;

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

    /** A model with an encoding takes blanks and new categories, so a title with a row's cells may be a row. */
    void warnOfDoubtfulTitles(String source) {
        if (hasHeader || hints.modelNames().encoding() == null) {
            return;
        }
        for (Cells row : rows.subList(0, first)) {
            if (row.texts().size() >= columnCount && !row.startsLikeComment()) {
                LoggerFactory.getLogger(TableStart.class)
                        .warn(
                                "{}:{}: the row {} is skipped as a title; if it is data, write NA in its empty cells",
                                source,
                                row.line(),
                                row.quoted());
            }
        }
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
            String name = hints.certainName();
            for (int index = fitting; index >= 0 && name != null; index--) {
                if (holdsKnownNames(rows.get(index))) {
                    return headerAtOrAbove(index, name);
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

    /** A row of data holds a column's name too if a class or a category is called the same. */
    private int headerAtOrAbove(int index, String name) {
        Cells row = rows.get(index);
        int column = new Header(row).find(name);
        for (int earlier = 0; earlier < index && !hasWordAboveNumbers(index); earlier++) {
            Cells above = rows.get(earlier);
            boolean hasMoreWords = above.width() >= width && above.numberCount() < row.numberCount();
            boolean namesEmptyCells =
                    above.width() > width && above.width() <= row.texts().size();
            if ((hasMoreWords || namesEmptyCells) && holdsKnownNames(above) && new Header(above).find(name) == column) {
                return earlier;
            }
        }
        return index;
    }

    private boolean isTitle(int index) {
        Cells row = rows.get(index);
        if (row.startsLikeComment() && row.width() != width) {
            return true;
        }
        return row.numberCount() == 0
                && 2 * row.filledCount() <= width
                && !holdsKnownNames(row)
                && !isLoneLabel(index)
                && !knownWords().hasCategoryOrClass(row);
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
        if (knownWords().hasCategory(row)) {
            return false;
        }
        if (hasWordAboveNumbers(index)) {
            return !knownWords().hasCategoryOrClass(row);
        }
        return index == rows.size() - 1 || judgeWords(index) == Verdict.HEADER;
    }

    /** Categories recur below a row of data, and names do not. */
    private Verdict judgeWords(int index) {
        Cells row = rows.get(index);
        if (row.numberCount() > 0
                || 2 * row.filledCount() <= width
                || knownWords().hasCategory(row)) {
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

    /** Only a table without a known header needs these, and a program may read one for each row. */
    private KnownWords knownWords() {
        if (knownWords == null) {
            knownWords = new KnownWords(hints.modelNames());
        }
        return knownWords;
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
                    && isMostlyNumbers(below, column)
                    && !knownWords().isCategory(cell)) {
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
