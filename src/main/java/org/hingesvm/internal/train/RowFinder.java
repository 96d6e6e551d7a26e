package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;

/**
 * Finds a row by its class and its features, which may have lost digits in a file.
 *
 * <p>Rounding changes a hash entirely. So rows are sorted by a random projection of the logarithms of their values, which
 * rounding moves only a little, whatever the scale of each feature.
 */
final class RowFinder {
    static final int NONE = -1;

    /** LIBSVM writes 8 digits of a feature, which are off by up to 5 × 10⁻⁸ of it. */
    private static final double RELATIVE_ERROR = 6e-8;

    /** Bounds the work where very many rows agree in their first 8 digits. */
    private static final int MOST_COMPARED = 64;

    private final SparseRows features;
    private final int[] classOfRow;
    private final int[] rows;
    private final double[] keys;

    /** Looks among the given rows only, of which no two may be equal. */
    RowFinder(SparseRows features, int[] classOfRow, int[] candidates) {
        this.features = features;
        this.classOfRow = classOfRow;
        double[] unsorted = new double[candidates.length];
        Arrays.setAll(unsorted, index -> key(features.row(candidates[index]), classOfRow[candidates[index]]));
        int[] order = Gather.all(candidates.length);
        DoubleArrays.radixSortIndirect(order, unsorted, true);
        rows = Gather.ints(candidates, order);
        keys = Gather.doubles(unsorted, order);
    }

    /** The bits of a double, read as a number, are its binary logarithm to within a tenth, and rise with it. */
    private static double key(Row row, int ofClass) {
        double key = ofClass;
        for (int entry = 0; entry < row.size(); entry++) {
            double value = row.value(entry);
            long hash = HashCommon.murmurHash3(2L * row.index(entry) + (value > 0 ? 1 : 2));
            key += (hash >>> 11) * 0x1p-53 * (Double.doubleToRawLongBits(Math.abs(value)) * 0x1p-52);
        }
        return key;
    }

    /** The equal row, or else the first by nearness of keys that is equal to 8 digits, or else {@link #NONE}. */
    int find(Row wanted, int ofClass) {
        double key = key(wanted, ofClass);
        double reach = 4 * RELATIVE_ERROR * wanted.size();
        int found = Arrays.binarySearch(keys, key);
        int above = found < 0 ? ~found : found;
        int below = above - 1;
        int close = NONE;
        for (int compared = 0; compared < MOST_COMPARED; compared++) {
            double up = above < keys.length ? keys[above] - key : Double.POSITIVE_INFINITY;
            double down = below >= 0 ? key - keys[below] : Double.POSITIVE_INFINITY;
            if (Math.min(up, down) > (close == NONE ? reach : 0)) {
                break;
            }
            int row = rows[up <= down ? above++ : below--];
            if (classOfRow[row] == ofClass && isClose(features.row(row), wanted)) {
                if (features.row(row).equals(wanted)) {
                    return row;
                }
                close = close == NONE ? row : close;
            }
        }
        return close;
    }

    private static boolean isClose(Row one, Row other) {
        boolean close = one.size() == other.size();
        for (int entry = 0; close && entry < one.size(); entry++) {
            close = one.index(entry) == other.index(entry)
                    && Math.abs(one.value(entry) - other.value(entry)) <= RELATIVE_ERROR * Math.abs(one.value(entry));
        }
        return close;
    }
}
