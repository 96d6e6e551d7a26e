package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuningTest {
    private final Dataset heart = Samples.heart();

    @ParameterizedTest
    @CsvSource({
        "C_SVC, false",
        "C_SVC, true",
        "EPSILON_SVR, false",
        "EPSILON_SVR, true",
        "ONE_CLASS, false",
        "NU_SVC, false"
    })
    void leavingOneOutMatchesTrainingWithoutTheRow(SvmType type, boolean scale) {
        Dataset data = type.isRegression() ? Samples.wave(40, 1) : Samples.blobs(40, 4, 3, 1, 1);
        Svm svm = Svm.of(type).kernel(Kernel.gaussian(0.5)).tolerance(1e-8).scale(scale);

        double[] predictions = svm.crossValidate(data, 1000).predictions();

        for (int row = 0; row < data.size(); row++) {
            int left = row;
            Dataset others = data.select(IntStream.range(0, data.size())
                    .filter(other -> other != left)
                    .toArray());
            assertThat(predictions[row]).isCloseTo(svm.train(others).model().predict(data.row(row)), within(1e-6));
        }
    }

    @Test
    void aClassOfOneRowIsNeverPredictedForThatRow() {
        Dataset data = Samples.relabelled(heart, row -> row == 5 ? 9 : heart.label(row));

        CrossValidation validation = Svm.classifier().crossValidate(data, 5);

        assertThat(validation.predictions()[5]).isIn(1.0, -1.0);
        assertThat(validation.score(Metric.ACCURACY)).isBetween(0.78, 0.88);
    }

    @Test
    void scoresFollowTheirDefinitions() {
        CrossValidation validation = Svm.classifier().crossValidate(heart, 5);
        double[] predicted = validation.predictions();
        double hits = IntStream.range(0, 270)
                .filter(row -> predicted[row] > 0 && heart.label(row) > 0)
                .count();
        double rejections = IntStream.range(0, 270)
                .filter(row -> predicted[row] < 0 && heart.label(row) < 0)
                .count();

        assertThat(validation.score(Metric.ACCURACY)).isCloseTo((hits + rejections) / 270, within(1e-12));
        assertThat(validation.score(Metric.BALANCED_ACCURACY))
                .isCloseTo((hits / 120 + rejections / 150) / 2, within(1e-12));
        assertThat(validation.score(Metric.F1)).isCloseTo(2 * hits / (120 + hits + 150 - rejections), within(1e-12));
        assertThat(validation.score(Metric.AUC)).isBetween(0.87, 0.93);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> validation.score(Metric.MSE))
                .withMessageContaining("MSE");
    }

    @ParameterizedTest
    @CsvSource({"C_SVC, AUC, 1e-4", "C_SVC, ACCURACY, 0", "EPSILON_SVR, MSE, 1e-6", "NU_SVR, R2, 1e-6"})
    void warmStartedScoresMatchColdOnesOnTheSameFolds(SvmType type, Metric metric, double margin) {
        Dataset data = type.isRegression() ? Samples.wave(150, 2) : heart;
        Tuner tuner = Tuner.of(Svm.of(type).tolerance(1e-10))
                .costs(0.5, 3, 20)
                .gammas(0.02, 0.3)
                .metric(metric);

        Tuning tuning = tuner.tune(data);

        assertThat(tuning.trials()).hasSize(type.isRegression() ? 18 : 6);
        for (Tuning.Trial trial : tuning.trials()) {
            assertThat(trial.status()).isEqualTo(Status.CONVERGED);
            assertThat(trial.score())
                    .isCloseTo(trial.svm().crossValidate(data, 5).score(metric), within(margin));
            double lead = tuning.best().score() - trial.score();
            assertThat(metric == Metric.MSE ? lead <= 0 : lead >= 0).isTrue();
        }
        assertThat(Reference.text(tuning.training().model()))
                .isEqualTo(Reference.text(tuning.best().svm().train(data).model()));
    }

    @Test
    void theDefaultGridFindsAGoodModelForRawData() {
        Tuning tuning = Tuner.of(Svm.classifier().scale(true)).tune(Samples.bundled("wine"));

        assertThat(tuning.trials()).hasSize(110);
        assertThat(tuning.status()).isEqualTo(Status.CONVERGED);
        assertThat(tuning.best().score()).isGreaterThan(0.97);
    }

    @Test
    void onlyTheAxesThatApplyAreSearched() {
        assertThat(Tuner.of(Svm.classifier().kernel(Kernel.linear()))
                        .costs(1, 2)
                        .tune(heart)
                        .trials())
                .hasSize(2);
        assertThat(Tuner.of(Svm.of(SvmType.NU_SVC))
                        .gammas(0.1)
                        .nus(0.5, 0.6, 0.99)
                        .tune(heart)
                        .trials())
                .hasSize(2);
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        double[][] scores = IntStream.of(1, 7)
                .mapToObj(threads -> Tuner.of(Svm.classifier().threads(threads))
                        .costs(1, 64)
                        .metric(Metric.AUC)
                        .tune(heart))
                .map(tuning -> tuning.trials().stream()
                        .mapToDouble(Tuning.Trial::score)
                        .toArray())
                .toArray(double[][]::new);

        assertThat(scores[0]).isEqualTo(scores[1]);
    }

    @Test
    void aSearchThatIsCutShortSaysSo() {
        Tuning tuning =
                Tuner.of(Svm.classifier().timeLimit(Duration.ofNanos(100))).tune(heart);

        assertThat(tuning.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(tuning.trials()).isEmpty();
        assertThat(tuning.training().model().predict(heart)).hasSize(270);
    }

    @Test
    void aSearchThatScoredNothingKeepsTheValuesThatWereFixed() {
        Tuning tuning = Tuner.of(Svm.classifier().timeLimit(Duration.ofNanos(1)))
                .gammas(0.5)
                .costs(3)
                .tune(heart);

        assertThat(tuning.training().model().kernel().gamma()).isEqualTo(0.5);
        assertThat(tuning.best().svm().cost()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 40, 196})
    void theRocAreaIgnoresTheOffsetsOfTheFolds(int folds) {
        Random random = new Random(1);
        Dataset.Builder clouds = Dataset.builder();
        for (int row = 0; row < 196; row++) {
            int label = row < 98 ? 1 : -1;
            clouds.add(label, Row.dense(label + random.nextGaussian(), label + random.nextGaussian()));
        }
        Dataset data = clouds.build();
        // So weak a machine has decision values of about ±1 by the fold's majority, yet ranks the rows well.
        Svm weak = Svm.classifier().cost(0x1p-5).kernel(Kernel.gaussian(0x1p-9));
        Tuner tuner = Tuner.of(weak).costs(0x1p-5).gammas(0x1p-9).folds(folds).metric(Metric.AUC);

        // The best possible ranking of these clouds has an area of Φ(2).
        assertThat(weak.crossValidate(data, folds).score(Metric.AUC)).isCloseTo(0.977, within(0.02));
        assertThat(tuner.tune(data).best().score()).isCloseTo(0.977, within(0.02));
    }
}
