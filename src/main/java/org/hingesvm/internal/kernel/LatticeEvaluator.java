package org.hingesvm.internal.kernel;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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

    private final int slotCount;
    private final Backend backend;
    private final double[] valueAtDistance = new double[1 << FIELD_BITS];

    // The rows, measured from their medians: offsets in a panel, −2 times the multiples, and the squared norms.
    private final int[] starts;
    private final IntArrayList offsets;
    private final DoubleArrayList factors;
    private final int[] norms;

    private record Chosen(int[] rows) implements Queries {}

    private LatticeEvaluator(SparseRows targets, int slotCount, Backend backend) {
        this.slotCount = slotCount;
        this.backend = backend;
        starts = new int[targets.size() + 1];
        offsets = new IntArrayList(targets.nonZeros());
        factors = new DoubleArrayList(targets.nonZeros());
        norms = new int[targets.size()];
    }

    /** The evaluator, or null if the data does not suit it. */
    static @Nullable Evaluator ifSuited(double gamma, SparseRows targets, Backend backend) {
        double unit = unitOfFirstRows(targets);
        double rate = gamma * unit * unit;
        if (!Double.isFinite(rate)) {
            return null;
        }
        Columns columns = Columns.of(targets);
        if (columns.count() > MOST_FEATURES_PER_ENTRY * (1 + (double) targets.nonZeros() / targets.size())) {
            return null;
        }
        LatticeEvaluator evaluator = new LatticeEvaluator(targets, columns.count(), backend);
        Medians shifted = new Medians(targets, columns);
        int largestNorm = 0;
        for (int row = 0; row < targets.size(); row++) {
            if (!isOnLattice(targets, row, unit) || !evaluator.add(row, shifted.shift(targets, row), shifted, unit)) {
                return null;
            }
            largestNorm = Math.max(largestNorm, evaluator.norms[row]);
        }
        for (int distance = 0; distance <= 4 * largestNorm; distance++) {
            double value = StrictMath.exp(-rate * distance);
            evaluator.valueAtDistance[distance] = value < LEAST_VALUE ? 0 : value;
        }
        return evaluator;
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
    private boolean add(int row, int count, Medians shifted, double unit) {
        double norm = 0;
        for (int entry = 0; entry < count; entry++) {
            double multiple = shifted.values[entry] == unit ? 1 : Math.rint(shifted.values[entry] / unit);
            offsets.add(shifted.slots[entry] * Backend.PANEL);
            factors.add(-2 * multiple);
            norm += multiple * multiple;
        }
        starts[row + 1] = starts[row] + count;
        norms[row] = (int) norm;
        return norm <= LARGEST_NORM;
    }

    @Override
    public int tileWidth() {
        return FIELDS * Backend.PANEL;
    }

    @Override
    public double costPerValue() {
        return LOOK_UP_COST + (double) offsets.size() / norms.length / FIELDS;
    }

    @Override
    public boolean isGaussian() {
        return true;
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
    public Queries queries(SparseRows targets, int[] chosen) {
        return new Chosen(chosen);
    }

    @Override
    public Tile tile(int[] chosen, int from, int to) {
        PackedTile tile = new PackedTile(to - from);
        for (int member = 0; member < to - from; member++) {
            tile.insert(member, chosen[from + member]);
        }
        return tile;
    }

    /** One panel, with target {@code m} in field {@code m % 4} of lane {@code m / 4}. */
    private final class PackedTile implements Tile {
        private final double[] panel = new double[slotCount * Backend.PANEL];
        private final long[] packedNorms;

        PackedTile(int width) {
            packedNorms = new long[Backend.padded(width, Backend.PANEL) / FIELDS];
        }

        void insert(int member, int target) {
            int lane = member / FIELDS;
            long one = 1L << (member % FIELDS * FIELD_BITS);
            double perFactor = one / -2.0;
            int[] at = offsets.elements();
            double[] values = factors.elements();
            for (int entry = starts[target]; entry < starts[target + 1]; entry++) {
                panel[at[entry] + lane] += values[entry] * perFactor;
            }
            packedNorms[lane] += norms[target] * one;
        }

        @Override
        public int paddedWidth() {
            return FIELDS * packedNorms.length;
        }

        @Override
        public void fill(Queries queries, int first, int count, double[] out, int outAt, int outStride) {
            int[] rows = ((Chosen) queries).rows;
            double[] products = new double[Backend.PANEL];
            for (int query = 0; query < count; query++) {
                int row = rows[first + query];
                backend.sparseDots(
                        offsets.elements(), factors.elements(), starts[row], starts[row + 1], panel, products, 0);
                lookUp(products, norms[row] * ONE_IN_EACH_FIELD - ROUNDER_BITS, out, outAt + query * outStride);
            }
        }

        /** Takes a batch of queries through each lane, so that its four sums stay in registers. */
        @Override
        public void addSum(Queries queries, double[] weights, TileSums sums) {
            int[] rows = ((Chosen) queries).rows;
            double[] products = sums.rows();
            long[] queryParts = new long[BATCH];
            double[] batchWeights = new double[BATCH];
            for (int first = 0; first < weights.length; first += BATCH) {
                int count = Math.min(BATCH, weights.length - first);
                for (int query = 0; query < count; query++) {
                    int row = rows[first + query];
                    backend.sparseDots(
                            offsets.elements(),
                            factors.elements(),
                            starts[row],
                            starts[row + 1],
                            panel,
                            products,
                            query * Backend.PANEL);
                    queryParts[query] = norms[row] * ONE_IN_EACH_FIELD - ROUNDER_BITS;
                    batchWeights[query] = weights[first + query];
                }
                addLookUps(products, queryParts, batchWeights, count, sums.values());
            }
        }

        private void addLookUps(double[] products, long[] queryParts, double[] weights, int count, double[] sums) {
            double[] table = valueAtDistance;
            int field = table.length - 1;
            for (int lane = 0; lane < packedNorms.length; lane++) {
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                double sum3 = 0;
                double lanePart = packedNorms[lane] + Exp2.ROUNDER;
                for (int query = 0; query < count; query++) {
                    long distances = Double.doubleToRawLongBits(products[query * Backend.PANEL + lane] + lanePart)
                            + queryParts[query];
                    sum0 += weights[query] * table[(int) distances & field];
                    sum1 += weights[query] * table[(int) (distances >>> FIELD_BITS) & field];
                    sum2 += weights[query] * table[(int) (distances >>> (2 * FIELD_BITS)) & field];
                    sum3 += weights[query] * table[(int) (distances >>> (3 * FIELD_BITS)) & field];
                }
                sums[FIELDS * lane] += sum0;
                sums[FIELDS * lane + 1] += sum1;
                sums[FIELDS * lane + 2] += sum2;
                sums[FIELDS * lane + 3] += sum3;
            }
        }

        private void lookUp(double[] products, long queryPart, double[] out, int outAt) {
            double[] table = valueAtDistance;
            // A mask made from the length spares the JIT its range checks.
            int field = table.length - 1;
            for (int lane = 0; lane < packedNorms.length; lane++) {
                long distances =
                        Double.doubleToRawLongBits(products[lane] + Exp2.ROUNDER) + packedNorms[lane] + queryPart;
                int at = outAt + FIELDS * lane;
                out[at] = table[(int) distances & field];
                out[at + 1] = table[(int) (distances >>> FIELD_BITS) & field];
                out[at + 2] = table[(int) (distances >>> (2 * FIELD_BITS)) & field];
                out[at + 3] = table[(int) (distances >>> (3 * FIELD_BITS)) & field];
            }
        }
    }
}
