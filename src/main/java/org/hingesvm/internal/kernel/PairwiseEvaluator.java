package org.hingesvm.internal.kernel;

import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.simd.Backend;

/** Computes one value at a time: for a precomputed or custom kernel, and for a Gaussian that panels would round. */
final class PairwiseEvaluator implements RowEvaluator {
    private static final double LOOK_UP_COST = 100;
    private static final double COST_PER_NON_ZERO = 50;

    private final SparseRows targets;
    private final ToDoubleBiFunction<Row, Row> function;
    private final double cost;

    private record RowQueries(Row[] rows) implements Queries {}

    PairwiseEvaluator(KernelSpec kernel, SparseRows targets) {
        this.targets = targets;
        function = switch (kernel.type()) {
            case PRECOMPUTED -> (query, target) -> query.feature((int) target.feature(0));
            case GAUSSIAN -> (query, target) -> StrictMath.exp(-kernel.gamma() * squaredDistance(query, target));
            default -> Objects.requireNonNull(kernel.function());
        };
        double perRow = (double) targets.nonZeros() / Math.max(1, targets.size());
        cost = LOOK_UP_COST + (kernel.type() == Kernel.Type.PRECOMPUTED ? 0 : COST_PER_NON_ZERO * perRow);
    }

    static double squaredDistance(Row left, Row right) {
        double sum = 0;
        int onLeft = 0;
        int onRight = 0;
        while (onLeft < left.size() || onRight < right.size()) {
            long leftIndex = onLeft < left.size() ? left.index(onLeft) : Long.MAX_VALUE;
            long rightIndex = onRight < right.size() ? right.index(onRight) : Long.MAX_VALUE;
            double difference = (leftIndex <= rightIndex ? left.value(onLeft++) : 0)
                    - (rightIndex <= leftIndex ? right.value(onRight++) : 0);
            sum += difference * difference;
        }
        return sum;
    }

    private double value(Row query, Row target) {
        double value = function.applyAsDouble(query, target);
        if (!Double.isFinite(value)) {
            throw Evaluator.overflow();
        }
        return value;
    }

    @Override
    public int tileWidth() {
        return 2 * Backend.PANEL;
    }

    @Override
    public double costPerValue() {
        return cost;
    }

    @Override
    public boolean isGaussian() {
        return false;
    }

    @Override
    public boolean isSymmetric() {
        return false;
    }

    @Override
    public double errorGrowth() {
        return 1;
    }

    @Override
    public double magnitude(int target) {
        return Math.sqrt(Math.abs(diagonal(target)));
    }

    @Override
    public double diagonal(int target) {
        return value(targets.row(target), targets.row(target));
    }

    @Override
    public int leastBatch() {
        return 1;
    }

    @Override
    public Queries queries(Row[] rows) {
        return new RowQueries(rows);
    }

    @Override
    public Tile tile(int[] chosen, int from, int to) {
        return new RowTile(targets.rows(chosen, from, to));
    }

    private final class RowTile implements Tile {
        private final Row[] members;

        RowTile(Row[] members) {
            this.members = members;
        }

        @Override
        public int paddedWidth() {
            return Backend.padded(members.length, Backend.PANEL);
        }

        @Override
        public void fill(Queries queries, int first, int count, double[] out, int outAt, int outStride) {
            Row[] rows = ((RowQueries) queries).rows();
            for (int row = 0; row < count; row++) {
                for (int member = 0; member < members.length; member++) {
                    out[outAt + row * outStride + member] = value(rows[first + row], members[member]);
                }
            }
        }
    }
}
