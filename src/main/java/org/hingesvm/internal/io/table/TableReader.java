package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Origin;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.io.rows.Labels;
import org.hingesvm.internal.io.text.Limits;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;

/** Reads a numeric table. Its layout is settled on the first rows, and every later row must fit it. */
public final class TableReader {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_BYTES = 1 << 20;
    private static final String DELIMITER_LINE = "sep=";

    private final String source;
    private final TableHints hints;
    private final TableStart start;
    private final ColumnPlan plan;
    private final int[] featureColumns;
    private final int[] emptyColumns;
    private final int width;
    private final CellNumbers numbers;
    private final SparseRowsBuilder rows = new SparseRowsBuilder();
    private final IntArrayList lines = new IntArrayList();
    private final List<String> labelTexts = new ArrayList<>();
    private final DoubleArrayList labelValues = new DoubleArrayList();
    private boolean labelsAreText;
    private long nonZeros;

    private TableReader(List<Cells> sample, Dialect dialect, TableHints hints, String source) throws FormatException {
        this.source = source;
        this.hints = hints;
        start = new TableStart(sample, hints, source);
        plan = new ColumnPlan(start, hints, source);
        featureColumns = plan.features();
        emptyColumns = plan.emptyColumns();
        width = start.width();
        labelsAreText = Labels.areTextFor(hints.model());
        numbers = new CellNumbers(hints.decimalMark(), dialect.delimiter());
        for (Cells row : start.body()) {
            for (int column : featureColumns) {
                numbers.observe(row.get(column));
            }
            numbers.observe(label(row));
        }
    }

    public static Examples read(TextInput input, TableHints hints) throws IOException {
        input.lookAhead(SAMPLE_BYTES);
        Dialect dialect = dialect(input, hints);
        List<Cells> sample = dialect.sample(input.preview(Integer.MAX_VALUE), input.line(), SAMPLE_ROWS);
        if (sample.stream().allMatch(row -> row.startsLikeComment() && row.numberCount() == 0)) {
            throw new FormatException(input.name(), 0, "the file is empty: it has no rows");
        }
        return new TableReader(sample, dialect, hints, input.name()).readRows(new RowSource(input, dialect));
    }

    /** Excel takes the delimiter from a first line such as {@code sep=;}. */
    private static Dialect dialect(TextInput input, TableHints hints) throws IOException {
        char delimiter = hints.delimiter();
        String firstLine =
                input.preview(DELIMITER_LINE.length() + 2).lines().findFirst().orElse("");
        if (firstLine.startsWith(DELIMITER_LINE) && firstLine.length() == DELIMITER_LINE.length() + 1) {
            char declared = firstLine.charAt(DELIMITER_LINE.length());
            delimiter = delimiter == 0 && TableHints.canDelimit(declared) ? declared : delimiter;
            input.readLine();
        }
        return delimiter != 0 ? new Dialect(delimiter) : Dialect.detect(input.preview(Integer.MAX_VALUE));
    }

    private Examples readRows(RowSource remaining) throws IOException {
        long firstLine = start.firstRow().line() + (start.header() == null ? 0 : 1);
        for (Cells row = remaining.next(); row != null; row = remaining.next()) {
            if (row.line() >= firstLine && !isComment(row)) {
                add(row);
            }
        }
        Labels labels = labelsAreText ? textLabels() : new Labels(labelValues.toDoubleArray(), List.of());
        return new Examples(
                rows.build(),
                labels.values(),
                null,
                plan.names(labels.names()),
                new Origin(source, lines.toIntArray()));
    }

    /** A row may start with an id such as #1, or with #N/A, and its last cells may be empty. */
    private boolean isComment(Cells row) {
        return row.startsLikeComment() && row.width() != width && !(fits(row) && row.numberCount() > 0);
    }

    private boolean fits(Cells row) {
        return row.texts().size() >= width && row.width() <= width;
    }

    private void add(Cells row) throws FormatException {
        requireShape(row);
        for (int place = 0; place < featureColumns.length; place++) {
            double value = number(row, featureColumns[place]);
            nonZeros += value == 0 ? 0 : 1;
            rows.addEntry(place + 1, value);
        }
        if (nonZeros > Limits.COUNT) {
            throw new FormatException(source, row.line(), Limits.TOO_MANY);
        }
        rows.endRow();
        lines.add((int) row.line());
        addLabel(row);
    }

    private void requireShape(Cells row) throws FormatException {
        if (!fits(row)) {
            throw new FormatException(
                    source,
                    row.line(),
                    "the row " + row.quoted() + " has " + row.width() + " cells instead of " + width
                            + "; if they are divided wrongly, give ReadOptions.delimiter");
        }
        for (int column : emptyColumns) {
            if (!row.get(column).isEmpty()) {
                throw fault(row, column, "is in a column that starts empty");
            }
        }
    }

    private double number(Cells row, int column) throws FormatException {
        double value = numbers.parse(row.get(column));
        if (!Double.isFinite(value)) {
            throw fault(row, column, numbers.whyNot(row.get(column)) + plan.wayOut(column));
        }
        return value;
    }

    private String label(Cells row) {
        return plan.label() == ColumnPlan.NO_LABEL ? "" : row.get(plan.label());
    }

    private void addLabel(Cells row) throws FormatException {
        String label = label(row);
        boolean numeric = !Labels.areTextFor(hints.model()) && CellNumbers.looksNumeric(label);
        if (!numeric && !label.isEmpty()) {
            String fault = Labels.whyNotText(label);
            if (fault != null) {
                throw fault(row, plan.label(), fault);
            }
            labelsAreText = true;
        }
        labelValues.add(numeric ? number(row, plan.label()) : Double.NaN);
        labelTexts.add(Tokens.normalize(label));
    }

    /** Above a column of text, a header whose other names are numbers shows only as a class of one row. */
    private Labels textLabels() throws FormatException {
        boolean guessed = start.header() == null && hints.header() == null && !labelTexts.isEmpty();
        if (guessed && !hints.modelNames().labels().contains(labelTexts.get(0))) {
            List<String> rest = labelTexts.subList(1, labelTexts.size());
            if (!rest.contains(labelTexts.get(0)) && 2 * new HashSet<>(rest).size() < rest.size()) {
                throw new FormatException(
                        source,
                        lines.getInt(0),
                        "the row " + start.firstRow().quoted() + " " + TableStart.SETTLE_HEADER);
            }
        }
        return Labels.ofText(labelTexts, hints.model(), source);
    }

    private FormatException fault(Cells row, int column, String reason) {
        return new FormatException(
                source, row.line(), Tokens.quote(row.get(column)) + " in " + plan.describe(column) + " " + reason);
    }
}
