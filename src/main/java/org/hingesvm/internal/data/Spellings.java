package org.hingesvm.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds a word among known ones: as it is spelled, or else as the only one that it resembles. Immutable. */
public final class Spellings {
    public static final int UNKNOWN = -1;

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

    /** Without what another export of the same data may change: case, a final full stop, and a code's leading zeros. */
    private static String simplified(String word) {
        int end = word.length() > 1 && word.endsWith(".") ? word.length() - 1 : word.length();
        int start = 0;
        if (word.startsWith("0") && word.chars().allMatch(Character::isDigit)) {
            while (start < end - 1 && word.charAt(start) == '0') {
                start++;
            }
        }
        return word.substring(start, end).toLowerCase(Locale.ROOT);
    }
}
