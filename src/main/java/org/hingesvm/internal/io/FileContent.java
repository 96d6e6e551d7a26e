package org.hingesvm.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.text.Chunk;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;

/** What a file holds, as far as its content tells. An output replaces only a file of its own kind. */
public enum FileContent {
    /** No text, or a placeholder: one line without a digit or a delimiter. */
    NOTHING("nothing"),
    MODEL("a model"),
    /** One that Hinge wrote. Another program's is other content. */
    ONNX("an ONNX model"),
    RANGES("scaling ranges"),
    REPORT("a report"),
    PICTURE("a picture"),
    LIBSVM_DATA("data"),
    /** One label on each line. Predictions look like this, and so do weights and rows without features. */
    LABELS("data or predictions"),
    /** Predictions with a header or further columns. */
    PREDICTIONS("predictions"),
    /** A table, a workbook, or anything else that no command writes. */
    OTHER("data or other content");

    private static final int SAMPLE_LINES = 200;

    /** Rows of LIBSVM text can be long, and this many characters of them are enough. */
    private static final int SPARSE_SAMPLE_LENGTH = 1 << 16;

    private static final String TIME_OF_DAY = "[0-2]?\\d:[0-5]\\d";
    private static final byte[] PNG_SIGNATURE = {(byte) 0x89, 'P', 'N', 'G'};

    /** The protobuf fields of the format's version, 7, and of the producer's name. */
    private static final byte[] ONNX_SIGNATURE = {0x08, 7, 0x12, 5, 'H', 'i', 'n', 'g', 'e'};

    private final String description;

    FileContent(String description) {
        this.description = description;
    }

    /** The end of a sentence that starts "this file holds". */
    public String description() {
        return description;
    }

    public boolean mayReplace(FileContent old) {
        return old == this || old == NOTHING || (old == LABELS && (this == PREDICTIONS || this == LIBSVM_DATA));
    }

    /** Looks into a regular file, which may be compressed. */
    public static FileContent of(Path file, PredictionShapes predictions) throws IOException {
        if (!Files.isReadable(file)) {
            return Files.size(file) == 0 ? NOTHING : OTHER;
        }
        try (InputStream stream = Files.newInputStream(file)) {
            if (Arrays.equals(stream.readNBytes(ONNX_SIGNATURE.length), ONNX_SIGNATURE)) {
                return ONNX;
            }
        }
        try (InputStream stream = TextInput.open(file);
                TextInput input = new TextInput(stream, file.toString(), null)) {
            return ofText(input, predictions);
        } catch (FormatException notText) {
            try (InputStream stream = TextInput.open(file)) {
                return Arrays.equals(stream.readNBytes(PNG_SIGNATURE.length), PNG_SIGNATURE) ? PICTURE : OTHER;
            }
        }
    }

    private static FileContent ofText(TextInput input, PredictionShapes predictions) throws IOException {
        List<String> lines = new ArrayList<>();
        boolean hasPairs = false;
        long length = 0;
        while (lines.size() < SAMPLE_LINES && !(hasPairs && length > SPARSE_SAMPLE_LENGTH)) {
            String line = input.readLine();
            if (line == null) {
                break;
            }
            if (!line.isBlank()) {
                lines.add(line);
                if (line.strip().equals("SV") && startsModel(lines)) {
                    return MODEL;
                }
                length += line.length();
                hasPairs = hasPairs || (isSparseRow(line) && !predictions.startsWithClass(line));
            }
        }
        if (startsModel(lines)) {
            return MODEL;
        }
        if (hasPairs) {
            return ofLinesWithPairs(lines);
        }
        FileContent content = ofLines(lines, predictions);
        return content == LABELS && hasSparseRow(input, predictions) ? LIBSVM_DATA : content;
    }

    private static FileContent ofLinesWithPairs(List<String> lines) {
        if (lines.get(0).equals(PredictionShapes.PREDICTION)) {
            return PREDICTIONS;
        }
        return areSparseRows(lines) ? LIBSVM_DATA : OTHER;
    }

    private static FileContent ofLines(List<String> lines, PredictionShapes predictions) throws IOException {
        if (lines.isEmpty() || (lines.size() == 1 && isPlaceholder(lines.get(0)))) {
            return NOTHING;
        }
        String first = lines.get(0).strip();
        String second = lines.size() > 1 ? lines.get(1) : "";
        if (first.startsWith("{") && first.concat(second).contains("\"hinge_report\"")) {
            return REPORT;
        }
        if ((first.equals("x") || first.equals("y")) && isInterval(Tokens.split(second)) && areRanges(lines)) {
            return RANGES;
        }
        return predictions.haveColumns(lines) ? PREDICTIONS : predictions.areLabels(lines) ? LABELS : OTHER;
    }

    /**
     * Whether only LIBSVM's keys lead up to {@code SV}. The models of Hinge and LIBLINEAR have other keys too, so they are
     * known by a first line of their own and one such key.
     */
    private static boolean startsModel(List<String> lines) {
        boolean hasType = false;
        boolean hasOwnKeys = false;
        for (String line : lines) {
            List<String> words = Tokens.split(line);
            if (words.isEmpty()) {
                continue;
            }
            String key = words.get(0);
            boolean hasOneValue = words.size() == 2 && !FormatGuess.hasDelimiter(line.strip());
            if (hasOneValue && (key.equals(ModelFiles.VERSION_KEY) || key.equals("solver_type"))) {
                hasOwnKeys = true;
            } else if (!ModelHeader.LIBSVM_KEYS.contains(key)) {
                return hasType && key.equals("SV");
            } else if (hasOwnKeys) {
                return true;
            }
            hasType |= hasOneValue && key.equals("svm_type");
        }
        return false;
    }

    /** Whether each line is a comment, a label or a row of LIBSVM text, and the pairs are not all lone times of day. */
    private static boolean areSparseRows(List<String> lines) {
        boolean hasPair = false;
        for (String line : lines) {
            List<String> words = Tokens.split(line);
            if (isSparseRow(line)) {
                hasPair = hasPair
                        || words.size() > 2
                        || !words.get(words.size() - 1).matches(TIME_OF_DAY);
            } else if (words.size() > 1 || (words.size() == 1 && FormatGuess.hasDelimiter(words.get(0)))) {
                return false;
            }
        }
        return hasPair;
    }

    /** Whether each line names a section of a range file, or holds its two or three numbers. */
    private static boolean areRanges(List<String> lines) {
        for (String line : lines) {
            List<String> words = Tokens.split(line);
            boolean isSection = words.equals(List.of("x")) || words.equals(List.of("y"));
            if (!isSection && (words.size() == 1 || words.size() > 3 || !PredictionShapes.areNumbers(words))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isPlaceholder(String line) {
        for (int at = 0; at < line.length(); at++) {
            if (Character.isDigit(line.charAt(at))) {
                return false;
            }
        }
        return !FormatGuess.hasDelimiter(line);
    }

    private static boolean isInterval(List<String> words) {
        return words.size() == 2 && NumberScanner.parse(words.get(0)) < NumberScanner.parse(words.get(1));
    }

    /** Whether a line is {@code index:value} pairs after an optional label. A table with a time of day is not. */
    private static boolean isSparseRow(String line) {
        List<String> words = line.indexOf(':') < 0 ? List.of() : Tokens.split(line);
        for (int index = words.size() > 1 ? 1 : 0; index < words.size(); index++) {
            String word = words.get(index);
            if (!FormatGuess.isEntry(word)
                    || Double.isNaN(NumberScanner.parse(word.substring(word.indexOf(':') + 1)))) {
                return false;
            }
        }
        return !words.isEmpty() && !FormatGuess.hasDelimiter(words.get(0));
    }

    /** Data may start with any number of rows that are only a label, so the rest is searched for a pair. */
    private static boolean hasSparseRow(TextInput input, PredictionShapes predictions) throws IOException {
        Chunk chunk = new Chunk();
        while (input.read(chunk)) {
            String text = chunk.text();
            if (text.indexOf(':') >= 0
                    && text.lines().anyMatch(line -> isSparseRow(line) && !predictions.startsWithClass(line))) {
                return true;
            }
        }
        return false;
    }
}
