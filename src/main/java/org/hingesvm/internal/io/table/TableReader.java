package org.hingesvm.internal.io.table;

import java.io.IOException;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Encoding.Kind;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;
import org.slf4j.LoggerFactory;

/** Reads a delimited table. Its layout is settled on the first rows, and every later row must fit it. */
public final class TableReader {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_BYTES = 1 << 20;
    private static final String DELIMITER_LINE = "sep=";

    private final String source;
    private final TableHints hints;
    private final TableStart start;
    private final ColumnPlan plan;
    private final int[] emptyColumns;
    private final int width;
    private final CellNumbers numbers;
    private final TableBuilder table;
    private boolean hasWords;

    private TableReader(List<Cells> sample, Dialect dialect, TableHints hints, String source) throws FormatException {
        this.source = source;
        this.hints = hints;
        start = new TableStart(sample, hints, source);
        plan = new ColumnPlan(start, hints, source);
        emptyColumns = plan.emptyColumns();
        width = start.width();
        numbers = new CellNumbers(hints.decimalMark(), dialect.delimiter());
        table = new TableBuilder(
                plan,
                new Sample(start.body().stream().filter(row -> !isComment(row)).toList()),
                numbers,
                hints,
                source);
        int[] features = plan.features();
        for (Cells row : start.body()) {
            for (int feature = 0; feature < features.length; feature++) {
                hasWords |= table.kind(feature) == Kind.CATEGORY;
                numbers.observe(table.kind(feature) == Kind.NUMBER ? row.get(features[feature]) : "");
            }
            numbers.observe(plan.label() == ColumnPlan.NO_LABEL ? "" : row.get(plan.label()));
        }
    }

    /** The first rows of data, from which each column's kind is guessed. */
    record Sample(List<Cells> rows) implements TableBuilder.Schema {
        @Override
        public Kind kind(int column) {
            return ColumnReader.guess(rows.stream().map(row -> row.get(column)).toList());
        }

        @Override
        public boolean isDeclared(int column) {
            return false;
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

    /** The cells of the first row of some lines with commas between their cells. */
    public static List<String> firstCsvRow(String lines) throws IOException {
        List<Cells> rows = new Dialect(',').sample(lines, 0, 1);
        return rows.isEmpty() ? List.of() : rows.get(0).texts();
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
        return delimiter != 0 ? new Dialect(delimiter) : Dialect.detect(input.preview(Integer.MAX_VALUE), hints);
    }

    private Examples readRows(RowSource remaining) throws IOException {
        long firstLine = start.firstRow().line() + (start.header() == null ? 0 : 1);
        long totalLine = 0;
        int totals = 0;
        for (Cells row = remaining.next(); row != null; row = remaining.next()) {
            if (row.line() >= firstLine && !isComment(row)) {
                requireShape(row);
                table.addRow(row::get, row.line());
                totalLine = Words.namesTotal(row.get(0)) ? row.line() : 0;
                totals += totalLine > 0 ? 1 : 0;
            }
        }
        if (start.header() == null && hints.header() == null && table.startsWithLoneClass()) {
            throw new FormatException(
                    source,
                    start.firstRow().line(),
                    "the row " + start.firstRow().quoted() + " " + TableStart.SETTLE_HEADER);
        }
        Examples examples = table.build(null);
        numbers.warnIfMarkWasAssumed(source);
        start.warnOfDoubtfulTitles(source);
        if (totals == 1 && totalLine > 0) {
            LoggerFactory.getLogger(TableReader.class)
                    .warn("{}:{}: the last row looks like a sum of the others, but is read as data", source, totalLine);
        }
        return examples;
    }

    /** A row may start with an id such as #1, or with #N/A, and its last cells may be empty. */
    private boolean isComment(Cells row) {
        if (!row.startsLikeComment() || row.width() == width) {
            return false;
        }
        return !fits(row)
                || (row.numberCount() == 0
                        && !(hasWords && row.filledCount() > 1 && !row.get(0).startsWith("# ")));
    }

    private boolean fits(Cells row) {
        return row.texts().size() >= width && row.width() <= width;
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
                throw fault(
                        row,
                        column,
                        "is in a column that is empty in the first " + SAMPLE_ROWS
                                + " rows; move this row up, or give ReadOptions.ignoreColumn " + (column + 1));
            }
        }
    }

    private FormatException fault(Cells row, int column, String reason) {
        return new FormatException(
                source, row.line(), Tokens.quote(row.get(column)) + " in " + plan.describe(column) + " " + reason);
    }
}
