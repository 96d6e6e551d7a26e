package org.hingesvm.internal.io;

import java.nio.charset.Charset;
import java.util.Objects;
import org.hingesvm.ReadOptions;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Require;
import org.jspecify.annotations.Nullable;

/**
 * What {@link ReadOptions} hold. What was not set is null, or 0 for threads and characters.
 *
 * @param labelNumber from 1; 0 for a table without labels; negative if not set
 * @param model the names of the model that will predict the rows
 */
public record ReadSettings(
        int threads,
        Format format,
        @Nullable String labelName,
        int labelNumber,
        @Nullable Boolean header,
        char delimiter,
        char decimalMark,
        @Nullable Charset encoding,
        @Nullable Names model)
        implements ReadOptions {
    public static final ReadSettings DEFAULTS =
            new ReadSettings(0, Format.AUTO, null, -1, null, '\0', '\0', null, null);

    public static ReadSettings of(ReadOptions options) {
        return (ReadSettings) options;
    }

    @Override
    public ReadSettings threads(int count) {
        Require.that(count >= 1, "the number of threads must be 1 or more", count);
        return new ReadSettings(count, format, labelName, labelNumber, header, delimiter, decimalMark, encoding, model);
    }

    @Override
    public ReadSettings format(Format kind) {
        Objects.requireNonNull(kind);
        return new ReadSettings(threads, kind, labelName, labelNumber, header, delimiter, decimalMark, encoding, model);
    }

    @Override
    public ReadSettings labelColumn(String name) {
        Objects.requireNonNull(name);
        return new ReadSettings(threads, format, name, -1, header, delimiter, decimalMark, encoding, model);
    }

    @Override
    public ReadSettings labelColumn(int number) {
        Require.that(number >= 0, "the label column must be 0 or more", number);
        return new ReadSettings(threads, format, null, number, header, delimiter, decimalMark, encoding, model);
    }

    @Override
    public ReadSettings header(boolean present) {
        return new ReadSettings(
                threads, format, labelName, labelNumber, present, delimiter, decimalMark, encoding, model);
    }

    @Override
    public ReadSettings delimiter(char between) {
        if (Character.isLetterOrDigit(between) || "\0\r\n\".+-".indexOf(between) >= 0) {
            throw new IllegalArgumentException(
                    "the delimiter cannot be a quote, a line end, a letter or part of a number");
        }
        return new ReadSettings(threads, format, labelName, labelNumber, header, between, decimalMark, encoding, model);
    }

    @Override
    public ReadSettings decimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("the decimal mark must be a point or a comma, but is '" + mark + "'");
        }
        return new ReadSettings(threads, format, labelName, labelNumber, header, delimiter, mark, encoding, model);
    }

    @Override
    public ReadSettings encoding(Charset charset) {
        Objects.requireNonNull(charset);
        return new ReadSettings(
                threads, format, labelName, labelNumber, header, delimiter, decimalMark, charset, model);
    }

    /** Reads rows for a model with these names: columns are matched by name, and labels by text. */
    public ReadSettings forNames(Names names) {
        return new ReadSettings(
                threads, format, labelName, labelNumber, header, delimiter, decimalMark, encoding, names);
    }

    int threadCount() {
        return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    }
}
