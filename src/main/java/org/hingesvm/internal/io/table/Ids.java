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

    /** Null once a value is not whole. */
    private @Nullable DoubleArrayList values = new DoubleArrayList();

    private boolean rises = true;

    void add(double value) {
        if (values == null || value != Math.rint(value)) {
            values = null;
            return;
        }
        rises &= values.isEmpty() || value > values.getDouble(values.size() - 1);
        values.add(value);
    }

    boolean areAllWhole() {
        return values != null;
    }

    /** Why the column looks like ids, as the end of a sentence about it, or nothing if it does not. */
    String evidence(String name, boolean isFirst, int rows) {
        if (values == null || values.size() < rows || rows < LEAST_ROWS) {
            return "";
        }
        double[] sorted = values.toDoubleArray();
        Arrays.sort(sorted);
        int distinct = 1;
        for (int index = 1; index < rows; index++) {
            distinct += sorted[index] == sorted[index - 1] ? 0 : 1;
        }
        if (distinct == rows && (NEARLY_ALL * (sorted[rows - 1] - sorted[0]) < rows - 1 || (isFirst && rises))) {
            return "it counts the rows";
        }
        boolean likeId = name.isEmpty()
                ? isFirst && sorted[rows / 2] >= LEAST_LONG_CODE
                : NAME.matcher(name).matches();
        return likeId && distinct >= NEARLY_ALL * rows ? "nearly all its values differ, like ids" : "";
    }
}
