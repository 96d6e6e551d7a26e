package org.hingesvm.benchmarks.papers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A Markdown table under a title. */
final class Table {
    private final StringBuilder text = new StringBuilder();

    Table(String title, String... headings) {
        text.append("### ").append(title).append("\n\n");
        add(Arrays.asList(headings));
        text.append("|---".repeat(headings.length)).append("|\n");
    }

    void add(List<?> cells) {
        text.append(cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
