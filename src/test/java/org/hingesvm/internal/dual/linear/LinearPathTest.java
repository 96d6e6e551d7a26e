package org.hingesvm.internal.dual.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hingesvm.testing.Reference.certified;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Progress;
import org.hingesvm.Row;
import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Training;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.testing.Oracle;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear training on data that is large enough to take each route, and on data that is hard for it. */
class LinearPathTest {
    private static final Svm LINEAR = Svm.classifier().kernel(Kernel.linear());
    private static final Dataset NARROW = Samples.blobs(900, 8, 2, 0.7, 1);

    @ParameterizedTest
    @EnumSource(SvmType.class)
    void everySolverReachesLibsvmsOptimum(SvmType type) {
        Dataset data = type.isRegression() ? Samples.wave(600, 2) : NARROW;
        Svm svm = Svm.of(type).kernel(Kernel.linear()).nu(0.7).tolerance(1e-6);
        double optimum = Oracle.train(Oracle.parameter(svm), data).objective();
        for (Solver solver : Solver.values()) {
            Training training = certified(svm.solver(solver), data);
            assertThat(training.report().objective())
                    .as("%s", solver)
                    .isCloseTo(optimum, within(1e-5 * Math.max(1, Math.abs(optimum))));
            assertThat(training.report().solver()).isEqualTo(solver == Solver.AUTO ? Solver.IPM : solver);
        }
    }

    @Test
    void theShapeOfTheDataAndTheDifficultyChooseTheMethod() {
        Dataset wide = Samples.blobs(300, 3000, 2, 0.005, 3);
        assertThat(certified(LINEAR, wide).report().solver()).isEqualTo(Solver.P2GP);

        Dataset dense = Samples.blobs(700, 140, 2, 1, 4);
        assertThat(LINEAR.train(dense).report().solver()).isEqualTo(Solver.SMO);
        Random random = new Random(5);
        Training hard = LINEAR.cost(1e4).train(Samples.relabelled(dense, row -> random.nextInt(2)));
        assertThat(hard.report().solver()).isEqualTo(Solver.IPM);
        assertThat(hard.report().status()).isEqualTo(Status.CONVERGED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e5})
    void extremeCostsConverge(double cost) {
        certified(LINEAR.cost(cost), NARROW);
        certified(LINEAR.cost(cost).solver(Solver.IPM), NARROW);
    }

    @Test
    void aTightToleranceConverges() {
        certified(LINEAR.tolerance(1e-9), NARROW);
    }

    @Test
    void unscaledColumnsConverge() {
        Random random = new Random(6);
        certified(LINEAR, withColumn(withColumn(NARROW, row -> 1000 * random.nextDouble()), row -> 2000 + row % 20));
    }

    /** A column that tells nothing leaves the optimum where it was, but at this size rounding hides the gap. */
    @Test
    void aTimestampEndsNearTheOptimumWithoutClaimingIt() {
        Random random = new Random(7);
        Dataset stamped = withColumn(NARROW, row -> 1.7e9 + random.nextInt(30_000_000));
        for (Solver solver : List.of(Solver.AUTO, Solver.IPM)) {
            Training training = LINEAR.solver(solver).train(stamped);
            assertThat(training.report().status()).isEqualTo(Status.STALLED);
            assertThat(training.report().objective())
                    .isCloseTo(LINEAR.train(NARROW).report().objective(), withinPercentage(2));
        }
    }

    /** With labels that are pure noise w is 0, and any spread of weight over the larger class is optimal. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPM"})
    void aFlatOptimumGivesASparseModel(Solver solver) {
        int rare = 100;
        Dataset noise = Samples.relabelled(Samples.blobs(1500, 5, 1, 1, 8), row -> row < rare ? 1 : -1);
        Training training = certified(LINEAR.solver(solver), noise);
        assertThat(training.report().objective()).isCloseTo(-2 * rare, within(0.1));
        assertThat(training.model().supportVectorCount()).isBetween(2 * rare, 2 * rare + 6);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void rowsWithoutFeaturesAndEqualRowsConverge(Solver solver) {
        for (Row row : List.of(Row.dense(new double[0]), Row.dense(new double[] {3, 4}))) {
            Dataset.Builder builder = Dataset.builder();
            for (int copy = 0; copy < 7; copy++) {
                builder.add(copy % 2, row);
            }
            assertThat(LINEAR.solver(solver).train(builder.build()).report().objective())
                    .isCloseTo(-6, within(1e-6));
        }
    }

    @Test
    void memoryFollowsTheDistinctColumnsNotTheLargestIndex() {
        Dataset data = Dataset.builder()
                .add(1, Row.sparse(new int[] {2_000_000_000}, new double[] {1}))
                .add(-1, Row.sparse(new int[] {7}, new double[] {1}))
                .build();
        assertThat(certified(LINEAR.cost(10), data).report().objective()).isCloseTo(-1, within(1e-6));
    }

    @Test
    void valuesThatOverflowAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LINEAR.train(withColumn(NARROW, row -> 1e200 * row)))
                .withMessageContaining("scale");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPM"})
    void threadsChangeNoByte(Solver solver) {
        Dataset data = Samples.blobs(12_000, 30, 2, 0.5, 9);
        String alone =
                Reference.text(LINEAR.solver(solver).threads(1).train(data).model());
        assertThat(Reference.text(LINEAR.solver(solver).threads(3).train(data).model()))
                .isEqualTo(alone);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void aStopGivesAFeasibleModelAndItsTrueGap(Solver solver) {
        Svm svm = LINEAR.cost(10).solver(solver);
        Training late = svm.timeLimit(Duration.ofNanos(1)).train(NARROW);
        assertThat(late.report().status()).isEqualTo(Status.TIME_LIMIT);

        Training cancelled = svm.onProgress(progress -> {
                    if (progress.iterations() > 0) {
                        Thread.currentThread().interrupt();
                    }
                })
                .train(NARROW);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(cancelled.report().status()).isEqualTo(Status.CANCELLED);
        assertThat(cancelled.report().objective()).isLessThanOrEqualTo(0);
        assertThat(cancelled.report().gap()).isCloseTo(Reference.gap(svm, cancelled, NARROW), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "IPM", "P2GP"})
    void progressCountsUpToTheReport(Solver solver) {
        List<Progress> heard = new ArrayList<>();
        Training training = LINEAR.solver(solver).onProgress(heard::add).train(NARROW);
        assertThat(heard.stream().map(Progress::iterations).toList())
                .hasSizeGreaterThan(2)
                .isSorted()
                .endsWith(training.report().iterations());
    }

    @Test
    void theCountOfIterationsSurvivesTheSwitchFromSmoToNewton() {
        Random random = new Random(5);
        Dataset noise = Samples.relabelled(Samples.blobs(700, 140, 2, 1, 4), row -> random.nextInt(2));
        List<Long> heard = new ArrayList<>();
        Training training = LINEAR.cost(1e4)
                .onProgress(progress -> heard.add(progress.iterations()))
                .train(noise);
        assertThat(training.report().solver()).isEqualTo(Solver.IPM);
        assertThat(heard).isSorted().endsWith(training.report().iterations());
    }

    private static Dataset withColumn(Dataset data, IntToDoubleFunction column) {
        int features = Examples.of(data).rows().largestIndex();
        Dataset.Builder builder = Dataset.builder();
        for (int row = 0; row < data.size(); row++) {
            double[] values = new double[features + 1];
            for (int feature = 1; feature <= features; feature++) {
                values[feature - 1] = data.row(row).feature(feature);
            }
            values[features] = column.applyAsDouble(row);
            builder.add(data.label(row), Row.dense(values));
        }
        return builder.build();
    }
}
