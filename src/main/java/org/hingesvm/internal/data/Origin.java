package org.hingesvm.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * Where rows came from, so that a fault found after reading can still name its file and line.
 *
 * @param lines each row's line in the source, or null for rows built in memory
 */
public record Origin(String source, int @Nullable [] lines) {
    public static final Origin MEMORY = new Origin("the data", null);

    /** Where a row is, as the start of a message. */
    public String describe(int row) {
        return lines == null ? "row " + row : source + ":" + lines[row];
    }

    Origin select(int[] rows) {
        return lines == null ? this : new Origin(source, Gather.ints(lines, rows));
    }
}
