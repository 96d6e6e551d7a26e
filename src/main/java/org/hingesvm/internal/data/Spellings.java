package org.hingesvm.internal.data;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds a word among known ones: as it is spelled, or else as the only one that it resembles. Immutable. */
public final class Spellings {
    public static final int UNKNOWN = -1;

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> similar = new HashMap<>();

    public Spellings(List<String> known) {
        for (int index = 0; index < known.size(); index++) {
            exact.putIfAbsent(known.get(index), index);
            similar.merge(simplified(known.get(index)), index, (one, other) -> UNKNOWN);
        }
    }

    /** The word's index among the known ones, or {@link #UNKNOWN}. */
    public int indexOf(String word) {
        Integer index = exact.get(word);
        return index != null ? index : similar.getOrDefault(simplified(word), UNKNOWN);
    }

    /**
     * A word without what typing or another export of the same data may change: case, full-width letters, the kind and
     * number of blanks, a final full stop, and a code's leading zeros.
     */
    public static String simplified(String word) {
        boolean isAscii = word.chars().allMatch(symbol -> symbol <= '~');
        String text = isAscii ? word : Normalizer.normalize(word, Normalizer.Form.NFKC);
        int end = text.length() > 1 && text.endsWith(".") ? text.length() - 1 : text.length();
        int start = 0;
        if (text.startsWith("0") && text.chars().allMatch(Character::isDigit)) {
            while (start < end - 1 && text.charAt(start) == '0') {
                start++;
            }
        }
        return BLANKS.matcher(text.substring(start, end)).replaceAll(" ").toLowerCase(Locale.ROOT);
    }
}
