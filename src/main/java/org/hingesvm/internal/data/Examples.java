package org.hingesvm.internal.data;

import java.util.List;
import java.util.Objects;
import org.hingesvm.Dataset;
import org.hingesvm.Row;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Dataset} holds.
 *
 * @param labels NaN for a row without one
 * @param weights null when every row weighs 1
 * @param table the raw cells that the names' encoding turned into these rows, or null if there is no encoding
 */
public record Examples(
        SparseRows rows,
        double[] labels,
        double @Nullable [] weights,
        Names names,
        Origin origin,
        @Nullable Table table)
        implements Dataset {
    public Examples(SparseRows rows, double[] labels, double @Nullable [] weights, Names names, Origin origin) {
        this(rows, labels, weights, names, origin, null);
    }

    public static Examples of(Dataset data) {
        return (Examples) data;
    }

    @Override
    public int size() {
        return labels.length;
    }

    @Override
    public Row row(int row) {
        Row features = rows.row(Objects.checkIndex(row, size()));
        return table == null
                ? features
                : RowView.of(features).withWidth(names.width()).from(new RowView.Cells(table, row, names.encoding()));
    }

    @Override
    public double label(int row) {
        return labels[row];
    }

    @Override
    public List<String> labelNames() {
        return names.labels();
    }

    @Override
    public List<String> columnNames() {
        return names.columns();
    }

    @Override
    public double weight(int row) {
        Objects.checkIndex(row, size());
        return weights == null ? 1 : weights[row];
    }

    @Override
    public Examples withWeights(double[] newWeights) {
        double[] copy = newWeights.clone();
        if (copy.length != size()) {
            throw new IllegalArgumentException("there are " + size() + " rows but " + copy.length + " weights");
        }
        for (double weight : copy) {
            Require.that(weight >= 0 && Double.isFinite(weight), "a weight must be finite and 0 or more", weight);
        }
        return new Examples(rows, labels, copy, names, origin, table);
    }

    @Override
    public Examples select(int[] chosen) {
        return new Examples(
                rows.select(chosen),
                Gather.doubles(labels, chosen),
                weights == null ? null : Gather.doubles(weights, chosen),
                names,
                origin.select(chosen),
                table == null ? null : table.select(chosen));
    }

    /**
     * The same examples, encoded by what is learnt from the rows that have a weight here. Without a raw table, they stay
     * as they are. The number of features may change.
     */
    public Examples encodedFor(double[] learningWeights) {
        if (table == null) {
            return this;
        }
        Encoding encoding = EncodingLearner.learn(table, learningWeights);
        if (encoding.equals(names.encoding())) {
            return this;
        }
        SparseRows encoded = new Encoder(encoding, table, origin.source()).encode(table.cells());
        return new Examples(encoded, labels, weights, Names.of(names.labels(), encoding), origin, table);
    }

    /** Rows that are equal only if the examples are so under every encoding that can be learnt from them. */
    public SparseRows rawRows() {
        return table == null ? rows : table.cells();
    }

    /** The same examples with other features, such as scaled ones. */
    public Examples withRows(SparseRows newRows) {
        return new Examples(newRows, labels, weights, names, origin);
    }

    @Override
    public String toString() {
        return "Dataset[" + size() + " rows, " + rows.nonZeros() + " non-zeros]";
    }
}
