package org.hingesvm.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.ReadOptions;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.kernel.Cutoff;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One row at a time gives the bits of a batch, in space that is used again. */
class SingleRowsTest {
    record Case(String name, Model model, Dataset rows) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Case trained(String name, Svm svm, int features, int classes, double density) {
        Model model =
                svm.train(Samples.blobs(90, features, classes, density, 1)).model();
        return new Case(name, model, ragged(features));
    }

    /** Rows that grow and shrink, with an empty one and features that no model has seen. */
    private static Dataset ragged(int features) {
        Random random = new Random(2);
        Dataset.Builder rows = Dataset.builder();
        for (double density : new double[] {0.1, 1, 0, 0.5, 0.02, 1, 0.3, 0.3, 0.9}) {
            int[] indices = IntStream.range(0, features + 3)
                    .filter(index -> random.nextDouble() < density)
                    .toArray();
            rows.add(Row.sparse(indices, random.doubles(indices.length, -1, 1).toArray()));
        }
        return rows.build();
    }

    /** A narrow Gaussian over many vectors, whose far tiles are skipped. */
    private static Case skipping() {
        Dataset data = Samples.blobs(2500, 2, 1, 0.9, 3);
        SparseRows vectors = Examples.of(data).rows();
        KernelSpec kernel = KernelSpec.of(Kernel.gaussian(400));
        assertThat(Cutoff.ifWorthwhile(kernel, vectors, 1e-17)).isNotNull();
        ModelParts parts = new ModelParts(
                SvmType.EPSILON_SVR,
                kernel,
                vectors,
                new double[][] {new Random(4).doubles(vectors.size(), -1, 1).toArray()},
                new double[] {0.5},
                new double[0],
                new int[0],
                Calibration.NONE,
                Names.NONE,
                null);
        return new Case(
                "far tiles",
                new TrainedModel(parts),
                data.select(IntStream.range(0, 40).toArray()));
    }

    static Stream<Case> cases() throws IOException {
        Svm svm = Svm.classifier();
        Dataset small = Samples.blobs(30, 4, 2, 1, 1);
        Dataset kernelValues = Samples.precomputed(small, small, Kernel.gaussian(1));
        Dataset penguins = Dataset.read(
                Path.of("datasets/penguins.csv"), ReadOptions.defaults().labelColumn("species"));
        return Stream.of(
                trained("narrow", svm, 6, 2, 0.8),
                trained("dense", svm, 40, 3, 1),
                trained("rare features", svm, 300, 4, 0.03),
                trained("differences", svm.kernel(Kernel.gaussian(200)), 3, 2, 0.8),
                trained("scaled", svm.scale(true), 6, 3, 0.8),
                trained("scaled and sparse", svm.scale(true), 60, 2, 0.1),
                trained("polynomial", svm.kernel(Kernel.polynomial(3, 0.1, 1)), 40, 2, 1),
                trained("sigmoid", svm.kernel(Kernel.sigmoid(0.1, 0)), 6, 2, 1),
                trained("linear", svm.kernel(Kernel.linear()), 20, 4, 0.5),
                trained("linear and scaled", svm.kernel(Kernel.linear()).standardize(true), 6, 2, 0.9),
                trained("one-class", Svm.of(SvmType.ONE_CLASS), 6, 1, 1),
                skipping(),
                new Case(
                        "precomputed",
                        svm.kernel(Kernel.precomputed()).train(kernelValues).model(),
                        kernelValues),
                new Case("a table", svm.scale(true).train(penguins).model(), penguins));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aRowGivesTheBitsOfABatchAndAllocatesNextToNothing(Case given) {
        Row[] rows = IntStream.range(0, given.rows().size())
                .mapToObj(given.rows()::row)
                .toArray(Row[]::new);
        // The vector back end allocates until it is compiled.
        Model scalar = TrainedModel.of(given.model()).withBackend(Backends.scalar());
        for (Model model : List.of(given.model(), scalar)) {
            assertThat(Arrays.stream(rows).map(model::decisionValues).toArray(double[][]::new))
                    .isDeepEqualTo(model.decisionValues(given.rows()));
            assertThat(Arrays.stream(rows).mapToDouble(model::predict).toArray())
                    .isEqualTo(model.predict(given.rows()));
        }

        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int calls = 400;
        long before = thread.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < calls; call++) {
            scalar.predict(rows[call % rows.length]);
        }
        long allocated = thread.getCurrentThreadAllocatedBytes() - before;
        assertThat(before).isPositive();
        assertThat(allocated / calls).isLessThanOrEqualTo(64);
    }

    @Test
    void manyThreadsShareAModel() throws Exception {
        Dataset data = Samples.blobs(150, 8, 3, 0.7, 1);
        Model model = Svm.classifier().scale(true).train(data).model();
        double[][] expected = model.decisionValues(data);
        List<Callable<Boolean>> tasks = new ArrayList<>();
        for (int task = 0; task < 32; task++) {
            tasks.add(() -> IntStream.range(0, 4 * data.size())
                    .map(call -> call % data.size())
                    .allMatch(row -> Arrays.equals(model.decisionValues(data.row(row)), expected[row])));
        }
        ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
        try {
            for (Future<Boolean> same : threads.invokeAll(tasks)) {
                assertThat(same.get()).isTrue();
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aCustomKernelMayKeepItsRowsAndCallTheModel() {
        Dataset data = Samples.blobs(20, 3, 2, 1, 1);
        Map<Row, String> seen = new IdentityHashMap<>();
        List<Model> callOnce = new ArrayList<>();
        Kernel kernel = Kernel.custom((u, v) -> {
            seen.putIfAbsent(u, u.toString());
            if (!callOnce.isEmpty()) {
                callOnce.remove(0).predict(data.row(19));
            }
            return u.feature(1) * v.feature(1);
        });
        Model model = Svm.classifier()
                .kernel(kernel)
                .scale(true)
                .threads(1)
                .train(data)
                .model();
        double[][] expected = model.decisionValues(data);

        for (int row = 0; row < 5; row++) {
            callOnce.add(model);
            assertThat(model.decisionValues(data.row(row))).isEqualTo(expected[row]);
        }
        assertThat(seen).allSatisfy((row, text) -> assertThat(row).hasToString(text));
    }

    @Test
    void aRefusedRowLeavesNoTrace() {
        Dataset data = Samples.blobs(40, 2, 2, 1, 1);
        Model model =
                Svm.classifier().kernel(Kernel.polynomial(3, 1, 1)).train(data).model();
        double[] before = model.decisionValues(data.row(0));

        assertThatIllegalArgumentException().isThrownBy(() -> model.predict(Row.dense(1e200, 1e200)));
        assertThat(model.decisionValues(data.row(0))).isEqualTo(before);
    }

    @Test
    void aPoolLendsEachSpaceOnceAndKeepsNoMoreThanItsBound() {
        Pool<Integer> pool = new Pool<>(4);
        IntStream.range(0, 9).forEach(pool::give);

        assertThat(Stream.generate(pool::take).limit(5).toList()).containsExactly(0, 1, 2, 3, null);
    }
}
