package org.hingesvm.internal.io;

import java.io.IOException;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.ReadOptions.Format;
import org.hingesvm.internal.io.table.ArffReader;
import org.hingesvm.internal.io.table.TableHints;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;

/** Tells LIBSVM text, a table and ARFF from each other and from a model, by the first lines. */
final class FormatGuess {
    enum Kind {
        LIBSVM,
        TABLE,
        ARFF
    }

    private static final int SAMPLE_LINES = 20;
    private static final int SAMPLE_LINE_BYTES = 200;

    private int sparseLines;
    private int tableLines;

    private FormatGuess() {}

    static Kind of(TextInput input, ReadSettings settings) throws IOException {
        FormatGuess guess = new FormatGuess();
        boolean mayBeArff = false;
        for (String line : input.previewLines(SAMPLE_LINES, SAMPLE_LINE_BYTES)) {
            guess.observe(Tokens.split(line), input);
            mayBeArff |= line.indexOf('%') >= 0 || line.indexOf('@') >= 0;
        }
        if (settings.format() == Format.AUTO && mayBeArff && ArffReader.startsHere(input)) {
            return Kind.ARFF;
        }
        TableHints hints = settings.table();
        boolean table =
                settings.format() == Format.AUTO ? guess.favoursTable(hints) : settings.format() == Format.TABLE;
        if (!table && hints.hasOptions()) {
            throw new FormatException(
                    input.name(),
                    0,
                    "this is LIBSVM text, which has no columns; leave out ReadOptions.labelColumn and the other table options, or give ReadOptions.format(TABLE)");
        }
        return table ? Kind.TABLE : Kind.LIBSVM;
    }

    static boolean hasDelimiter(String text) {
        return text.indexOf(',') >= 0 || text.indexOf(';') >= 0 || text.indexOf('|') >= 0 || text.indexOf('\t') >= 0;
    }

    private boolean favoursTable(TableHints hints) {
        boolean expected = hints.hasOptions() || hints.hasModelColumns();
        return expected ? tableLines > 0 || sparseLines == 0 : tableLines > 0 && sparseLines == 0;
    }

    private void observe(List<String> words, TextInput input) throws FormatException {
        if (words.isEmpty()) {
            return;
        }
        String first = words.get(0);
        boolean likeModel = first.equals("svm_type") || first.equals(ModelFiles.VERSION_KEY);
        if (likeModel && words.size() == 2 && sparseLines + tableLines == 0) {
            throw new FormatException(
                    input.name(), 0, "this is a model, not data; the data and the model look swapped");
        }
        for (String word : words) {
            if (isEntry(word)) {
                sparseLines++;
                return;
            }
        }
        if (words.size() > 1 || hasDelimiter(first)) {
            tableLines++;
        }
    }

    /** A second colon makes it a time of day. */
    static boolean isEntry(String word) {
        int colon = word.indexOf(':');
        return colon > 0
                && colon == word.lastIndexOf(':')
                && (word.startsWith("qid:") || !Double.isNaN(NumberScanner.parse(word.substring(0, colon))));
    }
}
