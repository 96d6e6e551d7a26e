package org.hingesvm.benchmarks.loops;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Backends;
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

    private final Random random = new Random(1);
    private final double[] panel =
            random.doubles(DENSE_FEATURES * Backend.PANEL).toArray();
    private final double[] rows =
            random.doubles(DENSE_FEATURES * Backend.DENSE_ROWS).toArray();
    private final int[] offsets = random.ints(NON_ZEROS, 0, SPARSE_FEATURES)
            .map(place -> place * Backend.PANEL)
            .toArray();
    private final double[] matrix = random.doubles(2 * LINE).toArray();
    private final double[] norms = random.doubles(LINE, 1, 2).toArray();
    private final double[] bars = new double[LINE];
    private final double[] line = Arrays.copyOf(matrix, LINE);

    private final PairSearch search = new PairSearch(line, norms, 1e-3);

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
    @OperationsPerInvocation(LINE)
    public int smoStep() {
        int highest = backend.stepAndFindHighest(search, 0, matrix, 0, matrix, LINE, bars);
        return backend.bestPartner(search, highest, matrix, 0, bars);
    }
}
