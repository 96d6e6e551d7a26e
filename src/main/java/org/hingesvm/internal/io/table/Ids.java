package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a column of numbers names the rows instead of measuring them. Prices and weights can all differ too, so
 * that alone is not enough: the column must also count the rows, be named like an id, or come first and look like one.
 */
final class Ids {
    /** In fewer rows, any column may have no repeats. */
    static final int LEAST_ROWS = 10;

    private static final double NEARLY_ALL = 0.9;
    private static final double LEAST_LONG_CODE = 100_000;
    private static final Pattern NAME = Pattern.compile(
            "(?:.*[^\\p{L}])?(?i:id|key|index|row|no|nr|number|code|serial)\\.?|.*\\p{Ll}(?:Id|ID|No)|(?i:id)[^\\p{L}].*");

    private static final int FIRST_CHECK = 64;

    /** Null once the column cannot be ids, so that a large table of counts is not held twice. */
    private @Nullable DoubleArrayList values = new DoubleArrayList();

    private boolean areAllWhole = true;
    private boolean rises = true;

    void add(double value) {
        areAllWhole &= value == Math.rint(value);
        DoubleArrayList kept = areAllWhole ? values : null;
        if (kept != null) {
            rises &= kept.isEmpty() || value > kept.getDouble(kept.size() - 1);
            kept.add(value);
            boolean isDue = kept.size() >= FIRST_CHECK && Integer.bitCount(kept.size()) == 1;
            kept = isDue && 2 * countDistinct(sorted(kept)) < kept.size() ? null : kept;
        }
        values = kept;
    }

    boolean areAllWhole() {
        return areAllWhole;
    }

    private static double[] sorted(DoubleArrayList list) {
        double[] sorted = list.toDoubleArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private static int countDistinct(double[] sorted) {
        int distinct = 1;
        for (int index = 1; index < sorted.length; index++) {
            distinct += sorted[index] == sorted[index - 1] ? 0 : 1;
        }
        return distinct;
    }

    /** Why the column looks like ids, as the end of a sentence about it, or nothing if it does not. */
    String evidence(String name, boolean isFirst, int rows) {
        if (values == null || values.size() < rows || rows < LEAST_ROWS) {
            return "";
        }
        double[] sorted = sorted(values);
        int distinct = countDistinct(sorted);
        if (distinct == rows && (NEARLY_ALL * (sorted[rows - 1] - sorted[0]) < rows - 1 || (isFirst && rises))) {
            return "it counts the rows";
        }
        boolean likeId = name.isEmpty()
                ? isFirst && sorted[rows / 2] >= LEAST_LONG_CODE
                : NAME.matcher(name).matches();
        return likeId && distinct >= NEARLY_ALL * rows ? "nearly all its values differ, like ids" : "";
    }
}
