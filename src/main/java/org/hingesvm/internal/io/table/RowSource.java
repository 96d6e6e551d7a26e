package org.hingesvm.internal.io.table;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.text.Limits;
import org.hingesvm.internal.io.text.TextInput;
import org.jspecify.annotations.Nullable;

/** The rest of an input as the rows of a table, less the empty ones. */
final class RowSource {
    private final TextInput input;
    private final Dialect dialect;
    private final long linesBefore;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long rowStart;
    private long rowLength;

    RowSource(TextInput input, Dialect dialect) throws IOException {
        this.input = input;
        this.dialect = dialect;
        linesBefore = input.line();
        parser = CSVParser.parse(new Lines(), dialect.format());
        records = parser.iterator();
    }

    /** The next row, or null after the last. */
    @Nullable
    Cells next() throws IOException {
        try {
            while (true) {
                rowStart = linesBefore + parser.getCurrentLineNumber() + 1;
                rowLength = 0;
                if (!records.hasNext()) {
                    return null;
                }
                Cells row = Cells.of(records.next(), linesBefore + parser.getCurrentLineNumber());
                if (row.width() > 0) {
                    return row;
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CSVException ? badQuote() : e.getCause();
        }
    }

    private FormatException badQuote() {
        return new FormatException(
                input.name(), rowStart, "a quote is not closed, or text follows it in the same cell");
    }

    /** Hands the parser one line at a time, and stops a quote that swallows the file. */
    private final class Lines extends Reader {
        private String line = "";
        private int position;

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (position == line.length()) {
                String next = input.readLine();
                if (next == null) {
                    return -1;
                }
                line = dialect.prepare(next).concat("\n");
                position = 0;
                rowLength += next.length();
                requireWithinLimits();
            }
            int count = Math.min(length, line.length() - position);
            line.getChars(position, position + count, into, offset);
            position += count;
            return count;
        }

        private void requireWithinLimits() throws IOException {
            if (rowLength > Limits.LINE_BYTES) {
                throw badQuote();
            }
            if (input.line() > Limits.COUNT) {
                throw input.fault(Limits.TOO_MANY);
            }
            input.stopIfInterrupted(Thread.currentThread());
        }

        @Override
        public void close() {}
    }
}
