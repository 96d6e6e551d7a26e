package org.hingesvm.internal.io.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Spellings;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Finds the class of a model that a label means. Every score goes by this one rule. */
public final class ClassMatcher {
    public static final int UNKNOWN = Spellings.UNKNOWN;

    private final List<String> classes;
    private final Map<String, Integer> byText = new HashMap<>();
    private final Map<String, Integer> byNumber = new HashMap<>();

    /** Only a model with an encoding takes a label for a class that it looks like. */
    private final @Nullable Spellings lookAlikes;

    /** Takes the classes as the model spells them. */
    public ClassMatcher(List<String> classes, Names model) {
        this.classes = classes;
        for (int index = 0; index < classes.size(); index++) {
            byText.putIfAbsent(Tokens.normalize(classes.get(index)), index);
            String number = plainNumber(classes.get(index));
            byNumber.put(number, byNumber.containsKey(number) ? UNKNOWN : index);
        }
        lookAlikes = model.encoding() == null ? null : new Spellings(classes);
    }

    /** The index of each row's class, or {@link #UNKNOWN}, which a row without a label has too. */
    public int[] ofRows(Examples data) {
        int[] ofText = ofTexts(data.labelNames(), data.origin().source());
        int[] ofRow = new int[data.size()];
        for (int row = 0; row < ofRow.length; row++) {
            double label = data.label(row);
            ofRow[row] = Double.isNaN(label) ? UNKNOWN : ofText.length > 0 ? ofText[(int) label] : ofNumber(label);
        }
        return ofRow;
    }

    /** The index of each text's class, or {@link #UNKNOWN}. Warns of those that only look like theirs. */
    int[] ofTexts(List<String> texts, String source) {
        int[] indices = new int[texts.size()];
        List<String> taken = new ArrayList<>();
        for (int at = 0; at < indices.length; at++) {
            String text = Tokens.normalize(texts.get(at));
            indices[at] = byText.getOrDefault(text, byText.getOrDefault(plainNumber(text), UNKNOWN));
            if (indices[at] == UNKNOWN && lookAlikes != null) {
                indices[at] = lookAlikes.indexOf(text);
                if (indices[at] != UNKNOWN) {
                    taken.add(Tokens.quote(text) + " for " + Tokens.quote(classes.get(indices[at])));
                }
            }
        }
        if (!taken.isEmpty()) {
            LoggerFactory.getLogger(ClassMatcher.class)
                    .warn(
                            "{}: labels are spelled otherwise than in training, and are taken as follows: {}",
                            source,
                            String.join(", ", taken));
        }
        return indices;
    }

    /** A label that was read as a number has lost its spelling, so it may be the one class such as {@code +1}. */
    private int ofNumber(double label) {
        String text = Names.numberText(label);
        Integer index = byText.get(text);
        return index != null ? index : byNumber.getOrDefault(text, UNKNOWN);
    }

    /** A number as a model of numeric classes spells it, and any other text as it is. */
    static String plainNumber(String text) {
        double number = NumberScanner.parse(text);
        return Double.isFinite(number) ? Names.numberText(number) : text;
    }
}
