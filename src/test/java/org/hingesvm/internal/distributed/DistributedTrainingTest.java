package org.hingesvm.internal.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.TrainingResult;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Training on partitions reaches the optimum, by a gap that is measured from the model and the rows alone. */
class DistributedTrainingTest {
    private static final Svm LINEAR = Svm.classifier().kernel(Kernel.linear());

    private static DistributedTraining.Result train(Svm svm, ListPartitions partitions, int fewestNewRows) {
        return new DistributedTraining(Settings.of(svm), false, fewestNewRows).onPartitions(partitions);
    }

    private static ListPartitions spread(Svm svm, Dataset data, int count) {
        return new ListPartitions(data, count, svm.type().isClassifier());
    }

    private static DistributedTraining.Result certified(Svm svm, Dataset data, int partitions, int fewestNewRows) {
        return certified(svm, data, train(svm, spread(svm, data, partitions), fewestNewRows));
    }

    /** The data must have no equal rows. */
    private static DistributedTraining.Result certified(Svm svm, Dataset data, DistributedTraining.Result result) {
        assertThat(result.summary().status()).isEqualTo(Status.CONVERGED);
        Map<Row, Integer> rowOf = new HashMap<>();
        IntStream.range(0, data.size()).forEach(row -> rowOf.put(data.row(row), row));
        assertThat(rowOf).hasSize(data.size());
        SparseRows vectors = TrainedModel.of(result.model()).parts().vectors();
        int[] supportRows = IntStream.range(0, vectors.size())
                .map(vector -> rowOf.get(vectors.row(vector)))
                .toArray();
        TrainingResult engine = (TrainingResult) svm.train(data);
        Training found = new TrainingResult(result.model(), engine.report(), supportRows, engine.start());
        double gap = Reference.gap(svm, found, data);
        assertThat(gap)
                .isLessThanOrEqualTo(svm.tolerance())
                .isCloseTo(result.summary().gap(), within(svm.tolerance() / 100));
        assertThat(result.summary().objective()).isCloseTo(engine.report().objective(), withinPercentage(0.01));
        return result;
    }

    @ParameterizedTest
    @CsvSource({"GAUSSIAN, 1, 16", "GAUSSIAN, 7, 64", "POLYNOMIAL, 3, 64", "LINEAR, 3, 16", "LINEAR, 5, 600"})
    void severalClassesReachTheOptimum(Kernel.Type type, int partitions, int fewestNewRows) {
        Kernel kernel = switch (type) {
            case LINEAR -> Kernel.linear();
            case POLYNOMIAL -> Kernel.polynomial(2, 0.3, 1);
            default -> Kernel.gaussian(0.3);
        };
        Dataset data = Samples.blobs(type == Kernel.Type.LINEAR ? 2000 : 600, 8, 3, 0.9, 1);

        certified(Svm.classifier().kernel(kernel).cost(2), data, partitions, fewestNewRows);
    }

    @ParameterizedTest
    @CsvSource({"false, 0.1", "true, 0.1", "true, 0"})
    void regressionReachesTheOptimum(boolean linear, double epsilon) {
        Dataset wave = Samples.wave(linear ? 1500 : 500, 2);
        Dataset data = wave.select(IntStream.range(0, wave.size())
                .filter(row -> wave.row(row).size() > 0)
                .toArray());

        certified(
                Svm.regressor()
                        .kernel(linear ? Kernel.linear() : Kernel.gaussian(0.5))
                        .epsilon(epsilon),
                data,
                4,
                64);
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void everySolverWorksOnTheWorkingSets(Solver solver) {
        certified(Svm.classifier().kernel(Kernel.gaussian(0.1)).solver(solver), Samples.heart(), 3, 64);
        certified(LINEAR.solver(solver), Samples.heart(), 3, 64);
    }

    /** The first has a table for its values, and the second skips most tiles. */
    @Test
    void thePartitionsUseTheFastEvaluatorsWithoutLosingExactness() {
        Dataset indicators = Samples.indicators(500, 3);
        certified(Svm.classifier().kernel(Kernel.gaussian(0.1)), indicators, 2, 64);
        certified(Svm.classifier().kernel(Kernel.gaussian(100)), Samples.blobs(4400, 2, 2, 1, 4), 2, 1024);
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 1, 0", "1000, 1, 0", "1, 100, 0", "1, 1, 1000"})
    void aLinearSolveIsExactAtAnyCostAndScale(double cost, double scale, double shift) {
        Dataset blobs = Samples.blobs(2000, 6, 2, 1, 5);
        Dataset.Builder data = Dataset.builder();
        for (int row = 0; row < blobs.size(); row++) {
            double[] values = IntStream.rangeClosed(1, 6)
                    .mapToDouble(blobs.row(row)::feature)
                    .toArray();
            values[0] = values[0] * scale + shift;
            data.add(blobs.label(row), Row.dense(values));
        }

        certified(LINEAR.cost(cost), data.build(), 3, 64);
    }

    /** The optimal w is zero, so every row of the larger class is on the margin, and no band is ever narrow. */
    @Test
    void aLinearSolveEndsWhereTheFeaturesSayNothing() {
        certified(LINEAR, Samples.relabelled(Samples.blobs(2000, 3, 1, 1, 6), row -> row % 10 == 0 ? 1 : 0), 3, 64);
    }

    @Test
    void tooManyFeaturesForANormalMatrixAreSolvedByWorkingSetsAlone() {
        certified(LINEAR, Samples.blobs(700, 2100, 2, 0.01, 7), 3, 128);
    }

    @Test
    void aLinearSolveSendsNoMoreForFourTimesTheRowsAndKeepsOnlyW() {
        long[] bytes = new long[2];
        for (int size = 0; size < 2; size++) {
            Dataset blobs = Samples.blobs(60_000 << 2 * size, 30, 2, 1, 8);
            Dataset data = Samples.relabelled(blobs, row -> row % 3 == 0 ? 3 - blobs.label(row) : blobs.label(row));
            ListPartitions partitions = spread(LINEAR, data, 4);

            DistributedTraining.Result result = train(LINEAR, partitions, 1024);

            bytes[size] = partitions.bytesToDriver;
            assertThat(result.summary().status()).isEqualTo(Status.CONVERGED);
            assertThat(result.model().supportVectorCount()).isEqualTo(1);
            assertThat(primalObjective(result.model(), data))
                    .isCloseTo(-result.summary().objective(), withinPercentage(1e-3));
        }
        assertThat(bytes[1]).isLessThan(bytes[0] * 3 / 2);
    }

    private static double primalObjective(Model model, Dataset data) {
        Row weights = model.weights(0);
        double[][] decisions = model.decisionValues(data);
        return IntStream.range(0, weights.size())
                        .mapToDouble(entry -> weights.value(entry) * weights.value(entry) / 2)
                        .sum()
                + IntStream.range(0, data.size())
                        .mapToDouble(row ->
                                Math.max(0, 1 - (data.label(row) == model.classes()[0] ? 1 : -1) * decisions[row][0]))
                        .sum();
    }

    @Test
    void allOneVsOneProblemsShareTheirJobs() {
        Svm svm = Svm.classifier().kernel(Kernel.gaussian(0.3));
        Dataset data = Samples.blobs(1000, 8, 10, 1, 9);
        ListPartitions partitions = spread(svm, data, 3);

        Summary summary = certified(svm, data, train(svm, partitions, 32)).summary();

        assertThat(summary.rounds()).isGreaterThan(2);
        assertThat(partitions.jobs).as("fewer than one for each problem").isLessThan(45);
    }

    @Test
    void theDriverTakesPairsOfAFewWorkingSetsWhole() {
        Svm svm = Svm.classifier().kernel(Kernel.gaussian(0.3));

        assertThat(certified(svm, Samples.blobs(1000, 8, 10, 1, 9), 3, 64)
                        .summary()
                        .rounds())
                .isEqualTo(1);
    }

    @Test
    void moreProblemsThanShareAJobMakeOneModel() {
        certified(Svm.classifier().kernel(Kernel.gaussian(0.3)), Samples.blobs(470, 4, 47, 1, 10), 2, 16);
    }

    /** The bulk is the rows; the parts of many problems; one normal matrix; and the normal matrices of several. */
    @ParameterizedTest
    @CsvSource({"false, 1500, 8, 2", "false, 900, 2, 10", "true, 1500, 100, 2", "true, 2400, 40, 4"})
    void noJobExceedsTheLimitOnResults(boolean linear, int rows, int features, int classes) {
        Svm svm = Svm.classifier()
                .kernel(linear ? Kernel.linear() : Kernel.gaussian(0.1))
                .cost(linear ? 0.01 : 1);
        Dataset data = Samples.blobs(rows, features, classes, 1, 17);
        int fewestNewRows = linear ? 64 : 4096;
        ListPartitions unlimited = spread(svm, data, 3);
        ListPartitions limited = spread(svm, data, 3);
        limited.resultLimit = classes == 10 ? 160_000 : 100_000;

        Summary expected = train(svm, unlimited, fewestNewRows).summary();
        Summary found = train(svm, limited, fewestNewRows).summary();

        assertThat(unlimited.largestResult).isGreaterThan(limited.resultLimit);
        assertThat(limited.largestResult).isLessThan(limited.resultLimit);
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.objective()).isCloseTo(expected.objective(), withinPercentage(0.01));
    }

    /** Under this kernel nearly every row is a free support vector. */
    @Test
    void theDriverTakesAllRowsOnceMostAreSeenToBeFree() {
        Svm svm = Svm.classifier().kernel(Kernel.gaussian(2000)).cost(10);
        Dataset data = Samples.blobs(14_000, 3, 2, 1, 16);

        Summary summary = train(svm, spread(svm, data, 2), 4200).summary();

        assertThat(summary.rounds()).isEqualTo(2);
        assertThat(summary.status()).isEqualTo(Status.CONVERGED);
        assertThat(summary.objective()).isCloseTo(svm.train(data).report().objective(), withinPercentage(1e-3));
    }

    @Test
    void aLostStateIsRebuiltFromTheSupportVectors() {
        Svm svm = Svm.classifier().kernel(Kernel.gaussian(0.1)).tolerance(1e-9);
        ListPartitions partitions = spread(svm, Samples.heart(), 3);
        partitions.losses = round -> round % 3 == 2;

        certified(svm, Samples.heart(), train(svm, partitions, 16));

        assertThat(partitions.rebuilds).isGreaterThan(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void probabilitiesAreThoseOfOneMachineUpToTheFolds(boolean linear) {
        Svm svm = Svm.classifier()
                .kernel(linear ? Kernel.linear() : Kernel.gaussian(0.2))
                .probabilities(true);
        Dataset data = Samples.blobs(1200, 6, 3, 1, 11);
        double[][] expected = svm.train(data).model().probabilities(data);
        double[] order = svm.probabilities(false).train(data).model().classes();

        Model model = certified(svm, data, 3, 128).model();

        double[][] found = model.probabilities(data);
        for (int row = 0; row < data.size(); row++) {
            for (int each = 0; each < order.length; each++) {
                assertThat(found[row][(int) order[each] - 1]).isCloseTo(expected[row][each], within(0.04));
            }
        }
    }

    /** Under this kernel a model is right on each of its own rows, and knows nothing of any other. */
    @Test
    void probabilitiesComeFromRowsThatWereHeldOut() {
        Svm svm = Svm.classifier().kernel(Kernel.gaussian(1e4)).probabilities(true);
        Dataset data = Samples.relabelled(Samples.blobs(200, 6, 1, 1, 12), row -> row % 2);

        Model model = train(svm, spread(svm, data, 1), 64).model();

        assertThat(model.probabilities(data.row(0))[0]).isLessThan(0.7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStopAtAnyMomentGivesAModelThatDoesNotClaimTooMuch(boolean linear) {
        Svm svm = Svm.classifier().kernel(linear ? Kernel.linear() : Kernel.gaussian(0.3));
        Dataset data = Samples.blobs(700, 4, 2, 1, 13);
        int stops = 0;
        for (int polls = 1; ; polls += 1 + polls / 2, stops++) {
            Settings limited = Settings.of(svm.threads(1).timeLimit(Duration.ofNanos(polls)))
                    .edited(draft -> draft.clock = new AtomicLong()::getAndIncrement);
            DistributedTraining.Result result = train(limited, spread(svm, data, 2), 64);
            if (result.summary().status() == Status.CONVERGED) {
                certified(svm, data, result);
                break;
            }
            assertThat(result.summary().status()).isEqualTo(Status.TIME_LIMIT);
            assertThat(result.summary().gap()).isGreaterThan(svm.tolerance());
            assertThat(result.model().predict(data.row(0))).isIn(1.0, 2.0);
        }
        assertThat(stops).isGreaterThan(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aToleranceBelowRoundingStalls(boolean linear) {
        Svm svm = Svm.classifier()
                .kernel(linear ? Kernel.linear() : Kernel.gaussian(0.3))
                .tolerance(1e-300);

        Summary summary =
                train(svm, spread(svm, Samples.blobs(700, 4, 2, 1, 14), 2), 64).summary();

        assertThat(summary.status()).isEqualTo(Status.STALLED);
        assertThat(summary.gap()).isLessThan(1e-9);
    }

    @Test
    void aRegressionOfTinyTargetsGetsATighterTolerance() {
        Dataset wave = Samples.wave(300, 15);
        Dataset data = Samples.relabelled(wave, row -> wave.label(row) * 1e-5);
        Svm svm = Svm.regressor().kernel(Kernel.gaussian(0.5)).epsilon(1e-6).cost(1e-5);

        Model model = train(svm, spread(svm, data, 2), 64).model();

        assertThat(model.predict(data)).containsExactly(svm.train(data).model().predict(data), within(2e-6));
    }

    @Test
    void badScalingIsWarnedOfAndStandardizationCuresItOnBothRoutes() {
        Dataset wine = Samples.bundled("wine");
        Settings settings =
                Settings.of(Svm.classifier().kernel(Kernel.gaussian(0.08)).tolerance(1e-8));
        DistributedTraining training = new DistributedTraining(settings, true, 32);

        DistributedTraining.Result raw = train(settings, spread(settings, wine, 3), 32);
        DistributedTraining.Result there = training.onPartitions(spread(settings, wine, 3));
        DistributedTraining.Result here = training.onDriver(spread(settings, wine, 200));

        assertThat(raw.warnings())
                .isNotEmpty()
                .isEqualTo(settings.train(wine).report().warnings());
        assertThat(there.warnings()).isEmpty();
        assertThat(there.summary().objective()).isCloseTo(here.summary().objective(), within(1e-9));
        assertThat(there.model().predict(wine)).isEqualTo(here.model().predict(wine));
    }

    @Test
    void standardizationKeepsZerosDropsConstantsAndCannotOverflow() {
        Dataset data = Dataset.builder()
                .add(0, Row.dense(1e200, 7, 0))
                .add(0, Row.dense(2e200, 7, 0))
                .add(1, Row.dense(3e200, 7, 0))
                .add(1, Row.dense(6e200, 7, 4))
                .build();

        Scaling scaling = new ListPartitions(data, 3, true)
                .reduce(partition -> FeatureMoments.of(partition.shard()), FeatureMoments::plus)
                .standardization();

        SparseRows scaled = scaling.apply(Examples.of(data).rows());
        assertThat(scaled.row(0).size()).isEqualTo(1);
        assertThat(scaled.row(0).feature(1)).isCloseTo(-2 / Math.sqrt(14.0 / 3), within(1e-12));
        assertThat(scaled.row(3).feature(3)).isCloseTo(2, within(1e-12));
    }
}
