package org.hingesvm.internal.kernel;

import static org.hingesvm.internal.simd.Backend.DENSE_ROWS;

import java.util.Arrays;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.DenseFloatRows;
import org.hingesvm.internal.simd.FloatRows;

/** Some {@link RoundedRows} as the queries of a {@link FloatEvaluator}, in parts that each cover a range of features. */
final class FloatQueries implements Evaluator.Queries {
    static final float[] ZEROS = Backend.floats(Evaluator.BATCH * Backend.FLOAT_PANEL);

    /** A panel's values of this many features stay in the first-level cache while a batch of queries uses them. */
    private static final int FEATURES_AT_ONCE = 96;

    /** With fewer entries of a row in each such part, storing the partial sums costs more than that saves. */
    private static final int LEAST_ENTRIES_IN_PART = 10;

    // The dense loop multiplies the zeros too, but loads each value of a panel once for four queries.
    private static final int LEAST_DENSE_FEATURES = 20;
    private static final double DENSE_FILL = 0.8;

    final float[] squaredNorms;
    final FloatWeights weights;

    // One of these is empty.
    private final FloatRows[] sparseParts;
    private final DenseFloatRows[] denseParts;

    FloatQueries(RoundedRows rows, int[] chosen, int slotCount, FloatWeights weights) {
        this.weights = weights;
        squaredNorms = new float[chosen.length];
        int[] starts = new int[chosen.length];
        int[] ends = new int[chosen.length];
        for (int index = 0; index < chosen.length; index++) {
            squaredNorms[index] = rows.squaredNorms[chosen[index]];
            starts[index] = rows.starts[chosen[index]];
            ends[index] = rows.starts[chosen[index] + 1];
        }
        FloatRows whole = new FloatRows(starts, ends, rows.slots, rows.values);
        int wanted = Math.min(slotCount / FEATURES_AT_ONCE, (int) rows.meanEntries() / LEAST_ENTRIES_IN_PART);
        int parts = chosen.length > 1 ? Math.max(1, wanted) : 1;
        boolean dense = chosen.length > DENSE_ROWS / 2
                && slotCount >= LEAST_DENSE_FEATURES
                && rows.meanEntries() > DENSE_FILL * slotCount;
        sparseParts = dense ? new FloatRows[0] : split(whole, slotCount, parts);
        denseParts = dense ? interleave(whole, slotCount, parts) : new DenseFloatRows[0];
    }

    private static FloatRows[] split(FloatRows whole, int slotCount, int count) {
        FloatRows[] parts = new FloatRows[count];
        int[] from = whole.starts();
        for (int part = 0; part < count; part++) {
            int[] to = part + 1 == count ? whole.ends() : firstAtLeast(whole, slotCount * (part + 1) / count, from);
            parts[part] = new FloatRows(from, to, whole.features(), whole.values());
            from = to;
        }
        return parts;
    }

    private static int[] firstAtLeast(FloatRows whole, int slot, int[] from) {
        int[] found = new int[from.length];
        for (int row = 0; row < from.length; row++) {
            int at = Arrays.binarySearch(whole.features(), from[row], whole.ends()[row], (char) slot);
            found[row] = at < 0 ? ~at : at;
        }
        return found;
    }

    private static DenseFloatRows[] interleave(FloatRows whole, int slotCount, int count) {
        float[] values = new float[Backend.padded(whole.starts().length, DENSE_ROWS) * slotCount];
        for (int row = 0; row < whole.starts().length; row++) {
            spread(whole, row, values, (row - row % DENSE_ROWS) * slotCount + row % DENSE_ROWS);
        }
        DenseFloatRows[] parts = new DenseFloatRows[count];
        for (int part = 0; part < count; part++) {
            parts[part] =
                    new DenseFloatRows(values, slotCount, slotCount * part / count, slotCount * (part + 1) / count);
        }
        return parts;
    }

    private static void spread(FloatRows whole, int row, float[] values, int at) {
        for (int entry = whole.starts()[row]; entry < whole.ends()[row]; entry++) {
            values[at + whole.features()[entry] * DENSE_ROWS] = whole.values()[entry];
        }
    }

    /** Writes the products of up to a batch of these queries with a panel, and may round their count up to a multiple of four. */
    void multiply(int first, int count, float[] panel, float[] out, Backend backend) {
        for (int part = 0; part < sparseParts.length; part++) {
            backend.floatDots(sparseParts[part], first, count, panel, part == 0 ? ZEROS : out, out);
        }
        int padded = Backend.padded(count, DENSE_ROWS);
        for (int part = 0; part < denseParts.length; part++) {
            backend.denseFloatDots(denseParts[part], first, padded, panel, part == 0 ? ZEROS : out, out);
        }
    }
}
