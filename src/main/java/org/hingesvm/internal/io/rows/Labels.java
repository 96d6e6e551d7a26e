package org.hingesvm.internal.io.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The labels of a file: numbers if all of them are, and otherwise indices into a list of texts.
 *
 * @param values NaN for a row without a label
 */
public record Labels(double[] values, List<String> names) {
    /** Whether a model's classes are text, so that {@code 007} must not become {@code 7}. */
    public static boolean areTextFor(@Nullable Names model) {
        return model != null && !model.labels().isEmpty();
    }

    /** Whether a text label reads back from the start of a LIBSVM line. */
    public static boolean fitsSparseText(String label) {
        return UnusualLine.words(label).equals(List.of(label))
                && label.indexOf(',') < 0
                && !UnusualLine.isEntry(label)
                && whyNotText(label) == null;
    }

    /** Why a label cannot name a class, as the end of a sentence about it, or null if it can. */
    public static @Nullable String whyNotText(String label) {
        if (Tokens.isMissing(label) || Double.isInfinite(NumberScanner.parse(label))) {
            return "is missing or not finite";
        }
        if (label.indexOf(0) >= 0) {
            return "is binary, not text";
        }
        return Tokens.isUndecoded(label) ? Tokens.UNDECODED : null;
    }

    /**
     * Numbers the texts in order of first appearance, after those that a model knows. For a model whose classes are
     * numbers, a text such as {@code +1} is spelled as that model spells it.
     *
     * @param texts one for each row, and empty for a row without a label
     */
    public static Labels ofText(List<String> texts, @Nullable Names model, String source) {
        boolean respell = model != null && !areTextFor(model);
        List<String> names = new ArrayList<>(model == null ? List.of() : model.labels());
        Map<String, Integer> indices = new HashMap<>();
        for (int index = 0; index < names.size(); index++) {
            indices.putIfAbsent(Tokens.normalize(names.get(index)), index);
        }
        if (model != null && model.encoding() != null) {
            addOtherSpellings(texts, model, indices, source);
        }
        double[] values = new double[texts.size()];
        for (int row = 0; row < values.length; row++) {
            String text = Tokens.normalize(texts.get(row));
            String name = respell ? ClassMatcher.plainNumber(text) : text;
            if (!name.isEmpty() && indices.putIfAbsent(name, names.size()) == null) {
                names.add(name);
            }
            values[row] = name.isEmpty() ? Double.NaN : Objects.requireNonNull(indices.get(name));
        }
        String slip = model == null ? likelySlip(names) : null;
        if (slip != null) {
            LoggerFactory.getLogger(Labels.class).warn("{}: the labels {}", source, slip);
        }
        return new Labels(values, names);
    }

    /** Gives a label that is spelled otherwise than its class the index of that class. */
    private static void addOtherSpellings(
            List<String> texts, Names model, Map<String, Integer> indices, String source) {
        List<String> labels = new ArrayList<>(new LinkedHashSet<>(texts));
        labels.remove("");
        int[] classes = new ClassMatcher(model.labels(), model).ofTexts(labels, source);
        for (int at = 0; at < classes.length; at++) {
            if (classes[at] != ClassMatcher.UNKNOWN) {
                indices.put(Tokens.normalize(labels.get(at)), classes[at]);
            }
        }
    }

    /** Two labels that suggest a slip of the finger, and why, or null. They may be real, as 0 to 9 and A to Z are. */
    static @Nullable String likelySlip(List<String> names) {
        String number = null;
        String word = null;
        Map<String, String> spellings = new HashMap<>();
        for (String name : names) {
            if (Double.isNaN(NumberScanner.parse(name))) {
                word = name;
            } else {
                number = name;
            }
            String other = spellings.put(name.toLowerCase(Locale.ROOT), name);
            if (other != null && name.length() > 1) {
                return Tokens.quote(other) + " and " + Tokens.quote(name) + " differ only in case, and are two classes";
            }
        }
        return number == null || word == null
                ? null
                : Tokens.quote(number) + " and " + Tokens.quote(word)
                        + " mix numbers and text, so all are read as text";
    }
}
