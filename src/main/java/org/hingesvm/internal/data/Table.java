package org.hingesvm.internal.data;

import java.util.List;
import org.hingesvm.internal.data.Encoding.Kind;

/**
 * A table's cells before any encoding, so that each fold can learn its own and any model can apply its own.
 *
 * @param cells entry {@code c + 1} of a row is its cell in column {@code c}: a number, NaN for a missing one, or an index
 *     into the column's words, where NaN is 0 too. Unlike features, the entries are in the order in which they were read
 */
public record Table(List<Column> columns, SparseRows cells) {
    /**
     * One column.
     *
     * @param name empty if the table has no header
     * @param words the distinct cells of a categorical column
     * @param whyUnused why the reader left the column out by itself, as the end of a sentence; otherwise empty
     */
    public record Column(String name, Kind kind, List<String> words, String whyUnused) {
        public Column {
            words = List.copyOf(words);
        }

        public static Column of(String name, Kind kind) {
            return new Column(name, kind, List.of(), "");
        }
    }

    public Table {
        columns = List.copyOf(columns);
    }

    /** Rows of named numbers, seen as a table. */
    static Table ofNumbers(List<String> names, SparseRows rows) {
        return new Table(
                names.stream().map(name -> Column.of(name, Kind.NUMBER)).toList(), rows);
    }

    public boolean hasHeader() {
        return columns.stream().anyMatch(column -> !column.name().isEmpty());
    }

    public Table select(int[] rows) {
        return new Table(columns, cells.select(rows));
    }

    /** The number of missing cells in each numeric column. */
    public int[] missingNumbers() {
        int[] counts = new int[columns.size()];
        for (int entry = 0; entry < cells.nonZeros(); entry++) {
            int column = cells.indices()[entry] - 1;
            counts[column] += Double.isNaN(cells.values()[entry])
                            && columns.get(column).kind().isNumeric()
                    ? 1
                    : 0;
        }
        return counts;
    }
}
