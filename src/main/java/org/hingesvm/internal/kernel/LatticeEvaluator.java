package org.hingesvm.internal.kernel;

import org.hingesvm.Row;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Exp2;
import org.jspecify.annotations.Nullable;

/**
 * The Gaussian kernel among rows whose values are small whole multiples of one unit, such as indicators and counts.
 *
 * <p>A squared distance is then a small whole number. Four of them fit side by side in the 53 bits that a double holds
 * exactly, so one multiply-add serves four targets, and a table replaces the exponential. Queries must be targets too.
 */
final class LatticeEvaluator implements Evaluator {
    private static final int FIELDS = 4;
    private static final int FIELD_BITS = 13;

    private static final long ONE_IN_EACH_FIELD = ((1L << (FIELDS * FIELD_BITS)) - 1) / ((1L << FIELD_BITS) - 1);

    /** A squared distance is at most four times the larger squared norm, and must fit a field. */
    private static final int LARGEST_NORM = (1 << FIELD_BITS) / 4 - 1;

    /** Panels store every feature, so sparser data would waste too much memory. */
    private static final int MOST_FEATURES_PER_ENTRY = 32;

    /** The unit is guessed from the first rows, so that other data is turned down at once. */
    private static final int ROWS_FOR_UNIT = 256;

    private static final double LOOK_UP_COST = 4;

    private static final double LEAST_VALUE = Math.scalb(1.0, (int) Exp2.LEAST_EXPONENT);

    /** Adding the rounder and reading the bits is quicker than a cast. */
    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(Exp2.ROUNDER);

    private final SparseRows targets;
    private final Columns columns;
    private final Backend backend;
    private final double unit;
    private final double[] valueAtDistance = new double[1 << FIELD_BITS];

    /** Each row's entries as offsets in a panel and as −2 times their multiples, and its norm in every field. */
    private record Multiples(int[] starts, int[] offsets, double[] factors, long[] norms) implements Queries {}

    private LatticeEvaluator(SparseRows targets, Columns columns, Backend backend, double unit) {
        this.targets = targets;
        this.columns = columns;
        this.backend = backend;
        this.unit = unit;
    }

    /** The evaluator, or null if the data does not suit it. */
    static @Nullable Evaluator ifSuited(double gamma, SparseRows targets, Backend backend) {
        double unit = Double.POSITIVE_INFINITY;
        for (int row = 0; row < targets.size() && row < ROWS_FOR_UNIT; row++) {
            unit = leastMagnitude(targets, row, unit);
        }
        double largestNorm = 0;
        for (int row = 0; row < targets.size() && largestNorm <= LARGEST_NORM; row++) {
            largestNorm = Math.max(largestNorm, normInUnits(targets, row, unit));
        }
        double rate = gamma * unit * unit;
        if (largestNorm > LARGEST_NORM || !Double.isFinite(rate)) {
            return null;
        }
        Columns columns = Columns.of(targets);
        if (columns.count() > MOST_FEATURES_PER_ENTRY * (1 + (double) targets.nonZeros() / targets.size())) {
            return null;
        }
        LatticeEvaluator evaluator = new LatticeEvaluator(targets, columns, backend, unit);
        for (int distance = 0; distance <= 4 * largestNorm; distance++) {
            double value = StrictMath.exp(-rate * distance);
            evaluator.valueAtDistance[distance] = value < LEAST_VALUE ? 0 : value;
        }
        return evaluator;
    }

    private static double leastMagnitude(SparseRows rows, int row, double leastSoFar) {
        double unit = leastSoFar;
        for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
            double magnitude = Math.abs(rows.values()[entry]);
            unit = magnitude < unit ? magnitude : unit;
        }
        return unit;
    }

    /** A row's squared norm, or infinity if a value is not a whole number of units. */
    private static double normInUnits(SparseRows rows, int row, double unit) {
        double norm = 0;
        for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
            double multiple = rows.values()[entry] == unit ? 1 : Math.rint(rows.values()[entry] / unit);
            norm += multiple * unit == rows.values()[entry] ? multiple * multiple : Double.POSITIVE_INFINITY;
        }
        return norm;
    }

    private long multiple(double value) {
        return value == unit ? 1 : Math.round(value / unit);
    }

    @Override
    public int tileWidth() {
        return FIELDS * Backend.PANEL;
    }

    @Override
    public double costPerValue() {
        return LOOK_UP_COST + (double) targets.nonZeros() / targets.size() / FIELDS;
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public double errorGrowth() {
        return 1;
    }

    @Override
    public double magnitude(int target) {
        return 1;
    }

    @Override
    public double diagonal(int target) {
        return 1;
    }

    @Override
    public int leastBatch() {
        return 1;
    }

    @Override
    public Queries queries(Row[] rows) {
        int[] starts = new int[rows.length + 1];
        for (int row = 0; row < rows.length; row++) {
            starts[row + 1] = starts[row] + rows[row].size();
        }
        int total = starts[rows.length];
        Multiples queries = new Multiples(starts, new int[total], new double[total], new long[rows.length]);
        for (int row = 0; row < rows.length; row++) {
            encode(rows[row], queries, row);
        }
        return queries;
    }

    private void encode(Row entries, Multiples queries, int query) {
        for (int entry = 0; entry < entries.size(); entry++) {
            long multiple = multiple(entries.value(entry));
            queries.offsets[queries.starts[query] + entry] = columns.column(entries.index(entry)) * Backend.PANEL;
            queries.factors[queries.starts[query] + entry] = -2.0 * multiple;
            queries.norms[query] += multiple * multiple * ONE_IN_EACH_FIELD;
        }
    }

    @Override
    public Tile tile(int[] chosen, int from, int to) {
        PackedTile tile = new PackedTile(to - from);
        for (int member = 0; member < to - from; member++) {
            tile.place(member, chosen[from + member]);
        }
        return tile;
    }

    /** One panel, with target {@code m} in field {@code m % 4} of lane {@code m / 4}. */
    private final class PackedTile implements Tile {
        private final double[] panel = new double[columns.count() * Backend.PANEL];
        private final long[] norms;

        PackedTile(int width) {
            norms = new long[Backend.padded(width, Backend.PANEL) / FIELDS];
        }

        void place(int member, int target) {
            int lane = member / FIELDS;
            long one = 1L << (member % FIELDS * FIELD_BITS);
            for (int entry = targets.starts()[target]; entry < targets.starts()[target + 1]; entry++) {
                long multiple = multiple(targets.values()[entry]);
                panel[columns.column(targets.indices()[entry]) * Backend.PANEL + lane] += (double) (multiple * one);
                norms[lane] += multiple * multiple * one;
            }
        }

        @Override
        public int paddedWidth() {
            return FIELDS * norms.length;
        }

        @Override
        public void fill(Queries queries, int first, int count, double[] out, int outAt, int outStride) {
            Multiples rows = (Multiples) queries;
            double[] products = new double[Backend.PANEL];
            for (int row = first; row < first + count; row++) {
                backend.sparseDots(
                        rows.offsets, rows.factors, rows.starts[row], rows.starts[row + 1], panel, products, 0);
                lookUp(products, rows.norms[row] - ROUNDER_BITS, out, outAt + (row - first) * outStride);
            }
        }

        private void lookUp(double[] products, long queryPart, double[] out, int outAt) {
            double[] table = valueAtDistance;
            // A mask made from the length spares the JIT its range checks.
            int field = table.length - 1;
            for (int lane = 0; lane < norms.length; lane++) {
                long distances = Double.doubleToRawLongBits(products[lane] + Exp2.ROUNDER) + norms[lane] + queryPart;
                int at = outAt + FIELDS * lane;
                out[at] = table[(int) distances & field];
                out[at + 1] = table[(int) (distances >>> FIELD_BITS) & field];
                out[at + 2] = table[(int) (distances >>> (2 * FIELD_BITS)) & field];
                out[at + 3] = table[(int) (distances >>> (3 * FIELD_BITS)) & field];
            }
        }
    }
}
