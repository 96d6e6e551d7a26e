package org.hingesvm.internal.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hingesvm.internal.io.text.NumberScanner;

/** Dates as numbers. Only those that start with the year are read, since 01/02/2024 has two meanings. */
final class Dates {
    private static final double SECONDS_A_DAY = 86_400;

    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})(?:[T ](\\d{1,2}):(\\d\\d)(?::(\\d\\d)([.,]\\d{1,9})?)? ?(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?)?");

    private static final Pattern ANY_FORM = Pattern.compile("(?:\\p{L}{2,9},? )?(?:"
            + "\\d{4}[-/.]\\d{1,2}[-/.]\\d{1,2}"
            + "|\\d{1,2}([-/.]) ?\\d{1,2}\\1 ?(?:\\d\\d){1,2}"
            + "|\\d{1,2}(?:\\p{L}\\p{L}|\\.)?[-/ ]?\\p{L}{3,9}[.,]?[-/ ]?(?:\\d\\d){1,2}"
            + "|\\p{L}{3,9}\\.? \\d{1,2}(?:\\p{L}\\p{L})?,? \\d{4}"
            + "|\\d{1,2}:\\d\\d(?::\\d\\d)?"
            + ")(?:,?[T ].*)?");

    private Dates() {}

    /** Whether a cell is a date or a time of day, in any usual form. */
    static boolean looksLikeOne(String cell) {
        return ANY_FORM.matcher(cell).matches();
    }

    /** The days since 1970 began, with the time of day as a fraction, or NaN. A time without a zone is in UTC. */
    static double days(String cell) {
        Matcher date = YEAR_FIRST.matcher(cell);
        if (!date.matches()) {
            return Double.NaN;
        }
        try {
            long day =
                    LocalDate.of(field(date, 1), field(date, 2), field(date, 3)).toEpochDay();
            double seconds =
                    LocalTime.of(field(date, 4), field(date, 5), field(date, 6)).toSecondOfDay();
            String fraction = date.group(7);
            String zone = date.group(8);
            seconds += fraction == null ? 0 : NumberScanner.parse(fraction.replace(',', '.'));
            seconds -=
                    zone == null || zone.equals("UTC") ? 0 : ZoneOffset.of(zone).getTotalSeconds();
            return (double) day + seconds / SECONDS_A_DAY;
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    private static int field(Matcher date, int group) {
        String digits = date.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
