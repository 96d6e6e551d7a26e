package org.hingesvm.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;

/** The lines of a model before {@code SV}, by key. Nothing is allocated on the word of a count. */
final class ModelHeader {
    static final String DAMAGED = "damaged model: ";

    static final Set<String> LIBSVM_KEYS = Set.of(
            "svm_type",
            "kernel_type",
            "degree",
            "gamma",
            "coef0",
            "nr_class",
            "total_sv",
            "rho",
            "label",
            "probA",
            "probB",
            "prob_density_marks",
            "nr_sv");
    private static final Set<String> HINGE_KEYS = Set.of("label_names", "column_names", "label_column", "scaling");

    private final TextInput input;
    private final Map<String, Line> lines = new HashMap<>();
    private final List<Scaling.Range> ranges = new ArrayList<>();
    private final List<Encoding.Column> columns = new ArrayList<>();
    private final int version;

    private record Line(long number, List<String> values) {}

    ModelHeader(TextInput input) throws IOException {
        this.input = input;
        List<String> words = input.readWords();
        requireModel(words);
        version = words.get(0).equals(ModelFiles.VERSION_KEY) ? knownVersion(words) : 0;
        if (version > 0) {
            words = input.readWords();
        }
        for (; !words.equals(List.of("SV")); words = input.readWords()) {
            if (words.isEmpty()) {
                throw input.fault(DAMAGED + "it is cut short before its vectors");
            }
            add(words.get(0), words.subList(1, words.size()));
        }
    }

    private void requireModel(List<String> words) throws IOException {
        if (words.isEmpty()) {
            throw new FormatException(input.name(), 0, "the file is empty: it holds no model");
        }
        String first = words.get(0);
        if (first.equals("solver_type")) {
            throw input.fault("this is a LIBLINEAR model; only LIBSVM and Hinge models can be read");
        }
        // A file that starts with "label" is a table, whatever LIBSVM would make of it.
        if (first.equals("label") || (!first.equals(ModelFiles.VERSION_KEY) && !LIBSVM_KEYS.contains(first))) {
            String line = String.join(" ", words);
            long number = input.line();
            boolean likeData = holdsData(words) || holdsData(input.readWords());
            throw new FormatException(
                    input.name(),
                    number,
                    "this is not a model: it starts with " + Tokens.quote(line)
                            + (likeData ? "; the data and the model look swapped" : ""));
        }
    }

    private static boolean holdsData(List<String> words) {
        String line = String.join(" ", words);
        return !words.isEmpty()
                && (!Double.isNaN(NumberScanner.parse(words.get(0)))
                        || line.chars().anyMatch(symbol -> ":,;".indexOf(symbol) >= 0));
    }

    private int knownVersion(List<String> words) throws FormatException {
        int stated = words.size() < 2 ? -1 : Tokens.count(words.get(1));
        if (stated > ModelFiles.VERSION) {
            throw input.fault("this model has format version " + stated + ", and this Hinge reads up to version "
                    + ModelFiles.VERSION + "; use a newer Hinge");
        }
        if (stated < 1 || words.size() > 2) {
            throw input.fault(DAMAGED + "its version is malformed");
        }
        return stated;
    }

    private void add(String key, List<String> values) throws FormatException {
        if (key.equals("range") && has("scaling")) {
            RangeFiles.addRange(ranges, values, input, DAMAGED);
        } else if (key.equals(EncodingLines.COLUMN_KEY) && has(EncodingLines.COUNT_KEY)) {
            columns.add(EncodingLines.readColumn(values, input));
        } else if (!isKnown(key)) {
            throw input.fault(DAMAGED + "the key " + Tokens.quote(key) + " is unknown");
        } else if (lines.put(key, new Line(input.line(), values)) != null) {
            throw input.fault(DAMAGED + key + " is repeated");
        }
    }

    private boolean isKnown(String key) {
        return LIBSVM_KEYS.contains(key)
                || (version >= 1 && HINGE_KEYS.contains(key))
                || (version >= 2 && key.equals(EncodingLines.COUNT_KEY));
    }

    /** The format version, which is 0 for plain LIBSVM. */
    int version() {
        return version;
    }

    List<Encoding.Column> columns() {
        return columns;
    }

    boolean has(String key) {
        return lines.containsKey(key);
    }

    List<Scaling.Range> ranges() {
        return ranges;
    }

    FormatException damaged(String key, String reason) {
        Line line = lines.get(key);
        return new FormatException(input.name(), line == null ? 0 : line.number(), DAMAGED + key + " " + reason);
    }

    private List<String> words(String key, long expected) throws FormatException {
        Line line = lines.get(key);
        if (line == null) {
            throw damaged(key, "is missing");
        }
        if (line.values().size() != expected) {
            throw damaged(key, "has " + line.values().size() + " values instead of " + expected);
        }
        return line.values();
    }

    /** The choice whose name is the key's word. */
    <T> T choice(String key, Map<T, String> choices) throws FormatException {
        String word = words(key, 1).get(0);
        for (Map.Entry<T, String> choice : choices.entrySet()) {
            if (choice.getValue().equals(word)) {
                return choice.getKey();
            }
        }
        throw damaged(key, Tokens.quote(word) + " is unknown");
    }

    double[] numbers(String key, long expected) throws FormatException {
        List<String> words = words(key, expected);
        double[] numbers = new double[words.size()];
        for (int at = 0; at < numbers.length; at++) {
            numbers[at] = NumberScanner.parse(words.get(at));
            if (!Double.isFinite(numbers[at])) {
                throw damaged(key, Tokens.quote(words.get(at)) + " " + Tokens.whyNotANumber(words.get(at)));
            }
        }
        return numbers;
    }

    int[] counts(String key, int expected) throws FormatException {
        List<String> words = words(key, expected);
        int[] counts = new int[expected];
        for (int at = 0; at < expected; at++) {
            counts[at] = Tokens.count(words.get(at));
            if (counts[at] < 0) {
                throw damaged(key, Tokens.quote(words.get(at)) + " is not a count");
            }
        }
        return counts;
    }

    /** The key's names, or none if it is absent. */
    List<String> names(String key) throws FormatException {
        Line line = lines.get(key);
        List<String> names = new ArrayList<>();
        for (String word : line == null ? List.<String>of() : line.values()) {
            String name = QuotedName.decode(word);
            if (name == null) {
                throw damaged(key, Tokens.quote(word) + " is not a quoted name");
            }
            names.add(name);
        }
        return names;
    }
}
