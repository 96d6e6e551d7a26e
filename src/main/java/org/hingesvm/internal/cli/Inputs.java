package org.hingesvm.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hingesvm.ReadOptions;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Choices;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.args.Value;
import org.hingesvm.internal.cli.report.TableSummary;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.DataFiles;
import org.hingesvm.internal.io.ModelFiles;
import org.hingesvm.internal.io.RangeFiles;
import org.hingesvm.internal.io.ReadSettings;
import org.hingesvm.internal.io.WeightFiles;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.model.TrainedModel;

/** Reads the files that a command names, as its options say. A file named {@code -} is standard input. */
final class Inputs {
    static final String STANDARD = "-";

    private final Arguments arguments;
    private final Console console;
    private final int threads;
    private final ReadOptions options;
    private boolean hasReadStandardInput;
    private Duration readingTime = Duration.ZERO;

    Inputs(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        threads = arguments.has(Option.THREADS)
                ? arguments.get(Option.THREADS).count(1)
                : Runtime.getRuntime().availableProcessors();
        options = readOptions(arguments).threads(threads);
    }

    /** Rows to learn from, with the weights that {@code --weights} names. */
    Examples data(String file) throws IOException {
        return data(file, options);
    }

    /** The same, without the columns of ids. */
    Examples dataWithoutIds(String file) throws IOException {
        return data(file, options.ignoreIds());
    }

    private Examples data(String file, ReadOptions how) throws IOException {
        Examples data = read(file, how);
        if (data.table() != null && !console.isQuiet()) {
            console.note(TableSummary.of(data));
        }
        if (!arguments.has(Option.WEIGHTS)) {
            return data;
        }
        String weights = arguments.get(Option.WEIGHTS).text();
        try (InputStream stream = open(weights)) {
            double[] factors = WeightFiles.read(stream, describe(weights), data.size());
            // The rows of an ARFF file may have weights already.
            for (int row = 0; row < factors.length; row++) {
                factors[row] *= data.weight(row);
            }
            return data.withWeights(factors);
        }
    }

    /** Rows to predict, whose columns and labels are matched with a model's. */
    Examples dataFor(Names names, String file) throws IOException {
        ReadSettings settings = ReadSettings.of(options).forNames(names);
        for (Value column : arguments.all(Option.KEEP_COLUMN)) {
            settings = settings.keepColumn(column.text());
        }
        return read(file, settings);
    }

    /** Rows to scale. A range file cannot hold an encoding, so other rows could not be scaled alike. */
    Examples plainData(String file) throws IOException {
        Examples data = read(file, options);
        if (data.table() != null || data.weights() != null) {
            throw new IllegalArgumentException(
                    describe(file) + " has words, dates, missing cells or weights, which LIBSVM"
                            + " text and a range file cannot hold; train on it with --scale instead");
        }
        return data;
    }

    TrainedModel model(String file) throws IOException {
        try (InputStream stream = open(file)) {
            return TrainedModel.of(
                    new TrainedModel(ModelFiles.read(stream, describe(file), threads)).withThreads(threads));
        }
    }

    RangeFiles.Ranges ranges(String file) throws IOException {
        try (InputStream stream = open(file)) {
            return RangeFiles.read(stream, describe(file));
        }
    }

    /** How long the rows took to read. */
    Duration readingTime() {
        return readingTime;
    }

    private Examples read(String file, ReadOptions how) throws IOException {
        long start = System.nanoTime();
        try (InputStream stream = open(file)) {
            Examples data = DataFiles.read(stream, describe(file), how);
            readingTime = Duration.ofNanos(System.nanoTime() - start);
            return data;
        }
    }

    private InputStream open(String file) throws IOException {
        if (!file.equals(STANDARD)) {
            return TextInput.open(Path.of(file));
        }
        if (hasReadStandardInput) {
            throw new IllegalArgumentException("only one file can come from standard input");
        }
        hasReadStandardInput = true;
        return console.in;
    }

    private static String describe(String file) {
        return file.equals(STANDARD) ? "standard input" : file;
    }

    private static ReadOptions readOptions(Arguments arguments) {
        ReadOptions options = ReadOptions.defaults();
        if (arguments.has(Option.FORMAT)) {
            options = options.format(Choices.constant(arguments.get(Option.FORMAT), ReadOptions.Format.values()));
        }
        if (arguments.has(Option.LABEL_COLUMN)) {
            options = options.labelColumn(arguments.get(Option.LABEL_COLUMN).text());
        }
        for (Value column : arguments.all(Option.IGNORE_COLUMN)) {
            options = options.ignoreColumn(column.text());
        }
        for (Value column : arguments.all(Option.CATEGORICAL)) {
            options = options.categorical(column.text());
        }
        if (arguments.has(Option.HEADER)) {
            options = options.header(arguments.get(Option.HEADER).yes());
        }
        if (arguments.has(Option.DELIMITER)) {
            options = options.delimiter(character(arguments.get(Option.DELIMITER)));
        }
        if (arguments.has(Option.DECIMAL_MARK)) {
            options = options.decimalMark(character(arguments.get(Option.DECIMAL_MARK)));
        }
        if (arguments.has(Option.ENCODING)) {
            options = options.encoding(charset(arguments.get(Option.ENCODING)));
        }
        return options;
    }

    private static char character(Value value) {
        if (value.text().length() == 1) {
            return value.text().charAt(0);
        }
        return value.text().equals("\\t")
                ? '\t'
                : "\t ,;.".charAt(value.choice(List.of("tab", "space", "comma", "semicolon", "point")));
    }

    private static Charset charset(Value value) {
        try {
            return Charset.forName(value.text());
        } catch (IllegalArgumentException unknown) {
            throw value.expected("an encoding such as UTF-8 or windows-1252");
        }
    }
}
