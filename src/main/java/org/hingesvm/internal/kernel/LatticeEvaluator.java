package org.hingesvm.internal.kernel;

import static org.hingesvm.internal.simd.Backend.SHORT_PANEL;

import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Exp2;
import org.hingesvm.internal.simd.ShortRows;
import org.jspecify.annotations.Nullable;

/**
 * The Gaussian kernel among {@link LatticeRows}, such as indicators and counts. Queries must be targets too.
 *
 * <p>A squared distance is a small whole number, so a table replaces the exponential. It is summed in a lane of 16 bits,
 * of which a vector has four times as many as of doubles. If every distance fits a byte, each lane serves two targets.
 */
final class LatticeEvaluator implements Evaluator {
    /** The columns whose sums stay in registers while a batch of queries passes. */
    private static final int SUMS_AT_ONCE = 8;

    private static final double LOOK_UP_COST = 4;
    private static final double LEAST_VALUE = Math.scalb(1.0, (int) Exp2.LEAST_EXPONENT);

    private final LatticeRows rows;
    private final Backend backend;
    private final int targetsInLane;
    private final ShortRows queries;

    /** Its length is a power of two. A mask made from that spares the JIT its range checks. */
    private final double[] valueAtDistance;

    private record Chosen(int[] rows) implements Queries {}

    private LatticeEvaluator(double rate, LatticeRows rows, Backend backend) {
        this.rows = rows;
        this.backend = backend;
        int largest = rows.largestDistance();
        targetsInLane = largest < 1 << Byte.SIZE ? 2 : 1;
        valueAtDistance = new double[Math.max(1 << Byte.SIZE, 2 * Integer.highestOneBit(largest))];
        for (int distance = 0; distance <= largest; distance++) {
            double value = StrictMath.exp(-rate * distance);
            valueAtDistance[distance] = value < LEAST_VALUE ? 0 : value;
        }
        short[] norms = new short[rows.squaredNorms.length];
        int oneForEachTarget = targetsInLane == 2 ? 0x0101 : 1;
        for (int row = 0; row < norms.length; row++) {
            norms[row] = (short) (rows.squaredNorms[row] * oneForEachTarget);
        }
        queries = new ShortRows(rows.starts, rows.slots, rows.values, norms);
    }

    /** The evaluator, or null if the data does not suit it. */
    static @Nullable Evaluator ifSuited(double gamma, SparseRows targets, Backend backend) {
        LatticeRows rows = LatticeRows.ifSuited(targets);
        return rows == null || !Double.isFinite(gamma * rows.unit * rows.unit)
                ? null
                : new LatticeEvaluator(gamma * rows.unit * rows.unit, rows, backend);
    }

    @Override
    public int tileWidth() {
        return targetsInLane * SHORT_PANEL;
    }

    @Override
    public double costPerValue() {
        int count = rows.squaredNorms.length;
        return LOOK_UP_COST + (double) rows.starts[count] / count * Backend.PANEL / tileWidth();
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
        return new ShortTile(chosen, from, to - from);
    }

    /** One panel. Sums wrap around on their way, but each ends as its targets' distances, the first in the low bits. */
    private final class ShortTile implements Tile {
        private final short[] panel = new short[Backend.SHORT_START + (rows.lastSlot + 1) * SHORT_PANEL];
        private final int paddedWidth;

        ShortTile(int[] chosen, int from, int count) {
            paddedWidth = Backend.padded(count, Backend.PANEL);
            for (int member = 0; member < count; member++) {
                insert(
                        chosen[from + member],
                        Backend.SHORT_START + member / targetsInLane,
                        member % targetsInLane * Byte.SIZE);
            }
        }

        private void insert(int target, int laneAt, int shift) {
            char[] slots = rows.slots;
            short[] values = rows.values;
            int last = rows.starts[target + 1] - 1;
            for (int entry = rows.starts[target]; entry < last; entry++) {
                panel[slots[entry] * SHORT_PANEL + laneAt] -= (short) ((values[entry] >> 1) << shift);
            }
            panel[rows.lastSlot * SHORT_PANEL + laneAt] += (short) (rows.squaredNorms[target] << shift);
        }

        @Override
        public int paddedWidth() {
            return paddedWidth;
        }

        @Override
        public void fill(Queries chosen, int first, int count, double[] out, int outAt, int outStride) {
            short[] distances = new short[SHORT_PANEL];
            for (int query = 0; query < count; query++) {
                backend.shortDots(queries, ((Chosen) chosen).rows, first + query, 1, panel, distances);
                lookUp(distances, out, outAt + query * outStride);
            }
        }

        private void lookUp(short[] distances, double[] out, int outAt) {
            double[] table = valueAtDistance;
            int mask = table.length - 1;
            if (targetsInLane == 1) {
                for (int lane = 0; lane < paddedWidth; lane++) {
                    out[outAt + lane] = table[distances[lane] & mask];
                }
                return;
            }
            for (int lane = 0; lane < paddedWidth / 2; lane++) {
                out[outAt + 2 * lane] = table[distances[lane] & mask];
                out[outAt + 2 * lane + 1] = table[(distances[lane] >> Byte.SIZE) & mask];
            }
        }

        /** Rows whose distances exceed a byte are mostly long, and spend their time on the products. */
        @Override
        public void addSum(Queries chosen, double[] weights, TileSums sums) {
            if (targetsInLane == 1) {
                Tile.super.addSum(chosen, weights, sums);
                return;
            }
            for (int first = 0; first < weights.length; first += BATCH) {
                int count = Math.min(BATCH, weights.length - first);
                backend.shortDots(queries, ((Chosen) chosen).rows, first, count, panel, sums.shorts());
                for (int column = 0; column < paddedWidth; column += SUMS_AT_ONCE) {
                    addLookUps(sums.shorts(), column, weights, first, count, sums.values());
                }
            }
        }

        private void addLookUps(short[] distances, int column, double[] weights, int first, int count, double[] sums) {
            double[] table = valueAtDistance;
            int mask = table.length - 1;
            int lane = column / 2;
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            double sum4 = 0;
            double sum5 = 0;
            double sum6 = 0;
            double sum7 = 0;
            for (int query = 0; query < count; query++) {
                int at = query * SHORT_PANEL + lane;
                double weight = weights[first + query];
                sum0 += weight * table[distances[at] & mask];
                sum1 += weight * table[(distances[at] >> Byte.SIZE) & mask];
                sum2 += weight * table[distances[at + 1] & mask];
                sum3 += weight * table[(distances[at + 1] >> Byte.SIZE) & mask];
                sum4 += weight * table[distances[at + 2] & mask];
                sum5 += weight * table[(distances[at + 2] >> Byte.SIZE) & mask];
                sum6 += weight * table[distances[at + 3] & mask];
                sum7 += weight * table[(distances[at + 3] >> Byte.SIZE) & mask];
            }
            sums[column] += sum0;
            sums[column + 1] += sum1;
            sums[column + 2] += sum2;
            sums[column + 3] += sum3;
            sums[column + 4] += sum4;
            sums[column + 5] += sum5;
            sums[column + 6] += sum6;
            sums[column + 7] += sum7;
        }
    }
}
