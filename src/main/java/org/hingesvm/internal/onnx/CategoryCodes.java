package org.hingesvm.internal.onnx;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Spellings;
import org.hingesvm.internal.io.table.NamedCells;

/**
 * The words that a graph knows for a column. ONNX can only look a word up as it is spelled, so the spellings that other
 * programs commonly hand over are listed. Hinge's own reading decides what each of them means.
 */
final class CategoryCodes {
    private CategoryCodes() {}

    /** Each spelling's index among the column's categories, or their number for a word that is none of them. */
    static Map<String, Long> of(Encoding.Column column) {
        List<String> known = new ArrayList<>(column.categories());
        known.addAll(column.rare());
        Spellings spellings = new Spellings(known);
        List<String> words = new ArrayList<>(column.categories());
        if (words.isEmpty() || words.contains(Encoding.MISSING)) {
            words.addAll(NamedCells.missingWords());
        }
        int other = column.categories().size();
        Map<String, Long> codes = new LinkedHashMap<>();
        for (String word : words) {
            for (String spelling : spellingsOf(word)) {
                int index = spellings.indexOf(NamedCells.category(spelling));
                codes.put(spelling, (long) (index == Spellings.UNKNOWN ? other : Math.min(index, other)));
            }
        }
        return codes;
    }

    private static List<String> spellingsOf(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        int initial = lower.isEmpty() ? 0 : lower.offsetByCodePoints(0, 1);
        List<String> spellings = new ArrayList<>(List.of(
                word,
                lower,
                word.toUpperCase(Locale.ROOT),
                lower.substring(0, initial).toUpperCase(Locale.ROOT) + lower.substring(initial),
                Normalizer.normalize(word, Normalizer.Form.NFD),
                " " + word,
                word + " "));
        if (word.matches("-?\\d+")) {
            spellings.addAll(List.of(word + ".0", word + ".00", word + ",0", word + ",00", Spellings.simplified(word)));
        }
        return spellings;
    }
}
