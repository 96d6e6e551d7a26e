package org.hingesvm.benchmarks.papers;

import java.util.List;
import org.hingesvm.benchmarks.text.Markdown;

/** A Markdown table under a title. */
final class Table {
    private final StringBuilder text = new StringBuilder();

    Table(String title, String... headings) {
        text.append("### ")
                .append(title)
                .append("\n\n")
                .append(Markdown.header(headings))
                .append('\n');
    }

    void add(List<?> cells) {
        text.append(Markdown.row(cells)).append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
