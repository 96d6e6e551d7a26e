package org.hingesvm.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where rows came from, so that a fault found after reading can still name its file and line.
 *
 * @param lines each row's line in the source, or null for rows built in memory
 * @param isTable whether the source is a table, whose rows without a label are left out of training and not refused
 * @param kept columns of that table as text, which were asked for to stand beside predictions
 */
public record Origin(String source, int @Nullable [] lines, boolean isTable, List<TextColumn> kept) {
    public static final Origin MEMORY = new Origin("the data", null);

    /** A column's name and each row's cell, as they were written. */
    public record TextColumn(String name, List<String> cells) {
        TextColumn select(int[] rows) {
            return new TextColumn(name, Arrays.stream(rows).mapToObj(cells::get).toList());
        }
    }

    public Origin(String source, int @Nullable [] lines) {
        this(source, lines, false, List.of());
    }

    /** Where a row is, as the start of a message. */
    public String describe(int row) {
        return lines == null ? "row " + row : source + ":" + lines[row];
    }

    Origin select(int[] rows) {
        if (lines == null) {
            return this;
        }
        List<TextColumn> selected = new ArrayList<>();
        for (TextColumn column : kept) {
            selected.add(column.select(rows));
        }
        return new Origin(source, Gather.ints(lines, rows), isTable, selected);
    }
}
