package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Threads, the cache and the back end change the speed, and never a byte of the model. */
class RepeatabilityTest {
    static Stream<Arguments> problems() {
        Svm gaussian = Svm.classifier().kernel(Kernel.gaussian(0.5)).cost(10);
        Dataset narrow = Samples.blobs(9000, 6, 2, 0.9, 1);
        Dataset indicators = Samples.indicators(9000, 8);
        return Stream.of(
                Arguments.of("indicators, from a sample", Svm.classifier().cost(10), indicators),
                Arguments.of(
                        "indicators, regression", Svm.of(SvmType.EPSILON_SVR).epsilon(0.9), indicators),
                Arguments.of("narrow, with shrinking", gaussian, narrow),
                Arguments.of("p2gp", gaussian.solver(Solver.P2GP), Samples.blobs(1500, 6, 2, 0.9, 1)),
                Arguments.of("linear", gaussian.kernel(Kernel.linear()), narrow),
                Arguments.of("dense and costly", Svm.classifier().cost(100), Samples.blobs(1500, 70, 2, 1, 2)),
                Arguments.of("wide", gaussian, Samples.blobs(1200, 900, 2, 0.02, 3)),
                Arguments.of("many classes", gaussian.probabilities(true), Samples.blobs(600, 5, 6, 1, 4)),
                Arguments.of("regression", Svm.of(SvmType.NU_SVR).probabilities(true), Samples.wave(900, 5)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("problems")
    void theModelIsTheSameBytes(String name, Svm svm, Dataset data) {
        String expected = Reference.text(svm.threads(1).train(data).model());

        List<Svm> others = List.of(
                svm.threads(2),
                svm.threads(7),
                svm.cacheMegabytes(0.001),
                svm.threads(3).cacheMegabytes(0.7),
                svm.cacheMegabytes(1e7),
                Settings.of(svm).edited(draft -> draft.backend = Backends.scalar()));
        for (Svm other : others) {
            assertThat(Reference.text(other.train(data).model())).isEqualTo(expected);
        }
    }

    @Test
    void shrinkingSavesWorkAndReachesTheSameOptimum() {
        Dataset data = Samples.blobs(9000, 6, 2, 0.9, 1);
        Svm svm = Svm.classifier().kernel(Kernel.gaussian(0.5)).cost(10);

        Training with = svm.train(data);
        Report without = svm.shrinking(false).train(data).report();

        assertThat(Reference.gap(svm, with, data)).isLessThanOrEqualTo(svm.tolerance());
        assertThat(with.report().objective() / without.objective()).isBetween(1 - 1e-6, 1 + 1e-6);
        assertThat(with.report().kernelValues() + with.report().cacheHits())
                .isLessThan(without.kernelValues() + without.cacheHits());
    }

    @Test
    void parallelTrainingsAndASharedModelAreSafe() throws Exception {
        Dataset data = Samples.blobs(900, 8, 3, 1, 6);
        Svm svm = Svm.classifier().threads(2);
        Model shared = svm.train(data).model();
        double[][] expected = svm.train(data).model().decisionValues(data);
        Callable<Boolean> job = () -> Arrays.deepEquals(shared.decisionValues(data), expected)
                && Reference.text(svm.train(data).model()).equals(Reference.text(shared));

        ExecutorService pool = Executors.newFixedThreadPool(6);
        try {
            for (Future<Boolean> same : pool.invokeAll(Collections.nCopies(12, job))) {
                assertThat(same.get()).isTrue();
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void noThreadOutlivesItsCall() {
        Dataset data = Samples.blobs(3000, 8, 2, 1, 7);

        Svm.classifier().threads(5).train(data).model().predict(data);

        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("hinge-worker"));
    }
}
