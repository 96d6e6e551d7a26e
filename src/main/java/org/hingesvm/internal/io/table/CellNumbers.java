package org.hingesvm.internal.io.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The numbers of one table, which all have the same decimal mark. Unless it was given, the mark is that
 * of the first number that can be read in only one way: {@code 1,5} can, and {@code 1,234} cannot.
 */
public final class CellNumbers {
    private static final Pattern GROUPED = Pattern.compile(
            "[-+\u2212]?[1-9]\\d{0,2}([., '\u2019\u00a0\u202f\u2009])\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)[.,]\\d+)?");

    private final boolean pointIsUsual;
    private char mark;

    /** The first number whose point was taken for the decimal mark, until another shows that it is. */
    private @Nullable String doubtful;

    /** Semicolons are a sign of a locale in which {@code 1.234} may be a whole number. */
    CellNumbers(char mark, char delimiter) {
        this.mark = mark;
        pointIsUsual = delimiter != ';';
    }

    public static boolean looksNumeric(String cell) {
        return !Double.isNaN(read(cell, '.')) || !Double.isNaN(read(cell, ','));
    }

    /** Takes the decimal mark from this cell, if it shows it and no earlier one did. */
    void observe(String cell) {
        if ((mark == 0 || doubtful != null) && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)) {
            boolean withPoint = !Double.isNaN(read(cell, '.'));
            boolean withComma = !Double.isNaN(read(cell, ','));
            if (withPoint && !withComma) {
                mark = '.';
                doubtful = null;
            } else if (withComma && !withPoint && mark == 0) {
                mark = ',';
            }
        }
    }

    /** The cell's value, or NaN if it has none or two. */
    double parse(String cell) {
        observe(cell);
        if (mark == 0 && looksNumericWith(cell, '.') && pointIsUsual) {
            mark = '.';
            doubtful = cell;
        }
        if (mark == 0 && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)) {
            return Double.NaN;
        }
        return read(cell, mark == 0 ? '.' : mark);
    }

    /** A model does not record the mark, so a table that does not show it may be read otherwise than in training. */
    void warnIfMarkWasAssumed(String source) {
        if (doubtful != null) {
            LoggerFactory.getLogger(CellNumbers.class)
                    .warn(
                            "{}: {} is read with a decimal point, but no number shows whether points mark decimals or thousands; say which with ReadOptions.decimalMark",
                            source,
                            Tokens.quote(doubtful));
        }
    }

    /** Why {@link #parse} gave no finite number, as the end of a sentence about the cell. */
    String whyNot(String cell) {
        if (!looksNumeric(cell) || Double.isInfinite(parse(cell))) {
            return Tokens.whyNotANumber(cell.replace(',', '.'));
        }
        if (mark == 0) {
            return "may have decimals or thousands; say which with ReadOptions.decimalMark";
        }
        return "does not fit this table's decimal " + (mark == '.' ? "point" : "comma")
                + "; correct it, or give ReadOptions.decimalMark";
    }

    private static boolean looksNumericWith(String cell, char symbol) {
        return cell.indexOf(symbol) >= 0 && looksNumeric(cell);
    }

    private static double read(String cell, char mark) {
        char otherMark = mark == '.' ? ',' : '.';
        if (cell.indexOf(otherMark) < 0 && !cell.endsWith(",")) {
            double value = NumberScanner.parse(cell.replace(mark, '.'));
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        Matcher grouped = GROUPED.matcher(cell);
        if (!grouped.matches() || grouped.group(1).charAt(0) == mark) {
            return Double.NaN;
        }
        String plain = cell.replace(grouped.group(1), "");
        return plain.indexOf(otherMark) < 0 ? NumberScanner.parse(plain.replace(mark, '.')) : Double.NaN;
    }
}
