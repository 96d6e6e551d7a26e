package org.hingesvm.internal.io;

import java.nio.charset.Charset;
import java.util.Objects;
import org.hingesvm.ReadOptions;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.io.table.ColumnChoice;
import org.hingesvm.internal.io.table.TableHints;
import org.jspecify.annotations.Nullable;

/**
 * What {@link ReadOptions} hold.
 *
 * @param threads 0 for one on each core
 * @param encoding null if it is to be detected
 */
public record ReadSettings(
        int threads, Format format, @Nullable Charset encoding, TableHints table) implements ReadOptions {
    public static final ReadSettings DEFAULTS = new ReadSettings(0, Format.AUTO, null, TableHints.NONE);

    public static ReadSettings of(ReadOptions options) {
        return (ReadSettings) options;
    }

    @Override
    public ReadSettings threads(int count) {
        Require.threads(count);
        return new ReadSettings(count, format, encoding, table);
    }

    @Override
    public ReadSettings format(Format kind) {
        return new ReadSettings(threads, Objects.requireNonNull(kind), encoding, table);
    }

    @Override
    public ReadSettings encoding(Charset charset) {
        return new ReadSettings(threads, format, Objects.requireNonNull(charset), table);
    }

    @Override
    public ReadSettings labelColumn(String name) {
        return with(table.withLabel(ColumnChoice.of(name)));
    }

    @Override
    public ReadSettings labelColumn(int number) {
        Require.that(number >= 0, "the label column must be 0 or more", number);
        return with(table.withLabel(ColumnChoice.of(number)));
    }

    @Override
    public ReadSettings ignoreColumn(String name) {
        return with(table.with(TableHints.Use.IGNORE, ColumnChoice.of(name)));
    }

    @Override
    public ReadSettings ignoreColumn(int number) {
        Require.that(number >= 1, "a column to ignore must be 1 or more", number);
        return with(table.with(TableHints.Use.IGNORE, ColumnChoice.of(number)));
    }

    @Override
    public ReadSettings categorical(String name) {
        return with(table.with(TableHints.Use.CATEGORICAL, ColumnChoice.of(name)));
    }

    /** Hands on a column's text in the examples' origin. */
    public ReadSettings keepColumn(String name) {
        return with(table.with(TableHints.Use.KEEP, ColumnChoice.of(name)));
    }

    /**
     * Leaves out numeric ids and dates that cannot be read, which are otherwise warned of or refused. A table then always
     * gets an encoding, which also tells a model where its columns were.
     */
    public ReadSettings leavingOutIds() {
        return with(table.leavingOutIds());
    }

    @Override
    public ReadSettings header(boolean present) {
        return with(table.withHeader(present));
    }

    @Override
    public ReadSettings delimiter(char delimiter) {
        if (!TableHints.canDelimit(delimiter)) {
            throw new IllegalArgumentException(
                    "the delimiter cannot be a quote, a line end, a letter or part of a number");
        }
        return with(table.withMarks(delimiter, table.decimalMark()));
    }

    @Override
    public ReadSettings decimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("the decimal mark must be a point or a comma, but is '" + mark + "'");
        }
        return with(table.withMarks(table.delimiter(), mark));
    }

    /** Reads rows for a model with these names: columns are matched by name, and labels by text. */
    public ReadSettings forNames(Names names) {
        return with(table.withModel(names));
    }

    int threadCount() {
        return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    }

    private ReadSettings with(TableHints hints) {
        return new ReadSettings(threads, format, encoding, hints);
    }
}
