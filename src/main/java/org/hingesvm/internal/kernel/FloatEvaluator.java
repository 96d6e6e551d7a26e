package org.hingesvm.internal.kernel;

import static org.hingesvm.internal.simd.Backend.FLOAT_PANEL;
import static org.hingesvm.internal.simd.Backend.FLOAT_START;

import java.util.Arrays;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Exercise;
import org.jspecify.annotations.Nullable;

/** The Gaussian kernel in single precision. Every sum comes with a rigorous bound on its error. */
public final class FloatEvaluator implements RowEvaluator {
    // Panels store every feature, which may take a kilobyte a row, and a little more than the data itself.
    private static final int FREE_FEATURES = 320;
    private static final int FEATURES_PER_ENTRY = 4;

    private static final int TILE = 4 * FLOAT_PANEL;

    /** A tile of long rows must stay in the second-level cache. */
    private static final int NARROW_TILE = 2 * FLOAT_PANEL;

    private static final double TRANSFORM_COST = 5;

    private final double gamma;
    private final SparseRows targets;
    private final Medians medians;
    private final RoundedRows rounded;
    private final int slotCount;
    private final Backend backend;
    private final double meanNorm;
    private final double largestError;
    private final double typicalError;

    private FloatEvaluator(double gamma, SparseRows targets, Columns columns, Backend backend) {
        this.gamma = gamma;
        this.targets = targets;
        medians = new Medians(targets, columns);
        rounded = new RoundedRows(gamma, targets, medians);
        slotCount = columns.count();
        this.backend = backend;
        double norms = 0;
        double largest = 0;
        for (int row = 0; row < rounded.errors.length; row++) {
            largest = Math.max(largest, rounded.errors[row]);
            norms += rounded.squaredNorms[row];
        }
        meanNorm = norms / rounded.errors.length;
        largestError = largest;
        double[] sample = new double[Math.min(FLOAT_PANEL, rounded.errors.length)];
        for (int index = 0; index < sample.length; index++) {
            sample[index] = rounded.errors[(int) ((long) index * rounded.errors.length / sample.length)];
        }
        Arrays.sort(sample);
        typicalError = sample[sample.length / 3];
    }

    /** The evaluator, or null if the data is too sparse for panels, or too spread out for single precision. */
    public static @Nullable FloatEvaluator ifSuited(double gamma, SparseRows targets, Backend backend) {
        Columns columns = Columns.of(targets);
        double affordable = FREE_FEATURES + FEATURES_PER_ENTRY * (double) targets.nonZeros() / targets.size();
        if (columns.count() > Math.min(affordable, Character.MAX_VALUE)) {
            return null;
        }
        FloatEvaluator evaluator = new FloatEvaluator(gamma, targets, columns, backend);
        return evaluator.largestError <= RoundedRows.LARGEST_ERROR ? evaluator : null;
    }

    /** Does the work that prepares an evaluator, while a fresh JVM compiles its loops on another thread. */
    public static void prepare(Backend backend, Workers workers, Runnable work) {
        workers.forEach(2, (task, worker) -> {
            if (task == 0) {
                work.run();
            } else {
                new Exercise(backend).floatKernel();
            }
        });
    }

    @Override
    public boolean isSinglePrecision() {
        return true;
    }

    @Override
    public int tileWidth() {
        return rounded.meanEntries() > FLOAT_PANEL ? NARROW_TILE : TILE;
    }

    @Override
    public double costPerValue() {
        return TRANSFORM_COST + rounded.meanEntries() / 2;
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
        return Math.max(1, meanNorm);
    }

    @Override
    public double relativeError(int target) {
        return rounded.errors[target];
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
        return rounded.meanEntries() > FLOAT_PANEL ? BATCH / 4 : 1;
    }

    /** Each row's {@link #relativeError} as a query, or infinity if it is too large to be bounded. */
    public double[] relativeErrors(Row[] rows) {
        double[] errors = round(rows).errors;
        Arrays.setAll(errors, row -> errors[row] <= RoundedRows.LARGEST_ERROR ? errors[row] : Double.POSITIVE_INFINITY);
        return errors;
    }

    private RoundedRows round(Row[] rows) {
        SparseRowsBuilder copy = new SparseRowsBuilder();
        for (Row row : rows) {
            copy.add(row);
        }
        return new RoundedRows(gamma, copy.build(), medians);
    }

    @Override
    public Queries queries(Row[] rows) {
        return choose(round(rows), Gather.all(rows.length), new double[0]);
    }

    @Override
    public Queries queries(SparseRows source, int[] chosen) {
        return terms(source, chosen, new double[0]);
    }

    /** Other rows could be too far out for the bound to hold. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public Queries terms(SparseRows source, int[] chosen, double[] weights) {
        if (source != targets) {
            throw new IllegalArgumentException("sums in single precision take only the targets as terms");
        }
        return choose(rounded, chosen, weights);
    }

    private Queries choose(RoundedRows rows, int[] chosen, double[] weights) {
        double[] errors = Gather.doubles(rows.errors, Arrays.copyOf(chosen, weights.length));
        return new FloatQueries(rows, chosen, slotCount, new FloatWeights(weights, errors, typicalError));
    }

    @Override
    public Tile tile(int[] chosen, int from, int to) {
        return new FloatTile(chosen, from, to - from);
    }

    private final class FloatTile implements Tile {
        private final float[][] panels;
        private final float[][] norms;
        private final double[] errorFactors;

        FloatTile(int[] chosen, int from, int count) {
            errorFactors = new double[Backend.padded(count, Backend.PANEL)];
            panels = new float[(count + FLOAT_PANEL - 1) / FLOAT_PANEL][FLOAT_START + slotCount * FLOAT_PANEL];
            norms = new float[panels.length][FLOAT_START + FLOAT_PANEL];
            for (int member = 0; member < count; member++) {
                insert(chosen[from + member], member);
            }
        }

        private void insert(int target, int member) {
            float[] panel = panels[member / FLOAT_PANEL];
            int lane = FLOAT_START + member % FLOAT_PANEL;
            for (int entry = rounded.starts[target]; entry < rounded.starts[target + 1]; entry++) {
                panel[rounded.slots[entry] * FLOAT_PANEL + lane] = rounded.values[entry];
            }
            norms[member / FLOAT_PANEL][lane] = rounded.squaredNorms[target];
            errorFactors[member] = FloatWeights.errorFactor(rounded.errors[target], typicalError);
        }

        @Override
        public int paddedWidth() {
            return errorFactors.length;
        }

        private int width(int panel) {
            return Math.min(FLOAT_PANEL, errorFactors.length - panel * FLOAT_PANEL);
        }

        private void compute(FloatQueries queries, int first, int count, int panel, float[] out) {
            queries.multiply(first, count, panels[panel], out, backend);
            backend.floatGaussians(queries.squaredNorms, first, count, norms[panel], out);
        }

        @Override
        public void fill(Queries queries, int first, int count, double[] out, int outAt, int outStride) {
            float[] values = Backend.floats(Math.min(Backend.padded(count, Backend.DENSE_ROWS), BATCH) * FLOAT_PANEL);
            for (int panel = 0; panel < panels.length; panel++) {
                for (int done = 0; done < count; done += BATCH) {
                    int size = Math.min(BATCH, count - done);
                    compute((FloatQueries) queries, first + done, size, panel, values);
                    backend.widen(
                            values, size, width(panel), out, outAt + done * outStride + panel * FLOAT_PANEL, outStride);
                }
            }
        }

        /** Batches add up in double precision. */
        @Override
        public void addSum(Queries queries, double[] weights, TileSums sums) {
            FloatQueries terms = (FloatQueries) queries;
            float[] ofBatch = Backend.floats(FloatWeights.ROWS * FLOAT_PANEL);
            double[] ofPanel = new double[2 * FLOAT_PANEL];
            for (int panel = 0; panel < panels.length; panel++) {
                for (int first = 0; first < weights.length; first += BATCH) {
                    compute(terms, first, Math.min(BATCH, weights.length - first), panel, sums.floats());
                    terms.weights.sum(first / BATCH, sums.floats(), ofBatch, backend);
                    backend.addScaledFloats(1, sums.floats(), 0, ofPanel, ofPanel.length);
                }
                moveSums(ofPanel, panel, sums);
            }
        }

        private void moveSums(double[] ofPanel, int panel, TileSums sums) {
            double[] values = sums.values();
            double[] errors = sums.errors();
            int start = panel * FLOAT_PANEL;
            for (int lane = width(panel) - 1; lane >= 0; lane--) {
                values[start + lane] += ofPanel[lane];
                errors[start + lane] += errorFactors[start + lane] * ofPanel[FLOAT_PANEL + lane];
            }
            Arrays.fill(ofPanel, 0);
        }
    }
}
