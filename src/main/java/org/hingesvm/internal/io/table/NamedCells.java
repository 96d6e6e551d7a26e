package org.hingesvm.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hingesvm.FormatException;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.text.Tokens;

/** Reads rows of a model's table that a program holds as maps, as if each came from a file. Immutable. */
public final class NamedCells implements Function<Map<String, ?>, Row> {
    private static final String SOURCE = "the row";

    private final TableHints hints;
    private final List<String> names;
    private final FamiliarCells familiar;

    /** For a model with these names. */
    public NamedCells(Names model) {
        hints = TableHints.NONE.withModel(model).withHeader(true).withLabel(ColumnChoice.of(0));
        if (!hints.hasModelColumns()) {
            throw new IllegalStateException(
                    "the model knows no table's columns, so its rows are Row.dense or Row.sparse");
        }
        Encoding encoding = model.encoding();
        names = encoding != null && !encoding.hasHeader()
                ? IntStream.of(encoding.featureColumns())
                        .mapToObj(column -> String.valueOf(column + 1))
                        .toList()
                : hints.modelHeader();
        familiar = new FamiliarCells(model, SOURCE);
    }

    /** The word that a cell of a categorical column is read as. */
    public static String category(String cell) {
        return Words.canonical(Tokens.trim(cell));
    }

    /** The words that make a cell missing, as they are usually spelled. */
    public static List<String> missingWords() {
        List<String> words = new ArrayList<>(Tokens.MISSING_WORDS);
        words.addAll(Cells.ALSO_MISSING);
        return words;
    }

    @Override
    public Row apply(Map<String, ?> cells) {
        List<String> texts = new ArrayList<>(names.size());
        for (String name : names) {
            if (!cells.containsKey(name)) {
                throw new IllegalArgumentException(
                        "the row has no cell " + Tokens.quote(name) + "; a missing one is null or empty");
            }
            texts.add(Tokens.trim(Objects.toString(cells.get(name), "")));
        }
        Row row = familiar.toRow(texts);
        return row == null ? readAsTable(texts) : row;
    }

    /** Takes any cells, one for each of the model's columns, or says what is wrong with them. */
    Row readAsTable(List<String> texts) {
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
