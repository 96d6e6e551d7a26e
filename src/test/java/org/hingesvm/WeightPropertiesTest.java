package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hingesvm.libsvm.LibsvmBridge;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A weight of 2 is two rows, and the unit of the weights does not matter. Each seed draws a problem. */
class WeightPropertiesTest {
    private static final int ROWS = 90;

    static Stream<Arguments> problems() {
        return Stream.of(SvmType.values())
                .flatMap(type -> IntStream.range(0, 6).mapToObj(seed -> Arguments.of(type, seed)));
    }

    private static Dataset data(SvmType type, int seed) {
        return type.isRegression() ? Samples.wave(ROWS, seed) : Samples.blobs(ROWS, 5, 2 + seed % 2, 0.8, seed);
    }

    /** Under the linear kernel, the optimum of one-class is 0 on this data, and that of ν-SVC for three classes. */
    private static Svm svm(SvmType type, int seed) {
        boolean linear = type == SvmType.NU_SVC ? seed == 2 : seed % 3 == 2 && type != SvmType.ONE_CLASS;
        Svm svm = Svm.of(type)
                .kernel(linear ? Kernel.linear() : Kernel.gaussian(0))
                .scale(seed >= 3)
                .threads(1);
        return type == SvmType.NU_SVC
                ? svm.nu(linear ? 0.7 : 0.5)
                : svm.balanced(type == SvmType.C_SVC && seed % 2 == 0);
    }

    /** From 0 to 3. The first rows have 1, so that leaving rows out keeps the order of the classes. */
    private static double[] wholeWeights(int seed) {
        Random random = new Random(seed);
        return IntStream.range(0, ROWS)
                .mapToDouble(row -> row < 10 ? 1 : random.nextInt(4))
                .toArray();
    }

    private static int[] copies(double[] weights) {
        return IntStream.range(0, weights.length)
                .flatMap(row -> IntStream.generate(() -> row).limit((long) weights[row]))
                .toArray();
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    private static double[] decisions(Model model, Dataset data) {
        return IntStream.range(0, data.size())
                .mapToObj(row -> model.decisionValues(data.row(row)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void weightsAndCopiesGiveTheSameModel(SvmType type, int seed) {
        Dataset data = data(type, seed);
        double[] weights = wholeWeights(seed);
        Svm svm = svm(type, seed).tolerance(1e-9);

        Training weighted = svm.train(data.withWeights(weights));
        Training copied = svm.train(data.select(copies(weights)));

        assertThat(decisions(weighted.model(), data)).containsExactly(decisions(copied.model(), data), within(1e-6));
        assertThat(weighted.report().objective()).isCloseTo(copied.report().objective(), withinPercentage(1e-4));
        assertThat(weighted.report().warnings()).isEqualTo(copied.report().warnings());
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theUnitOfTheWeightsChangesNeitherModelNorStatus(SvmType type, int seed) {
        Dataset data = data(type, seed);
        double[] weights = wholeWeights(seed);
        Svm svm = svm(type, seed).tolerance(1e-7);
        double[] expected = decisions(svm.train(data.withWeights(weights)).model(), data);

        for (double unit : new double[] {1e-30, 1e-7, 1 / Arrays.stream(weights).sum(), 7, 1e6, 1e30}) {
            // C multiplies the weights, and one-class decision values are sums over them.
            Training rescaled = svm.cost(1 / unit).train(data.withWeights(times(unit, weights)));
            double[] found = times(type == SvmType.ONE_CLASS ? 1 / unit : 1, decisions(rescaled.model(), data));

            assertThat(rescaled.report().status()).as("unit %s", unit).isEqualTo(Status.CONVERGED);
            assertThat(found).as("unit %s", unit).containsExactly(expected, within(1e-4));
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theUnitOfTheWeightsChangesNoScore(SvmType type, int seed) {
        Dataset data = data(type, seed);
        double[] weights = wholeWeights(seed);
        Svm svm = svm(type, seed).tolerance(1e-9);
        CrossValidation expected = svm.crossValidate(data.withWeights(weights), 3);

        for (double unit : new double[] {1e-9, 1e9}) {
            CrossValidation found = svm.cost(1 / unit).crossValidate(data.withWeights(times(unit, weights)), 3);

            assertThat(found.status()).isEqualTo(expected.status());
            for (Metric metric : metrics(type)) {
                assertThat(found.score(metric)).as("%s", metric).isCloseTo(expected.score(metric), within(1e-6));
            }
        }
    }

    private static Metric[] metrics(SvmType type) {
        if (type.isClassifier()) {
            return new Metric[] {Metric.ACCURACY, Metric.BALANCED_ACCURACY, Metric.F1, Metric.AUC};
        }
        return type.isRegression() ? new Metric[] {Metric.MSE, Metric.R2} : new Metric[] {Metric.ACCURACY};
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aScoreCountsEachPredictionAsOftenAsItsWeight(SvmType type, int seed) {
        Dataset data = data(type, seed);
        double[] weights = wholeWeights(seed);

        CrossValidation validation = svm(type, seed).crossValidate(data.withWeights(weights), 3);

        double[] errors = validation.predictions();
        Arrays.setAll(errors, row -> errors[row] - data.label(row));
        double expected = IntStream.of(copies(weights))
                .mapToDouble(row -> type.isRegression() ? errors[row] * errors[row] : errors[row] == 0 ? 1 : 0)
                .average()
                .orElseThrow();
        assertThat(validation.score(metrics(type)[0])).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void weightsThatSumToOneGiveTheProbabilitiesOfNoWeights(SvmType type, int seed) {
        Dataset data = data(type, seed);
        Svm svm = svm(type, seed).tolerance(1e-9).probabilities(true);
        double[] weights = new double[ROWS];
        // The rows on a one-class boundary fall on either side by rounding, unless the unit adds none.
        double unit = type == SvmType.ONE_CLASS ? 1.0 / 128 : 1.0 / ROWS;
        Arrays.fill(weights, unit);

        Model plain = svm.train(data).model();
        Model weighted = svm.cost(1 / unit).train(data.withWeights(weights)).model();

        if (type.isRegression()) {
            assertThat(weighted.errorScale()).isCloseTo(plain.errorScale(), within(1e-6));
        } else {
            for (int row = 0; row < ROWS; row++) {
                assertThat(weighted.probabilities(data.row(row)))
                        .containsExactly(plain.probabilities(data.row(row)), within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void densityMarksAreThoseOfCopies(int seed) {
        Dataset data = data(SvmType.ONE_CLASS, seed);
        double[] weights = wholeWeights(seed);
        Svm svm = Svm.of(SvmType.ONE_CLASS).nu(0.2).probabilities(true).tolerance(1e-8);

        Model weighted = svm.train(data.withWeights(weights)).model();
        Model copied = svm.train(data.select(copies(weights))).model();

        assertThat(LibsvmBridge.toLibsvm(weighted).prob_density_marks)
                .hasSize(10)
                .containsExactly(LibsvmBridge.toLibsvm(copied).prob_density_marks);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theEpsilonAxisIsThatOfCopies(int seed) {
        Dataset data = Samples.wave(ROWS, seed);
        double[] weights = wholeWeights(seed);
        Tuner tuner = Tuner.of(Svm.regressor()).costs(1).gammas(0.5).folds(2);

        assertThat(epsilons(tuner.tune(data.withWeights(weights))))
                .containsExactly(epsilons(tuner.tune(data.select(copies(weights)))), within(1e-12));
    }

    private static double[] epsilons(Tuning tuning) {
        return tuning.trials().stream()
                .mapToDouble(trial -> trial.svm().epsilon())
                .toArray();
    }

    @Test
    void outliersOfTinyWeightDoNotSetTheEpsilonAxis() {
        Dataset clean = Samples.wave(100, 1);
        Dataset data = Samples.relabelled(clean, row -> row < 5 ? 1000 : clean.label(row));
        double[] weights =
                IntStream.range(0, 100).mapToDouble(row -> row < 5 ? 1e-6 : 1).toArray();

        Tuning tuning = Tuner.of(Svm.regressor()).costs(10).gammas(0.1).tune(data.withWeights(weights));

        assertThat(epsilons(tuning)[2]).isLessThan(1);
        assertThat(tuning.best().score()).isLessThan(0.2);
    }

    @Test
    void scalingAndTheDefaultGammaCountRowsByWeight() {
        // Most entries are zero only if the last row counts many times, and the first alone has feature 9.
        Dataset data = Dataset.builder()
                .add(1, Row.sparse(new int[] {9}, new double[] {1}))
                .add(1, Row.dense(1, 2, 3))
                .add(-1, Row.dense(3, 1, 2))
                .add(-1, Row.dense(2, 0, 0))
                .build();
        double[] weights = {0, 1, 1, 20};
        Svm svm = Svm.classifier().scale(true).tolerance(1e-9);

        Model weighted = svm.train(data.withWeights(weights)).model();
        Model copied = svm.train(data.select(copies(weights))).model();

        assertThat(weighted.kernel().gamma()).isEqualTo(1.0 / 3);
        assertThat(decisions(weighted, data)).containsExactly(decisions(copied, data), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1e-6, 1, 1", "1e-3, 0.002, 1", "0.1, 1, 1e-4"})
    void aOneClassToleranceNeverExceedsTheProblemsOwnScale(double nu, double weight, double featureSize) {
        Random random = new Random(1);
        Dataset.Builder uniform = Dataset.builder();
        for (int row = 0; row < 500; row++) {
            uniform.add(1, Row.dense(random.doubles(4, 0, featureSize).toArray()));
        }
        double[] weights = new double[500];
        Arrays.fill(weights, weight);
        Dataset data = uniform.build().withWeights(weights);
        Svm svm = Svm.of(SvmType.ONE_CLASS).nu(nu).kernel(featureSize < 1 ? Kernel.linear() : Kernel.gaussian(0));

        double[] predictions = svm.train(data).model().predict(data);

        // A fraction ν lies outside, and a few more on the boundary.
        assertThat((double) Arrays.stream(predictions).filter(side -> side < 0).count())
                .isCloseTo(500 * nu, within(10.0));
    }

    @Test
    void aRegressionsToleranceNeverExceedsItsTargets() {
        Dataset data = Samples.wave(ROWS, 1);
        Dataset tiny = Samples.relabelled(data, row -> 1e-6 * data.label(row));
        Svm svm = Svm.of(SvmType.NU_SVR);

        assertThat(times(1e6, svm.cost(1e-6).train(tiny).model().predict(data)))
                .containsExactly(svm.train(data).model().predict(data), within(0.05));
    }

    @Test
    void theLargestFeasibleNuStaysFeasibleInAnyUnit() {
        Dataset data = Samples.relabelled(Samples.blobs(ROWS, 5, 2, 1, 1), row -> row < 18 ? 1 : -1);
        for (double unit : new double[] {1, 0.1, 0.3, 0.7, 1.0 / ROWS}) {
            double[] weights = new double[ROWS];
            Arrays.fill(weights, unit);
            Svm svm = Svm.of(SvmType.NU_SVC).kernel(Kernel.gaussian(2)).nu(0.4);

            assertThat(svm.train(data.withWeights(weights)).report().status()).isEqualTo(Status.CONVERGED);
        }
    }
}
