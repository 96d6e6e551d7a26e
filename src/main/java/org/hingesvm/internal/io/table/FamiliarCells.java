package org.hingesvm.internal.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Encoder;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Encoding.Kind;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.RowView;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.data.Table;
import org.jspecify.annotations.Nullable;

/**
 * Makes a row of good numbers, blanks and words that a model knows. All such rows share one set of columns and one encoder,
 * which cost far more to set up than a row does to read. Immutable.
 */
final class FamiliarCells {
    /** No cell has this value. */
    private static final double UNFAMILIAR = Double.POSITIVE_INFINITY;

    private final @Nullable Encoding encoding;
    private final int width;
    private final int[] featureColumns;
    private final List<Table.Column> columns;
    private final List<Map<String, Integer>> codes = new ArrayList<>();
    private final Encoder encoder;

    FamiliarCells(Names model, String source) {
        encoding = model.encoding();
        width = model.width();
        Encoding layout = encoding == null ? Encoding.ofNumbers(model.columns()) : encoding;
        featureColumns = layout.featureColumns();
        columns = List.copyOf(
                layout.columns().stream().map(FamiliarCells::withWords).toList());
        for (Table.Column column : columns) {
            Map<String, Integer> codeOfWord = new HashMap<>();
            for (int code = 0; code < column.words().size(); code++) {
                codeOfWord.putIfAbsent(column.words().get(code), code);
            }
            codes.add(codeOfWord);
        }
        encoder = new Encoder(layout, new Table(columns, new SparseRowsBuilder().build()), source);
    }

    private static Table.Column withWords(Encoding.Column column) {
        List<String> words = new ArrayList<>();
        if (column.kind() == Kind.CATEGORY) {
            words.add(Encoding.MISSING);
            words.addAll(column.categories());
            words.addAll(column.rare());
        }
        return new Table.Column(column.name(), column.kind(), words, "");
    }

    /** The row, given a cell for each column that the model uses, or null if one of them is bad or new. */
    @Nullable
    Row toRow(List<String> texts) {
        SparseRowsBuilder row = new SparseRowsBuilder();
        for (int feature = 0; feature < featureColumns.length; feature++) {
            double value = value(featureColumns[feature], texts.get(feature));
            if (Double.isInfinite(value)) {
                return null;
            }
            row.addEntry(featureColumns[feature] + 1, value);
        }
        SparseRows cells = row.endRow().build();
        if (encoding == null) {
            return cells.row(0);
        }
        return RowView.of(encoder.encode(cells).row(0))
                .withWidth(width)
                .from(new RowView.Cells(new Table(columns, cells), 0, encoding));
    }

    private double value(int column, String text) {
        Kind kind = columns.get(column).kind();
        if (kind == Kind.CATEGORY) {
            Integer code = codes.get(column).get(Words.canonical(text));
            return code == null ? UNFAMILIAR : code.doubleValue();
        }
        double value = kind == Kind.DATE ? Dates.days(text) : new CellNumbers('.', ',').parse(text);
        if (Double.isFinite(value)) {
            return value;
        }
        return encoding != null && Cells.isMissing(text) ? Double.NaN : UNFAMILIAR;
    }
}
