package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.testing.HardRows;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems just large enough for single precision, skipped tiles and working sets of neighbours. */
class LargeProblemsTest {
    private static final int ROWS = 4300;

    private static Svm gaussian(SvmType type, double gamma) {
        return Svm.of(type).kernel(Kernel.gaussian(gamma)).nu(0.2);
    }

    static Stream<Arguments> typesAndShapes() {
        return Stream.of(SvmType.values())
                .flatMap(type -> Stream.of(HardRows.PLAIN, HardRows.CLUSTERS).map(shape -> Arguments.of(type, shape)));
    }

    @ParameterizedTest
    @MethodSource("typesAndShapes")
    void everyTypeHasItsTrueGapWithinTheTolerance(SvmType type, HardRows shape) {
        Reference.certified(gaussian(type, 3), shape.make(ROWS, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "PLAIN, 1, 3000, 1e-3",
        "PLAIN, 1, 1, 1e-5",
        "PLAIN, 1, 1, 1e-9",
        "PLAIN, 1e-7, 1000, 1e-3",
        "PLAIN, 300, 10, 1e-3",
        "PLAIN, 1e9, 10, 1e-3",
        "NEARLY_EQUAL, 5, 1000, 1e-3",
        "NEARLY_EQUAL, 1e11, 100, 1e-3",
        "UNSCALED, 1, 30, 1e-3",
        "UNSCALED, 300, 30, 1e-9",
        "OUTLIERS, 2, 100, 1e-3",
        "CLUSTERS, 2, 300, 1e-3",
        "CLUSTERS, 2, 10, 1e-9",
        "WIDE, 0.5, 10, 1e-3"
    })
    void hardProblemsToo(HardRows shape, double gamma, double cost, double tolerance) {
        Reference.certified(gaussian(SvmType.C_SVC, gamma).cost(cost).tolerance(tolerance), shape.make(ROWS, 2));
    }

    @ParameterizedTest
    @EnumSource(names = {"P2GP", "BB", "APG"})
    void aNamedSolverDoesTheWorkItself(Solver solver) {
        Training training =
                Reference.certified(gaussian(SvmType.C_SVC, 3).solver(solver), HardRows.CLUSTERS.make(ROWS, 3));
        assertThat(training.report().solver()).isEqualTo(solver);
    }

    @ParameterizedTest
    @CsvSource({"PLAIN, 8", "CLUSTERS, 3", "WIDE, 0.5"})
    void theBytesDependOnNeitherThreadsNorCacheNorBackEnd(HardRows shape, double gamma) {
        Dataset data = shape.make(ROWS, 4);
        Svm svm = gaussian(SvmType.C_SVC, gamma).cost(5);
        String expected = Reference.text(svm.threads(1).train(data).model());
        Svm scalar = Settings.of(svm).edited(draft -> draft.backend = Backends.scalar());
        for (Svm other : new Svm[] {svm.threads(3), svm.threads(2).cacheMegabytes(0.5), scalar}) {
            assertThat(Reference.text(other.train(data).model())).isEqualTo(expected);
        }
    }

    @Test
    void theObjectiveAndProbabilitiesAreThoseOfDoublePrecision() {
        Dataset data = HardRows.PLAIN.make(ROWS, 5);
        Svm svm = gaussian(SvmType.C_SVC, 1).probabilities(true);
        Training mixed = svm.train(data);
        Training exact = svm.tolerance(1e-7).train(data);
        assertThat(mixed.report().objective())
                .isCloseTo(
                        exact.report().objective(),
                        within(-1e-6 * exact.report().objective()));
        for (int row = 0; row < 100; row++) {
            assertThat(mixed.model().probabilities(data.row(row)))
                    .containsExactly(exact.model().probabilities(data.row(row)), within(2e-3));
        }
    }

    /** A smooth kernel on enough rows starts on a sample, and then puts many rows on their bounds at once. */
    @ParameterizedTest
    @EnumSource(names = {"C_SVC", "EPSILON_SVR"})
    void aStepToTheBoundsEndsAtTheOptimumAndNoStopAfterItLosesTheSample(SvmType type) {
        Dataset data = HardRows.PLAIN.make(2 * ROWS, 7);
        Svm svm = gaussian(type, 0.05).cost(0.7).threads(1);
        List<Progress> rounds = new ArrayList<>();
        Training whole = Reference.certified(svm.onProgress(rounds::add), data);
        int step = 1;
        while (rounds.get(step).supportVectorCount() < rounds.get(step - 1).supportVectorCount() + 1024) {
            step++;
        }
        assertThat(rounds)
                .allMatch(round -> round.objective() >= 1.0001 * whole.report().objective());

        long iterationsAtStep = rounds.get(step).iterations();
        Training stopped = svm.onProgress(round -> {
                    if (round.iterations() >= iterationsAtStep) {
                        Thread.currentThread().interrupt();
                    }
                })
                .train(data);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.report().status()).isEqualTo(Status.CANCELLED);
        assertThat(stopped.report().objective()).isNegative();
        assertThat(stopped.model().supportVectorCount())
                .isLessThan(rounds.get(step).supportVectorCount() - 512);
    }

    @ParameterizedTest
    @CsvSource({"3, 1", "47, 1", "900, 0.02"})
    void problemsThatShareTheirClassesComputeLessAndGiveTheSameBytes(int features, double density) {
        Dataset data = Samples.blobs(500, features, 5, density, 8);
        Svm svm = gaussian(SvmType.C_SVC, 0.1).probabilities(true);
        Training sharing = svm.threads(1).train(data);
        double[] classes = sharing.model().classes();
        long apart = 0;
        for (double first : classes) {
            for (double second : classes) {
                double[] inPair = IntStream.range(0, data.size())
                        .mapToDouble(data::label)
                        .map(label -> label == first || label == second ? 1 : 0)
                        .toArray();
                apart += first < second
                        ? svm.train(data.withWeights(inPair)).report().kernelValues()
                        : 0;
            }
        }
        assertThat(sharing.report().kernelValues()).isLessThan((long) (0.8 * apart));
        for (Svm other : List.of(svm.threads(11), svm.threads(2).cacheMegabytes(0.2))) {
            assertThat(Reference.text(other.train(data).model())).isEqualTo(Reference.text(sharing.model()));
        }
    }

    /** Rows with different targets are not merged, so such a regression stays large. */
    @ParameterizedTest
    @CsvSource({"EPSILON_SVR, 0", "NU_SVR, 0", "EPSILON_SVR, 2"})
    void equalRowsAndRowsWithoutFeaturesAreSolved(SvmType type, int features) {
        double[][] rows = new double[2 * ROWS][];
        Arrays.fill(rows, Arrays.copyOf(new double[] {0.37, 0.5}, features));
        double[] targets = new Random(8).doubles(rows.length).toArray();
        Reference.certified(gaussian(type, 1), Dataset.of(rows, targets));
    }

    @Test
    void aLocalKernelComputesFewOfItsValues() {
        Dataset data = Samples.relabelled(HardRows.CLUSTERS.make(3 * ROWS, 6), row -> row % 2);
        Training training = gaussian(SvmType.C_SVC, 3).cost(0.1).train(data);
        assertThat(training.report().kernelValues())
                .isLessThan((long) training.model().supportVectorCount() * data.size() / 2);
    }
}
