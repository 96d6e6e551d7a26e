package org.hingesvm.internal.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Supplier;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.internal.kernel.FloatEvaluator;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/**
 * A classifier's decision functions, only as precise as its vote needs. A row is decided in single precision if one class
 * beats each other by more than the error bound, and in double precision otherwise. So the predicted class is the same.
 */
final class FloatVotes implements DecisionFunctions {
    /** Below this many multiply-adds, a second layout and its compilation cost more than they save. */
    private static final double LEAST_WORK = 2e9;

    /** Narrower rows spend their time on the exponential and the sums, where the gain is small. */
    private static final int LEAST_ENTRIES = 32;

    /** Margins are about 1, so with a larger bound too many rows would be computed twice. */
    private static final double LARGEST_USEFUL_BOUND = 0.1;

    private final ModelParts parts;
    private final FloatEvaluator evaluator;
    private final DecisionFunctions rough;
    private final Supplier<? extends DecisionFunctions> exact;

    // The largest sums over one function's vectors: of |coefficient|, and of that times the vector's error.
    private final double coefficientSum;
    private final double errorSum;

    FloatVotes(
            ModelParts parts, FloatEvaluator evaluator, Supplier<? extends DecisionFunctions> exact, Backend backend) {
        this.parts = parts;
        this.evaluator = evaluator;
        this.exact = exact;
        rough = new KernelExpansion(parts, evaluator, backend);
        int classCount = parts.labels().length;
        double[] sizes = new double[parts.rho().length];
        double[] errors = new double[sizes.length];
        int vector = 0;
        for (int own = 0; own < classCount; own++) {
            for (int end = vector + parts.vectorCounts()[own]; vector < end; vector++) {
                for (int list = 0; list < classCount - 1; list++) {
                    int function = OneVsOne.function(own, list, classCount);
                    sizes[function] += Math.abs(parts.coefficients()[list][vector]);
                    errors[function] += Math.abs(parts.coefficients()[list][vector]) * evaluator.relativeError(vector);
                }
            }
        }
        coefficientSum = Arrays.stream(sizes).max().orElse(0);
        errorSum = Arrays.stream(errors).max().orElse(0);
    }

    /** The quickest functions that give the exact ones' vote on this many rows. */
    static DecisionFunctions orElse(
            ModelParts parts, int rows, Supplier<? extends DecisionFunctions> exact, Backend backend, Workers workers) {
        int entries = parts.vectors().nonZeros();
        boolean pays = parts.labels().length > 1
                && parts.kernel().type() == Kernel.Type.GAUSSIAN
                && (double) rows * entries > LEAST_WORK
                && entries > (long) LEAST_ENTRIES * parts.vectors().size();
        if (!pays) {
            return exact.get();
        }
        @Nullable FloatVotes[] votes = new FloatVotes[1];
        FloatEvaluator.prepare(backend, workers, () -> {
            FloatEvaluator evaluator = FloatEvaluator.ifSuited(parts.kernel().gamma(), parts.vectors(), backend);
            votes[0] = evaluator == null ? null : new FloatVotes(parts, evaluator, exact, backend);
        });
        FloatVotes found = votes[0];
        return found != null && 2 * found.errorSum < LARGEST_USEFUL_BOUND ? found : exact.get();
    }

    @Override
    public int bestBatchSize() {
        return rough.bestBatchSize();
    }

    @Override
    public Session open(int batchSize) {
        Session inFloat = rough.open(batchSize);
        return rows -> {
            double[][] sums = inFloat.expansions(rows);
            double[] errors = evaluator.relativeErrors(rows);
            IntArrayList unclear = new IntArrayList();
            for (int row = 0; row < rows.length; row++) {
                if (!hasClearWinner(sums[row], errors[row])) {
                    unclear.add(row);
                }
            }
            if (!unclear.isEmpty()) {
                Row[] again = KernelExpansion.select(rows, unclear.toIntArray());
                double[][] inDouble = exact.get().open(again.length).expansions(again);
                for (int index = 0; index < again.length; index++) {
                    sums[unclear.getInt(index)] = inDouble[index];
                }
            }
            return sums;
        };
    }

    /** No kernel value exceeds 1. Skipped tiles are covered too, since the row's error is far larger than their values. */
    private boolean hasClearWinner(double[] sums, double rowError) {
        double[] decisions = new double[sums.length];
        for (int function = 0; function < sums.length; function++) {
            decisions[function] = sums[function] - parts.rho()[function];
        }
        boolean clear = false;
        for (double margin : OneVsOne.margins(decisions, parts.labels().length)) {
            clear |= margin > rowError * coefficientSum + errorSum;
        }
        return clear;
    }
}
