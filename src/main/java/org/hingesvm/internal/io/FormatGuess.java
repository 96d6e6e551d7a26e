package org.hingesvm.internal.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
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

    /** Lines with something like a pair, which in a table may be a time of day. */
    private int sparseLines;

    /** Whether one of those is nothing but a label and pairs. */
    private boolean hasSparseRow;

    private int tableLines;

    private FormatGuess() {}

    static Kind of(TextInput input, ReadSettings settings) throws IOException {
        FormatGuess guess = new FormatGuess();
        boolean mayBeArff = false;
        for (String line : input.previewLines(SAMPLE_LINES, SAMPLE_LINE_BYTES)) {
            guess.observe(line, input);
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
        return expected ? tableLines > 0 || !hasSparseRow : tableLines > 0 && sparseLines == 0;
    }

    private void observe(String line, TextInput input) throws FormatException {
        List<String> words = Tokens.split(line);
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
                // The preview may end within the last word.
                boolean isCut = line.getBytes(StandardCharsets.UTF_8).length >= SAMPLE_LINE_BYTES;
                hasSparseRow = hasSparseRow
                        || isSparseRow(words)
                        || (isCut && isSparseRow(words.subList(0, words.size() - 1)));
                return;
            }
        }
        if (words.size() > 1 || hasDelimiter(first)) {
            tableLines++;
        }
    }

    /**
     * Whether words are a label and pairs, though perhaps with faults that the reader of LIBSVM text explains best.
     * Beside a single pair, a comma is more likely to divide cells.
     */
    private static boolean isSparseRow(List<String> words) {
        int pairs = 0;
        boolean hasDelimiter = false;
        for (int index = 0; index < words.size(); index++) {
            int comment = words.get(index).indexOf('#');
            String word = comment < 0 ? words.get(index) : words.get(index).substring(0, comment);
            String value = word.substring(word.indexOf(':') + 1).replace(',', '.');
            if (isEntry(word)
                    && (word.startsWith("qid:")
                            || Tokens.isMissing(value)
                            || !Double.isNaN(NumberScanner.parse(value)))) {
                pairs++;
            } else if (index > 0) {
                return false;
            }
            hasDelimiter |= hasDelimiter(word);
            if (comment >= 0 && pairs > 0) {
                break;
            }
        }
        return pairs > (hasDelimiter ? 1 : 0);
    }

    /** A second colon makes it a time of day. */
    static boolean isEntry(String word) {
        int colon = word.indexOf(':');
        return colon > 0
                && colon == word.lastIndexOf(':')
                && (word.startsWith("qid:") || !Double.isNaN(NumberScanner.parse(word.substring(0, colon))));
    }
}
