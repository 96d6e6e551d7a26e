package org.hingesvm.internal.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hingesvm.internal.data.Encoding.Kind;
import org.hingesvm.internal.data.Table;
import org.hingesvm.internal.io.text.Tokens;

/** Turns the cells of one feature column into the values of a {@link Table}, and judges the column once all are read. */
final class ColumnReader {
    private static final int MOST_STRAYS_KEPT = 1_000;

    /** Who says what the column holds. */
    enum Basis {
        /** Its first cells, which the rest may belie. */
        GUESS,
        /** The user, or the file's declaration. */
        DECLARATION,
        /** A model with an encoding. */
        ENCODING,
        /** A model without one, which takes only complete numbers. */
        PLAIN_MODEL
    }

    /** What the readers of one table share. */
    record Context(CellNumbers numbers, Faults faults, TableHints hints) {}

    private final int column;
    private final String name;
    private final Basis basis;
    private final Context context;
    private final Words words = new Words();
    private final Ids ids = new Ids();

    /** Unused until a cell shows what the column holds. */
    private Kind kind;

    private int missingCount;

    // The words among numbers.
    private int strayCount;
    private final Set<String> strays = new HashSet<>();

    ColumnReader(int column, String name, Kind kind, Basis basis, Context context) {
        this.column = column;
        this.name = name;
        this.kind = kind;
        this.basis = basis;
        this.context = context;
    }

    /** What at least half of the filled cells are, where words come last. */
    static Kind guess(List<String> cells) {
        List<String> filled =
                cells.stream().filter(cell -> !Cells.isMissing(cell)).toList();
        if (filled.isEmpty()) {
            return Kind.UNUSED;
        }
        if (2
                        * filled.stream()
                                .filter(cell -> CellNumbers.looksNumeric(cell) || Tokens.isInfinite(cell))
                                .count()
                >= filled.size()) {
            return Kind.NUMBER;
        }
        return 2
                                * filled.stream()
                                        .filter(cell -> !Double.isNaN(Dates.days(cell)))
                                        .count()
                        >= filled.size()
                ? Kind.DATE
                : Kind.CATEGORY;
    }

    Kind kind() {
        return kind;
    }

    boolean holdsCompleteNumbers() {
        return kind == Kind.NUMBER && missingCount == 0;
    }

    /** The cell's value. A bad cell is noted, and gives NaN as a missing one does. */
    double read(String cell, long line) {
        if (kind == Kind.UNUSED && !Cells.isMissing(cell)) {
            kind = guess(List.of(cell));
        }
        if (kind == Kind.CATEGORY) {
            return words.add(cell, line);
        }
        double value = kind == Kind.DATE ? Dates.days(cell) : context.numbers().parse(cell);
        if (Double.isFinite(value)) {
            if (context.hints().model() == null) {
                ids.add(value);
            }
            return value;
        }
        if (Cells.isMissing(cell) && basis != Basis.PLAIN_MODEL) {
            missingCount++;
        } else {
            strayCount++;
            if (strays.size() < MOST_STRAYS_KEPT) {
                strays.add(cell);
            }
            context.faults().add(column, line, cell, () -> whyBad(cell));
        }
        return Double.NaN;
    }

    private String whyBad(String cell) {
        if (Cells.isMissing(cell)) {
            return "is missing, and the model has no median for it, since it was trained on complete numbers; fill the cell";
        }
        String cure = "; correct it, or leave it blank" + (basis == Basis.GUESS ? ", or give " + waysOut() : "");
        if (kind == Kind.DATE) {
            return "is not a date such as 2024-12-31" + cure;
        }
        if (Tokens.isInfinite(cell) || Double.isInfinite(context.numbers().parse(cell))) {
            return "is not finite; correct it, or leave it blank";
        }
        if (CellNumbers.looksNumeric(cell)) {
            return context.numbers().whyNot(cell);
        }
        return Tokens.isUndecoded(cell)
                ? Tokens.UNDECODED
                : "is not a number" + (basis == Basis.PLAIN_MODEL ? "; correct it" : cure);
    }

    private String waysOut() {
        return "ReadOptions.categorical " + choice() + " or ReadOptions.ignoreColumn " + choice();
    }

    /** What an option calls this column. */
    String choice() {
        return name.isEmpty() ? String.valueOf(column + 1) : Tokens.quote(name);
    }

    /** Why the numbers look like ids, or nothing. */
    String evidenceOfIds(int rows) {
        return kind == Kind.NUMBER && strayCount == 0 ? ids.evidence(name, column == 0, rows) : "";
    }

    /** Judges the whole column. Returns why it should be left out, or nothing; any fault is noted. */
    String finish(int rows, long lastLine) {
        if (basis == Basis.GUESS && kind == Kind.UNUSED) {
            return "it is empty";
        }
        if (basis == Basis.GUESS && kind == Kind.NUMBER && mixesIds(rows)) {
            context.faults().clear(column);
            return "it mixes numbers with many different words, like ids";
        }
        if (kind != Kind.CATEGORY) {
            return "";
        }
        String whyUnused = basis == Basis.GUESS ? judgeWords(lastLine) : "";
        if (whyUnused.isEmpty()) {
            complain(words.first(Tokens::isUndecoded), Tokens.UNDECODED);
            complain(words.first(word -> word.indexOf(0) >= 0), "is binary, not text");
        }
        return whyUnused;
    }

    /** As in ticket numbers, some of which have letters. */
    private boolean mixesIds(int rows) {
        return ids.areAllWhole()
                && strayCount >= Math.max(Ids.LEAST_ROWS, rows / 10)
                && 2 * strays.size() > Math.min(strayCount, MOST_STRAYS_KEPT)
                && strays.stream().noneMatch(CellNumbers::looksNumeric);
    }

    private String judgeWords(long lastLine) {
        int firstWord = words.first(word -> !CellNumbers.looksNumeric(word));
        int quantity = words.firstQuantity();
        complain(
                words.total(lastLine),
                "makes the last row look like a sum of the others; remove it, or give " + waysOut());
        if (firstWord > 0 && words.areMostlyNumbers()) {
            complain(
                    firstWord,
                    "is not a number, as most of the column is; correct it, or leave it blank, or give " + waysOut());
        } else if (words.areMostlyDates()) {
            if (context.hints().leavesOutIds()) {
                return "it holds dates or times that are not written like 2024-12-31 23:59";
            }
            complain(
                    Math.max(1, words.first(word -> Dates.looksLikeOne(word) && Double.isNaN(Dates.days(word)))),
                    "looks like a date or a time; write it like 2024-12-31 or 2024-12-31 23:59, or give " + waysOut());
        } else if (quantity > 0) {
            complain(quantity, "is a number with a unit; remove the units, or give " + waysOut());
        } else if (words.areNearlyAllDistinct()) {
            return "nearly all its values differ, like ids, names or free text";
        }
        return "";
    }

    private void complain(int word, String reason) {
        if (word > 0) {
            context.faults().add(column, words.firstLine(word), words.list().get(word), () -> reason);
        }
    }

    String otherSpellings() {
        return words.otherSpellings();
    }

    Table.Column toColumn(String title) {
        return new Table.Column(title, kind, kind == Kind.CATEGORY ? words.list() : List.of(), "");
    }
}
