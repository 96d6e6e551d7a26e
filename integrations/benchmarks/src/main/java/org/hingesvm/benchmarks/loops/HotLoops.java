package org.hingesvm.benchmarks.loops;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.internal.simd.DenseFloatRows;
import org.hingesvm.internal.simd.FloatRows;
import org.hingesvm.internal.simd.PairSearch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Both back ends of the hot loops on one core. An operation is a multiply-add in the products, and elsewhere an entry. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class HotLoops {
    private static final int DENSE_FEATURES = 256;
    private static final int SPARSE_FEATURES = 48;
    private static final int NON_ZEROS = 14;
    private static final int LINE = 512;
    private static final int FLOAT_ROWS = 32;
    private static final int FLOAT_VALUES = FLOAT_ROWS * Backend.FLOAT_PANEL;

    private final Random random = new Random(1);
    private final double[] panel =
            random.doubles(Backend.START + DENSE_FEATURES * Backend.PANEL).toArray();
    private final double[] rows =
            random.doubles(DENSE_FEATURES * Backend.DENSE_ROWS).toArray();
    private final int[] offsets = random.ints(NON_ZEROS, 0, SPARSE_FEATURES)
            .map(place -> place * Backend.PANEL)
            .toArray();
    private final double[] matrix = random.doubles(2 * LINE).toArray();
    private final double[] norms = random.doubles(LINE, 1, 2).toArray();
    private final long[] bars =
            IntStream.range(0, LINE).mapToLong(PairSearch::allowed).toArray();
    private final double[] line = Arrays.copyOf(matrix, LINE);

    private final PairSearch search = new PairSearch(line, norms, 1e-3);

    private final DenseFloatRows denseFloats =
            new DenseFloatRows(floats(FLOAT_ROWS * DENSE_FEATURES, 0), DENSE_FEATURES, 0, DENSE_FEATURES);
    private final FloatRows sparseFloats = floatRows(NON_ZEROS, SPARSE_FEATURES);
    private final float[] floatPanel = floats(DENSE_FEATURES * Backend.FLOAT_PANEL, 0);
    private final float[] zeros = Backend.floats(FLOAT_VALUES);
    private final float[] floatValues = floats(FLOAT_VALUES, 0);

    /** At least 1, so that a kernel value, taken as the next call's dot product, gives no negative distance. */
    private final float[] floatNorms = floats(Backend.FLOAT_PANEL, 1);

    @Param({"vector", "scalar"})
    public String backendName = "vector";

    private Backend backend = Backends.fastest();

    @Setup
    public void chooseBackend() {
        backend = backendName.equals("vector") ? Backends.fastest() : Backends.scalar();
        if (!backend.name().startsWith(backendName)) {
            throw new IllegalStateException("this JVM has no vector loops to measure");
        }
    }

    @Benchmark
    @OperationsPerInvocation(DENSE_FEATURES * Backend.PANEL * Backend.DENSE_ROWS)
    public double[] denseProducts() {
        backend.denseDots(rows, 0, DENSE_FEATURES, panel, line, 0, Backend.PANEL);
        return line;
    }

    @Benchmark
    @OperationsPerInvocation(NON_ZEROS * Backend.PANEL)
    public double[] sparseProducts() {
        backend.sparseDots(offsets, rows, 0, NON_ZEROS, panel, line, 0);
        return line;
    }

    @Benchmark
    @OperationsPerInvocation(LINE)
    public double[] exponentials() {
        backend.powersOfTwo(line, 0, LINE, -2, 1, norms, -0.5);
        return line;
    }

    @Benchmark
    @OperationsPerInvocation(DENSE_FEATURES * FLOAT_VALUES)
    public float[] floatDenseProducts() {
        backend.denseFloatDots(denseFloats, 0, FLOAT_ROWS, floatPanel, zeros, floatValues);
        return floatValues;
    }

    @Benchmark
    @OperationsPerInvocation(NON_ZEROS * FLOAT_VALUES)
    public float[] floatSparseProducts() {
        backend.floatDots(sparseFloats, 0, FLOAT_ROWS, floatPanel, zeros, floatValues);
        return floatValues;
    }

    @Benchmark
    @OperationsPerInvocation(FLOAT_VALUES)
    public float[] floatGaussians() {
        backend.floatGaussians(floatNorms, 0, FLOAT_ROWS, floatNorms, floatValues);
        return floatValues;
    }

    @Benchmark
    @OperationsPerInvocation(LINE)
    public int smoStep() {
        int highest = backend.stepAndFindHighest(search, 0, matrix, 0, matrix, LINE, bars);
        return backend.bestPartner(search, highest, 0, matrix, 0, bars);
    }

    /** Rows that each have so many of the features, in ascending order. */
    private FloatRows floatRows(int entries, int featureCount) {
        char[] features = new char[FLOAT_ROWS * entries];
        for (int row = 0; row < FLOAT_ROWS; row++) {
            int[] chosen = random.ints(0, featureCount)
                    .distinct()
                    .limit(entries)
                    .sorted()
                    .toArray();
            for (int entry = 0; entry < entries; entry++) {
                features[row * entries + entry] = (char) chosen[entry];
            }
        }
        int[] starts = IntStream.range(0, FLOAT_ROWS).map(row -> row * entries).toArray();
        int[] ends = Arrays.stream(starts).map(start -> start + entries).toArray();
        return new FloatRows(starts, ends, features, floats(features.length, 0));
    }

    private float[] floats(int count, float least) {
        float[] values = Backend.floats(count);
        for (int i = 0; i < values.length; i++) {
            values[i] = least + random.nextFloat();
        }
        return values;
    }
}
