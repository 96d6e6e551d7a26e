package org.hingesvm.internal.data;

import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Encoding.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a {@link Row}, which holds nothing of the other rows of its data set. Users' streams hold the full names
 * of these records and of the kinds of column, and the components' names and types, so those never change.
 *
 * @param width the number of values of a dense row, or 0
 * @param cells those of a raw table's row, which each model encodes in its own way
 */
record SerialRow(
        int[] indices, double[] values, int width, @Nullable Cells cells) implements Serializable {

    /** For each column of a table: its name, its kind, and the row's number or else its word. */
    record Cells(
            String[] names,
            String[] kinds,
            double[] numbers,
            @Nullable String[] words) implements Serializable {
        static Cells of(Table table, int row) {
            int count = table.columns().size();
            Cells cells = new Cells(new String[count], new String[count], new double[count], new String[count]);
            SparseRows all = table.cells();
            for (int entry = all.starts()[row]; entry < all.starts()[row + 1]; entry++) {
                cells.numbers[all.indices()[entry] - 1] = all.values()[entry];
            }
            for (int index = 0; index < count; index++) {
                Table.Column column = table.columns().get(index);
                cells.names[index] = column.name();
                cells.kinds[index] = column.kind().name();
                if (column.kind() == Kind.CATEGORY && !column.words().isEmpty()) {
                    cells.words[index] = column.words().get((int) cells.numbers[index]);
                    cells.numbers[index] = 0;
                }
            }
            return cells;
        }

        Table table() {
            List<Table.Column> columns = new ArrayList<>();
            SparseRowsBuilder row = new SparseRowsBuilder();
            for (int index = 0; index < names.length; index++) {
                String word = words[index];
                columns.add(new Table.Column(
                        names[index], Kind.valueOf(kinds[index]), word == null ? List.of() : List.of(word), ""));
                row.addEntry(index + 1, numbers[index]);
            }
            return new Table(columns, row.endRow().build());
        }
    }

    static SerialRow of(RowView row) {
        int[] indices = new int[row.size()];
        double[] values = new double[indices.length];
        Arrays.setAll(indices, row::index);
        Arrays.setAll(values, row::value);
        RowView.Cells source = row.cells();
        return new SerialRow(
                indices, values, row.width(), source == null ? null : Cells.of(source.table(), source.row()));
    }

    private Object readResolve() throws ObjectStreamException {
        try {
            RowView row = RowView.sparse(indices, values).withWidth(width);
            return cells == null ? row : row.from(new RowView.Cells(cells.table(), 0, null));
        } catch (IllegalArgumentException e) {
            throw Serial.invalid(e);
        }
    }
}
