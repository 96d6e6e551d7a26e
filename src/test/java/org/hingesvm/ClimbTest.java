package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClimbTest {
    private static Tuning climb(Svm svm, Dataset data) {
        return Tuner.of(svm).search(Tuner.Search.CLIMB).tune(data);
    }

    private static byte[] bytes(Model model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        model.write(out);
        return out.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "C_SVC, GAUSSIAN",
        "C_SVC, LINEAR",
        "C_SVC, POLYNOMIAL",
        "C_SVC, SIGMOID",
        "C_SVC, PRECOMPUTED",
        "NU_SVC, GAUSSIAN",
        "EPSILON_SVR, GAUSSIAN",
        "NU_SVR, LINEAR"
    })
    void aClimbComesCloseToTheGridAndItsModelIsThatOfTraining(SvmType type, Kernel.Type family) throws IOException {
        Dataset rows = type.isRegression() ? Samples.wave(100, 1) : Samples.scaledWine();
        Dataset data = family == Kernel.Type.PRECOMPUTED ? Samples.precomputed(rows, rows, Kernel.gaussian(1)) : rows;
        Svm svm = Svm.of(type)
                .kernel(
                        switch (family) {
                            case LINEAR -> Kernel.linear();
                            case POLYNOMIAL -> Kernel.polynomial(2, 0, 1);
                            case SIGMOID -> Kernel.sigmoid(0, 0);
                            case PRECOMPUTED -> Kernel.precomputed();
                            default -> Kernel.gaussian(0);
                        });
        Tuner tuner = Tuner.of(svm)
                .costs(0.03, 0.125, 0.5, 2, 8, 32, 128)
                .folds(3)
                .metric(type.isRegression() ? Metric.R2 : Metric.ACCURACY);

        Tuning grid = tuner.tune(data);
        Tuning climb = tuner.search(Tuner.Search.CLIMB).tune(data);

        assertThat(climb.best().score()).isCloseTo(grid.best().score(), within(0.02));
        assertThat(climb.trials().size())
                .isLessThanOrEqualTo(Math.max(12, grid.trials().size() / 2));
        assertThat(climb.status()).isEqualTo(Status.CONVERGED);
        assertThat(bytes(climb.training().model()))
                .isEqualTo(bytes(climb.best().svm().train(data).model()));
    }

    @Test
    void aClimbLeavesThePlateauOfTheLargestClass() {
        // Narrow bands of a rare class, which no kernel near the start can see.
        Random random = new Random(1);
        Dataset.Builder builder = Dataset.builder();
        for (int row = 0; row < 500; row++) {
            double x = 16 * random.nextDouble();
            builder.add(x % 1 < 0.25 ? 1 : -1, Row.dense(new double[] {x}));
        }

        Tuning tuning = Tuner.auto(Svm.classifier()).tune(builder.build());

        assertThat(tuning.trials())
                .filteredOn(trial ->
                        trial.svm().kernel().gamma() <= 0.25 && trial.svm().cost() <= 8)
                .hasSizeGreaterThanOrEqualTo(7)
                .allMatch(trial -> trial.score() == tuning.baseline());
        assertThat(tuning.best().score()).isGreaterThan(0.88);
    }

    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "6, false"})
    void threadsChangeNeitherThePathNorTheModel(int classes, boolean standardize) throws IOException {
        Dataset data = Samples.blobs(150, 4, classes, 1, 3);
        Svm svm = Svm.classifier().standardize(standardize);
        Tuning one = climb(svm.threads(1), data);
        Tuning three = climb(svm.threads(3), data);

        assertThat(scores(three)).isEqualTo(scores(one));
        assertThat(bytes(three.training().model()))
                .isEqualTo(bytes(one.training().model()));
    }

    private static List<Double> scores(Tuning tuning) {
        return tuning.trials().stream().map(Tuning.Trial::score).toList();
    }

    @Test
    void aSampleKeepsARareClassInProportionAndTheModelSeesAllRows() throws IOException {
        Dataset blobs = Samples.blobs(1000, 3, 1, 1, 1);
        Dataset data = Samples.relabelled(blobs, row -> row % 200 == 0 ? 3 : row % 4 == 1 ? 2 : 1);

        Tuning tuning =
                Tuner.of(Svm.classifier()).costs(1).gammas(1).sample(200).tune(data);

        assertThat(tuning.baseline()).isCloseTo(0.745, within(1e-12));
        assertThat(bytes(tuning.training().model()))
                .isEqualTo(bytes(tuning.best().svm().train(data).model()));
    }

    @ParameterizedTest
    @CsvSource({"10000, 0", "1e-6, 0", "1e-13, 0", "3.7, 1000"})
    void anAutomaticRegressionDoesNotDependOnTheTargetsUnit(double factor, double offset) {
        Dataset data = Samples.wave(80, 1);
        Dataset other = Samples.relabelled(data, row -> factor * data.label(row) + offset);

        Tuning plain = Tuner.auto(Svm.forData(data)).tune(data);
        Tuning scaled = Tuner.auto(Svm.forData(other)).tune(other);

        assertThat(scaled.status()).isEqualTo(Status.CONVERGED);
        assertThat(scaled.training().report().iterations())
                .isLessThan(2 * plain.training().report().iterations());
        assertThat(scaled.best().score())
                .isCloseTo(plain.best().score(), within(1e-3))
                .isGreaterThan(0.6);
        double[] expected = plain.training().model().predict(data);
        double[] found = scaled.training().model().predict(data);
        assertThat(IntStream.range(0, 80)
                        .mapToDouble(row -> (found[row] - offset) / factor)
                        .toArray())
                .containsExactly(expected, within(0.01));
    }
}
