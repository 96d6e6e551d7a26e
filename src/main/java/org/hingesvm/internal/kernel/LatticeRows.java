package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose values are small whole multiples of one unit, measured from their {@link Medians}. Row a is stored as (−2a,
 * 1), so that its product with (b, |b|²), plus |a|², is |a − b|². Nobody writes to the arrays.
 */
final class LatticeRows {
    /** A squared distance is at most four times the larger squared norm, and its table should stay small. */
    private static final int LARGEST_NORM = 2047;

    /** Panels store every feature, so sparser data would waste too much memory. */
    private static final int MOST_FEATURES_PER_ENTRY = 32;

    /** The unit is guessed from the first rows, so that other data is turned down at once. */
    private static final int ROWS_FOR_UNIT = 256;

    private static final int POSITIVE = 1;
    private static final int NEGATIVE = 2;

    final double unit;

    /** The slot after the features, which holds the 1. */
    final int lastSlot;

    final int[] starts;
    final int[] squaredNorms;
    char[] slots;
    short[] values;

    /** For each slot, the signs that it has had. */
    private final int[] signs;

    private int largestNorm;

    private LatticeRows(SparseRows rows, double unit, int features) {
        this.unit = unit;
        lastSlot = features;
        starts = new int[rows.size() + 1];
        squaredNorms = new int[rows.size()];
        slots = new char[rows.nonZeros() + rows.size()];
        values = new short[slots.length];
        signs = new int[features];
    }

    /** The rows, or null if they are not of this kind. */
    static @Nullable LatticeRows ifSuited(SparseRows rows) {
        double unit = unitOfFirstRows(rows);
        if (Double.isInfinite(unit)) {
            return null;
        }
        Columns columns = Columns.of(rows);
        double affordable = MOST_FEATURES_PER_ENTRY * (1 + (double) rows.nonZeros() / rows.size());
        if (columns.count() > Math.min(affordable, Character.MAX_VALUE)) {
            return null;
        }
        LatticeRows lattice = new LatticeRows(rows, unit, columns.count());
        Medians shifted = new Medians(rows, columns);
        for (int row = 0; row < rows.size(); row++) {
            if (!isOnLattice(rows, row, unit) || !lattice.add(row, shifted.shift(rows, row), shifted)) {
                return null;
            }
        }
        return lattice;
    }

    /** A bound on the squared distances. Where each feature keeps its sign, as indicators do, no product is negative. */
    int largestDistance() {
        for (int ofSlot : signs) {
            if (ofSlot == (POSITIVE | NEGATIVE)) {
                return 4 * largestNorm;
            }
        }
        return 2 * largestNorm;
    }

    /** The unit of the first rows, or infinity if they have none. */
    private static double unitOfFirstRows(SparseRows targets) {
        int count = Math.min(targets.size(), ROWS_FOR_UNIT);
        double unit = Double.POSITIVE_INFINITY;
        for (int row = 0; row < count; row++) {
            unit = leastMagnitude(targets, row, unit);
        }
        for (int row = 0; row < count; row++) {
            if (!isOnLattice(targets, row, unit)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return unit;
    }

    private static double leastMagnitude(SparseRows rows, int row, double leastSoFar) {
        double unit = leastSoFar;
        for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
            double magnitude = Math.abs(rows.values()[entry]);
            unit = magnitude < unit ? magnitude : unit;
        }
        return unit;
    }

    /** Whether all values of a row are small whole numbers of units. */
    private static boolean isOnLattice(SparseRows rows, int row, double unit) {
        double[] values = rows.values();
        for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
            if (values[entry] != unit) {
                double multiple = Math.rint(values[entry] / unit);
                if (multiple * unit != values[entry] || multiple * multiple > LARGEST_NORM) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Stores the next row, and returns whether its norm fits. */
    private boolean add(int row, int count, Medians shifted) {
        int start = starts[row];
        if (start + count >= values.length) {
            slots = Arrays.copyOf(slots, start + count + 1 + start / 4);
            values = Arrays.copyOf(values, slots.length);
        }
        double norm = 0;
        for (int entry = 0; entry < count; entry++) {
            double multiple = shifted.values[entry] == unit ? 1 : Math.rint(shifted.values[entry] / unit);
            slots[start + entry] = (char) shifted.slots[entry];
            values[start + entry] = (short) (-2 * multiple);
            signs[shifted.slots[entry]] |= multiple > 0 ? POSITIVE : NEGATIVE;
            norm += multiple * multiple;
        }
        slots[start + count] = (char) lastSlot;
        values[start + count] = 1;
        starts[row + 1] = start + count + 1;
        squaredNorms[row] = (int) norm;
        largestNorm = Math.max(largestNorm, (int) norm);
        return norm <= LARGEST_NORM;
    }
}
