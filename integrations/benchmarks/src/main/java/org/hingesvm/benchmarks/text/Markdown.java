package org.hingesvm.benchmarks.text;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The lines of a Markdown table, without a final line break. */
public final class Markdown {
    private Markdown() {}

    public static String header(String... titles) {
        return row(List.of(titles)) + "\n" + "|---".repeat(titles.length) + "|";
    }

    public static String row(List<?> cells) {
        return cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
    }

    /** A number with so many decimals, whatever the locale. */
    public static String number(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
