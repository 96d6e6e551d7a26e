package org.hingesvm.internal.io.rows;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * The full grammar of a line: comments, text labels, no label, query ids and indices in any order.
 * Each step returns what is wrong, or null.
 */
final class UnusualLine {
    private static final String AS_TABLE =
            "to read a table, give ReadOptions.format(TABLE) and ReadOptions.labelColumn";

    private final RowBlock block;
    private final boolean labelled;

    UnusualLine(RowBlock block, boolean labelled) {
        this.block = block;
        this.labelled = labelled;
    }

    @Nullable
    String add(String line) {
        List<String> words = words(line);
        if (words.isEmpty()) {
            return null;
        }
        boolean lacksLabel = labelled && isEntry(words.get(0));
        String fault = labelled ? addLabel(lacksLabel ? "" : words.get(0)) : addCoefficients(words);
        if (fault == null) {
            fault = addEntries(words.subList(lacksLabel ? 0 : block.width, words.size()));
        }
        if (fault == null) {
            block.endRow();
        }
        return fault;
    }

    static List<String> words(String line) {
        int hash = line.indexOf('#');
        // A label such as C# keeps its sign, but a number has no use for one.
        boolean afterNumber = hash > 0 && !Double.isNaN(NumberScanner.parse(line.substring(0, hash)));
        return Tokens.split(afterNumber ? line.substring(0, hash) : line);
    }

    /** A word such as {@code geo:city} is a label; one that starts like a number is an entry. */
    static boolean isEntry(String word) {
        int colon = word.indexOf(':');
        return colon >= 0 && (word.startsWith("qid:") || !Character.isLetter(word.charAt(0)));
    }

    @Nullable
    String addLabel(String label) {
        double value = NumberScanner.parse(label);
        if (!label.isEmpty() && !Double.isFinite(value)) {
            if (label.indexOf(',') >= 0) {
                return Tokens.quote(label)
                        + " is several labels or has a decimal comma; multi-label data is not supported; " + AS_TABLE;
            }
            String fault = Labels.whyNotText(label);
            if (fault != null) {
                return "the label " + Tokens.quote(label) + " " + fault;
            }
            block.hasTextLabel = true;
        }
        block.leading[block.rows] = value;
        byte[] text = label.getBytes(StandardCharsets.UTF_8);
        block.addLabelText(text, 0, text.length);
        return null;
    }

    private @Nullable String addCoefficients(List<String> words) {
        for (int column = 0; column < block.width; column++) {
            if (column == words.size() || isEntry(words.get(column))) {
                return "a vector has " + column + " coefficients instead of " + block.width;
            }
            double value = NumberScanner.parse(words.get(column));
            if (!Double.isFinite(value)) {
                return "the coefficient " + Tokens.quote(words.get(column)) + " "
                        + Tokens.whyNotANumber(words.get(column));
            }
            block.leading[block.rows * block.width + column] = value;
        }
        return null;
    }

    private @Nullable String addEntries(List<String> words) {
        long[] indexAndPlace = new long[words.size()];
        double[] values = new double[words.size()];
        int count = 0;
        for (String word : words) {
            int comment = word.indexOf('#');
            String entry = comment < 0 ? word : word.substring(0, comment);
            if (!isQueryId(entry)) {
                int colon = entry.indexOf(':');
                int index = colon < 0 ? -1 : Tokens.count(entry.substring(entry.startsWith("+") ? 1 : 0, colon));
                values[count] = NumberScanner.parse(entry.substring(colon + 1));
                if (index < 0 || !Double.isFinite(values[count])) {
                    return index < 0
                            ? whyNoIndex(word, colon)
                            : "the value in " + Tokens.quote(word) + " "
                                    + Tokens.whyNotANumber(entry.substring(colon + 1));
                }
                indexAndPlace[count] = (long) index << Integer.SIZE | count;
                count++;
            }
            if (comment >= 0) {
                break;
            }
        }
        return addInOrder(Arrays.copyOf(indexAndPlace, count), values);
    }

    private static boolean isQueryId(String word) {
        return word.startsWith("qid:") && word.lastIndexOf(':') == "qid".length();
    }

    private @Nullable String addInOrder(long[] indexAndPlace, double[] values) {
        Arrays.sort(indexAndPlace);
        int previous = -1;
        for (long key : indexAndPlace) {
            int index = (int) (key >>> Integer.SIZE);
            if (index == previous) {
                return "the index " + index + " is repeated";
            }
            previous = index;
            if (values[(int) key] != 0) {
                block.indices[block.entries] = index;
                block.values[block.entries++] = values[(int) key];
            }
        }
        return null;
    }

    private String whyNoIndex(String word, int colon) {
        if (colon < 0) {
            return Tokens.quote(word) + " is not index:value" + (labelled ? "; " + AS_TABLE : "");
        }
        double index = NumberScanner.parse(word.substring(0, colon));
        String cause = index > Integer.MAX_VALUE ? "is above " + Integer.MAX_VALUE : "is not written as a whole number";
        return "the index in " + Tokens.quote(word) + " " + (index < 0 ? "is negative" : cause);
    }
}
