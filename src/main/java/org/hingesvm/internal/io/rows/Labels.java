package org.hingesvm.internal.io.rows;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * The labels of a file: numbers if all of them are, and otherwise places in a list of texts.
 *
 * @param values NaN for a row without a label
 */
public record Labels(double[] values, List<String> names) {
    /** Whether a model's classes are text, so that {@code 007} must not become {@code 7}. */
    public static boolean areTextFor(@Nullable Names model) {
        return model != null && !model.labels().isEmpty();
    }

    /** Why a label that is no finite number cannot name a class either, or null if it can. */
    public static @Nullable String whyNotText(String label) {
        if (Tokens.isMissing(label) || Double.isInfinite(NumberScanner.parse(label))) {
            return "the label " + Tokens.quote(label) + " is missing or not finite";
        }
        if (label.indexOf(0) >= 0) {
            return "this is a binary file, not text";
        }
        return label.indexOf('\ufffd') < 0
                ? null
                : "the label " + Tokens.quote(label)
                        + " is not UTF-8 text; name the encoding with --encoding, such as windows-1252";
    }

    /**
     * Numbers the texts in order of first appearance. For a model whose classes are numbers, a text
     * such as {@code +1} is spelled as that model spells it.
     *
     * @param texts one for each row, and empty for a row without a label
     */
    public static Labels ofText(List<String> texts, @Nullable Names model) {
        boolean respell = model != null && !areTextFor(model);
        Map<String, Integer> places = new LinkedHashMap<>();
        double[] values = new double[texts.size()];
        for (int row = 0; row < values.length; row++) {
            String text = texts.get(row);
            double number = respell ? NumberScanner.parse(text) : Double.NaN;
            String name = Double.isFinite(number) ? Names.numberText(number) : text;
            values[row] = name.isEmpty() ? Double.NaN : places.computeIfAbsent(name, unseen -> places.size());
        }
        return new Labels(values, new ArrayList<>(places.keySet()));
    }
}
