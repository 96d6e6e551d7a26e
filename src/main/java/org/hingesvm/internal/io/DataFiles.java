package org.hingesvm.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.ReadOptions;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Origin;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.io.rows.Labels;
import org.hingesvm.internal.io.rows.SparseText;
import org.hingesvm.internal.io.table.ArffReader;
import org.hingesvm.internal.io.table.TableReader;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.TextOutput;
import org.hingesvm.internal.io.text.Tokens;
import org.slf4j.LoggerFactory;

/** Reads data files of every format, and writes them as LIBSVM text. */
public final class DataFiles {
    private DataFiles() {}

    public static Examples read(Path file, ReadOptions options) throws IOException {
        try (InputStream stream = TextInput.open(file)) {
            return read(stream, file.toString(), options);
        }
    }

    public static Examples read(InputStream stream, String name, ReadOptions options) throws IOException {
        ReadSettings settings = ReadSettings.of(options);
        try (TextInput input = new TextInput(stream, name, settings.encoding())) {
            Examples examples = switch (FormatGuess.of(input, settings)) {
                case LIBSVM -> readSparse(input, settings);
                case TABLE -> TableReader.read(input, settings.table());
                case ARFF -> ArffReader.read(input, settings.table());
            };
            if (examples.size() == 0) {
                throw new FormatException(name, 0, "the file is empty: it has no rows");
            }
            return examples;
        }
    }

    /**
     * Writes and flushes a stream, and leaves it open.
     *
     * @throws IllegalArgumentException before anything is written, if a text label would not read back
     */
    public static void write(Examples examples, OutputStream stream) throws IOException {
        for (String label : examples.names().labels()) {
            if (!Labels.fitsSparseText(label)) {
                throw new IllegalArgumentException("the label " + Tokens.quote(label)
                        + " cannot be written as LIBSVM text, where a label is one word without commas");
            }
        }
        TextOutput output = new TextOutput(stream);
        for (int row = 0; row < examples.size(); row++) {
            writeLabel(examples, row, output);
            SparseText.writeEntries(examples.rows(), row, output);
        }
        output.flush();
    }

    private static void writeLabel(Examples examples, int row, TextOutput output) throws IOException {
        double label = examples.label(row);
        if (Double.isNaN(label)) {
            // An empty line would be no row at all.
            output.text(examples.row(row).size() == 0 ? "1:0 " : "");
        } else if (examples.labelNames().isEmpty()) {
            output.number(label).symbol(' ');
        } else {
            output.text(examples.names().labelText(label)).symbol(' ');
        }
    }

    private static Examples readSparse(TextInput input, ReadSettings settings) throws IOException {
        SparseText text = SparseText.readExamples(input, settings.threadCount());
        Labels labels = text.labels(settings.table().model());
        Names names = new Names(labels.names(), List.of(), null);
        SparseRows rows = text.rows();
        if (rows.size() > 0 && settings.table().hasModelColumns()) {
            warnOfOtherWidth(rows, settings.table().modelNames().columns().size(), input.name());
        }
        return new Examples(rows, labels.values(), null, names, new Origin(input.name(), text.lines()));
    }

    /** Only indices tie LIBSVM text to a model's named columns, so their range is all that can be checked. */
    private static void warnOfOtherWidth(SparseRows rows, int columns, String source) {
        int largest = rows.largestIndex();
        if (largest != columns) {
            LoggerFactory.getLogger(DataFiles.class)
                    .warn(
                            "{}: the largest feature index is {}, but the model's columns are the features 1 to {}",
                            source,
                            largest,
                            columns);
        }
    }
}
