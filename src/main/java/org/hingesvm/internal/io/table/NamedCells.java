package org.hingesvm.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hingesvm.FormatException;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.text.Tokens;

/** One row of a table that a program holds as a map, read as if it came from a file. */
public final class NamedCells {
    private static final String SOURCE = "the row";

    private NamedCells() {}

    /** The word that a cell of a categorical column is read as. */
    public static String category(String cell) {
        return Words.canonical(Tokens.trim(cell));
    }

    /** The row, for a model with these names. */
    public static Row toRow(Map<String, ?> cells, Names model) {
        TableHints hints = TableHints.NONE.withModel(model).withHeader(true).withLabel(ColumnChoice.of(0));
        if (!hints.hasModelColumns()) {
            throw new IllegalStateException(
                    "the model knows no table's columns, so its rows are Row.dense or Row.sparse");
        }
        Encoding encoding = model.encoding();
        List<String> names = encoding != null && !encoding.hasHeader()
                ? IntStream.of(encoding.featureColumns())
                        .mapToObj(column -> String.valueOf(column + 1))
                        .toList()
                : hints.modelHeader();
        List<String> texts = new ArrayList<>();
        for (String name : names) {
            if (!cells.containsKey(name)) {
                throw new IllegalArgumentException(
                        "the row has no cell " + Tokens.quote(name) + "; a missing one is null or empty");
            }
            texts.add(Tokens.trim(Objects.toString(cells.get(name), "")));
        }
        try {
            ColumnPlan plan =
                    new ColumnPlan(new TableStart(List.of(new Cells(0, names)), hints, SOURCE), hints, SOURCE);
            TableBuilder table =
                    new TableBuilder(plan, new TableReader.Sample(List.of()), new CellNumbers('.', ','), hints, SOURCE);
            table.addRow(texts::get, 0);
            return table.build(null).row(0);
        } catch (FormatException badCell) {
            throw new IllegalArgumentException(badCell.reason(), badCell);
        }
    }
}
