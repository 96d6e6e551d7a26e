package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Encoder;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Encoding.Kind;
import org.hingesvm.internal.data.EncodingLearner;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Origin;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.data.Table;
import org.hingesvm.internal.io.rows.Labels;
import org.hingesvm.internal.io.table.ColumnReader.Basis;
import org.hingesvm.internal.io.text.Limits;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Gathers the cells of a table of any format, and makes examples of them, with an encoding if they need one. */
final class TableBuilder {
    private final ColumnPlan plan;
    private final ColumnReader.Context context;
    private final TableHints hints;
    private final String source;
    private final int[] featureColumns;
    private final int[] keptColumns;
    private final ColumnReader[] readers;
    private final LabelReader labels;
    private final List<Origin.TextColumn> kept = new ArrayList<>();
    private final IntArrayList lines = new IntArrayList();

    /** While reading, entry {@code f + 1} is the cell of {@code featureColumns[f]}. */
    private SparseRowsBuilder cells = new SparseRowsBuilder();

    private long nonZeros;

    /** What a file, by its declarations or its first rows, says that its columns hold. */
    interface Schema {
        Kind kind(int column);

        boolean isDeclared(int column);
    }

    TableBuilder(ColumnPlan plan, Schema schema, CellNumbers numbers, TableHints hints, String source) {
        this.plan = plan;
        this.hints = hints;
        this.source = source;
        context = new ColumnReader.Context(numbers, new Faults(source, plan::describe), hints);
        featureColumns = plan.features();
        keptColumns = plan.kept();
        List<Kind> modelKinds = modelKinds(hints.modelNames().encoding());
        readers = new ColumnReader[featureColumns.length];
        Arrays.setAll(
                readers,
                feature -> modelKinds.isEmpty()
                        ? reader(featureColumns[feature], schema)
                        : reader(featureColumns[feature], modelKinds.get(feature), Basis.ENCODING));
        int label = plan.label();
        labels = new LabelReader(
                label, label >= 0 && schema.isDeclared(label) && schema.kind(label) == Kind.CATEGORY, context);
        for (int column : keptColumns) {
            kept.add(new Origin.TextColumn(Encoding.title(plan.name(column), column), new ArrayList<>()));
        }
    }

    private static List<Kind> modelKinds(@Nullable Encoding encoding) {
        return encoding == null
                ? List.of()
                : encoding.columns().stream()
                        .map(Encoding.Column::kind)
                        .filter(Kind::isFeature)
                        .toList();
    }

    private ColumnReader reader(int column, Schema schema) {
        if (hints.model() != null) {
            return reader(column, Kind.NUMBER, Basis.PLAIN_MODEL);
        }
        return plan.isCategorical(column)
                ? reader(column, Kind.CATEGORY, Basis.DECLARATION)
                : reader(column, schema.kind(column), schema.isDeclared(column) ? Basis.DECLARATION : Basis.GUESS);
    }

    private ColumnReader reader(int column, Kind kind, Basis basis) {
        return new ColumnReader(column, plan.name(column), kind, basis, context);
    }

    Kind kind(int feature) {
        return readers[feature].kind();
    }

    Faults faults() {
        return context.faults();
    }

    /** Adds a cell to the open row, in order of rising feature. One that is not added is the number 0. */
    void addCell(int feature, String text, long line) {
        double value = readers[feature].read(text, line);
        nonZeros += value == 0 ? 0 : 1;
        cells.addEntry(feature + 1, value);
    }

    /** Ends the open row, taking its label and its kept cells by their columns. */
    void endRow(IntFunction<String> cellOfColumn, long line) throws FormatException {
        if (nonZeros > Limits.COUNT) {
            throw new FormatException(source, line, Limits.TOO_MANY);
        }
        cells.endRow();
        lines.add((int) line);
        labels.add(plan.label() == ColumnPlan.NO_LABEL ? "" : cellOfColumn.apply(plan.label()), line);
        for (int index = 0; index < keptColumns.length; index++) {
            String text = cellOfColumn.apply(keptColumns[index]);
            if (Tokens.isUndecoded(text)) {
                faults().add(keptColumns[index], line, text, () -> Tokens.UNDECODED);
            }
            kept.get(index).cells().add(text);
        }
    }

    void addRow(IntFunction<String> cellOfColumn, long line) throws FormatException {
        for (int feature = 0; feature < featureColumns.length; feature++) {
            addCell(feature, cellOfColumn.apply(featureColumns[feature]), line);
        }
        endRow(cellOfColumn, line);
    }

    boolean startsWithLoneClass() {
        return labels.startsWithLoneClass();
    }

    /** Takes a weight for each row, or null. */
    Examples build(double @Nullable [] weights) throws FormatException {
        if (lines.isEmpty()) {
            throw new FormatException(source, 0, "the file is empty: it has no rows");
        }
        String[] whyUnused = judgeColumns();
        if (hints.model() == null && needsEncoding(whyUnused)) {
            labels.refuseTotal(lines.getInt(lines.size() - 1));
            faults().throwIfAny();
        }
        Labels found = labels.labels(source);
        Origin origin = new Origin(source, lines.toIntArray(), true, kept);
        SparseRows read = cells.build();
        cells = new SparseRowsBuilder();
        Encoding known = hints.modelNames().encoding();
        if (known == null && (hints.model() != null || !needsEncoding(whyUnused))) {
            return new Examples(read, found.values(), weights, plan.names(found.names()), origin);
        }
        Table table = known == null ? ownTable(read, whyUnused) : modelTable(read, known);
        Encoding encoding = known == null ? learn(table, found.values(), weights) : known;
        SparseRows rows = new Encoder(encoding, table, source).encode(table.cells());
        return new Examples(rows, found.values(), weights, Names.of(found.names(), encoding), origin, table);
    }

    /** For each feature, why it is left out, or nothing. */
    private String[] judgeColumns() throws FormatException {
        String[] whyUnused = new String[readers.length];
        Arrays.setAll(whyUnused, feature -> readers[feature].finish(lines.size(), lines.getInt(lines.size() - 1)));
        faults().throwIfAny();
        long remaining = Arrays.stream(whyUnused).filter(String::isEmpty).count();
        if (remaining == 0) {
            throw new FormatException(
                    source,
                    0,
                    "no column is left to learn from; " + plan.describe(featureColumns[0]) + " is left out because "
                            + whyUnused[0]);
        }
        for (int feature = 0; feature < readers.length && hints.model() == null; feature++) {
            String ids = remaining > 1 ? readers[feature].evidenceOfIds(lines.size()) : "";
            if (!hints.leavesOutIds()) {
                warnOfColumn(feature, whyUnused[feature], ids);
            } else if (!ids.isEmpty()) {
                whyUnused[feature] = ids;
                remaining--;
            }
            String variants = whyUnused[feature].isEmpty() ? readers[feature].otherSpellings() : "";
            if (!variants.isEmpty()) {
                warn(feature, "has " + variants + ", which look alike but are two categories");
            }
        }
        return whyUnused;
    }

    private void warnOfColumn(int feature, String whyUnused, String evidenceOfIds) {
        String choice = readers[feature].choice();
        if (!whyUnused.isEmpty()) {
            warn(
                    feature,
                    "is left out because " + whyUnused
                            + (kind(feature) == Kind.UNUSED
                                    ? ""
                                    : "; ReadOptions.categorical " + choice + " keeps it"));
        } else if (!evidenceOfIds.isEmpty()) {
            warn(
                    feature,
                    "is a feature, but " + evidenceOfIds + "; ReadOptions.ignoreColumn " + choice + " leaves it out");
        }
    }

    private void warn(int feature, String text) {
        LoggerFactory.getLogger(TableBuilder.class)
                .warn("{}: {} {}", source, plan.describe(featureColumns[feature]), text);
    }

    private boolean needsEncoding(String[] whyUnused) {
        return hints.leavesOutIds()
                || IntStream.range(0, readers.length)
                        .anyMatch(feature -> !readers[feature].holdsCompleteNumbers() || !whyUnused[feature].isEmpty());
    }

    /** The table with all the columns of the file. */
    private Table ownTable(SparseRows read, String[] whyUnused) {
        List<Table.Column> columns = new ArrayList<>();
        for (int column = 0; column < plan.width(); column++) {
            columns.add(Table.Column.of(plan.name(column), column == plan.label() ? Kind.LABEL : Kind.UNUSED));
        }
        for (int feature = 0; feature < readers.length; feature++) {
            String name = plan.name(featureColumns[feature]);
            columns.set(
                    featureColumns[feature],
                    whyUnused[feature].isEmpty()
                            ? readers[feature].toColumn(name)
                            : new Table.Column(name, Kind.UNUSED, List.of(), whyUnused[feature]));
        }
        return table(columns, read, featureColumns);
    }

    /** The table with the columns of the model's, wherever the file has them. */
    private Table modelTable(SparseRows read, Encoding encoding) {
        List<Table.Column> columns = new ArrayList<>();
        int feature = 0;
        for (Encoding.Column column : encoding.columns()) {
            columns.add(
                    column.kind().isFeature()
                            ? readers[feature++].toColumn(column.name())
                            : Table.Column.of(column.name(), column.kind()));
        }
        return table(columns, read, encoding.featureColumns());
    }

    /** Renumbers the entries in place, from features to columns, and drops those of unused columns. */
    private static Table table(List<Table.Column> columns, SparseRows read, int[] columnOfFeature) {
        int[] starts = new int[read.size() + 1];
        int count = 0;
        for (int row = 0; row < read.size(); row++) {
            for (int entry = read.starts()[row]; entry < read.starts()[row + 1]; entry++) {
                int column = columnOfFeature[read.indices()[entry] - 1];
                if (columns.get(column).kind().isFeature()) {
                    read.indices()[count] = column + 1;
                    read.values()[count++] = read.values()[entry];
                }
            }
            starts[row + 1] = count;
        }
        return new Table(
                columns,
                count == read.nonZeros()
                        ? read
                        : new SparseRows(
                                starts, Arrays.copyOf(read.indices(), count), Arrays.copyOf(read.values(), count)));
    }

    /** Learns from the rows that training will use: those with a label, unless none has one. */
    private Encoding learn(Table table, double[] labelValues, double @Nullable [] weights) throws FormatException {
        boolean anyLabel = Arrays.stream(labelValues).anyMatch(label -> !Double.isNaN(label));
        double[] used = new double[labelValues.length];
        Arrays.setAll(used, row -> anyLabel && Double.isNaN(labelValues[row]) ? 0 : weights == null ? 1 : weights[row]);
        Encoding encoding = EncodingLearner.learn(table, used);
        long indicators = encoding.columns().stream()
                .filter(column -> column.kind() == Kind.CATEGORY)
                .mapToLong(Encoding.Column::width)
                .sum();
        if (indicators > Encoding.MOST_INDICATORS) {
            throw new FormatException(
                    source,
                    0,
                    "the categories make " + indicators + " indicators, and the limit is " + Encoding.MOST_INDICATORS
                            + "; leave some columns out with ReadOptions.ignoreColumn");
        }
        return encoding;
    }
}
