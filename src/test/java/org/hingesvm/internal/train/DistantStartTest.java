package org.hingesvm.internal.train;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.DoubleStream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Metric;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Training;
import org.hingesvm.Tuner;
import org.hingesvm.Tuning;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A start from far smaller or larger coefficients must not carry their rounding errors into the equality. */
class DistantStartTest {
    private static final Svm CLASSIFIER =
            Svm.classifier().kernel(Kernel.gaussian(0.5)).threads(1);
    private static final Dataset DATA = Samples.blobs(80, 8, 2, 1, 3);

    @ParameterizedTest
    @ValueSource(doubles = {100, 1e8, 1e14, 1e20})
    void aFarGreaterCost(double cost) {
        Reference.certified(CLASSIFIER.startFrom(CLASSIFIER.train(DATA).model()).cost(cost), DATA);
    }

    @Test
    void farGreaterWeights() {
        Svm started = CLASSIFIER.startFrom(CLASSIFIER.train(DATA).model());
        Training training = started.train(DATA.withWeights(
                DoubleStream.generate(() -> 1e20).limit(DATA.size()).toArray()));

        assertThat(training.report().status()).isEqualTo(Status.CONVERGED);
        assertThat(Reference.gap(CLASSIFIER.cost(1e20), training, DATA)).isLessThanOrEqualTo(CLASSIFIER.tolerance());
    }

    private static Model modelOf(int positive, int negative, String vectors) throws IOException {
        String header = """
            svm_type c_svc
            kernel_type rbf
            gamma 0.5
            nr_class 2
            total_sv %s
            rho 0
            label 1 -1
            nr_sv %s %s
            SV
            """.formatted(positive + negative, positive, negative);
        return Model.read(new ByteArrayInputStream((header + vectors).getBytes(UTF_8)));
    }

    @Test
    void aHugeCoefficientWhoseCounterpartIsGone() throws IOException {
        Dataset data = Dataset.builder()
                .add(1, Row.dense(1))
                .add(1, Row.dense(2))
                .add(-1, Row.dense(5))
                .add(-1, Row.dense(6))
                .build();
        Model start = modelOf(2, 3, """
            9999999999999.8 1:1
            0.9 1:2
            -1e13 1:1
            -0.3 1:5
            -0.4 1:6
            """);

        Reference.certified(CLASSIFIER.cost(1e13).startFrom(start), data);
    }

    @Test
    void hugeCoefficientsThatAreFeasibleAsTheyStand() throws IOException {
        Dataset data = Dataset.builder()
                .add(1, Row.dense(1))
                .add(1, Row.dense(2))
                .add(-1, Row.dense(3))
                .add(-1, Row.dense(4.5))
                .build();
        Model start = modelOf(2, 2, """
            3e15 1:1
            7e15 1:2
            -9e15 1:3
            -1e15 1:4.5
            """);

        Reference.certified(CLASSIFIER.cost(1e16).startFrom(start), data);
    }

    @ParameterizedTest
    @CsvSource({"1, 1e20, 2e20", "1, 2, 1e20", "1e-3, 1e8, 1e16"})
    void aSearchScoresEachCostAsIfItStoodAlone(double first, double second, double third) {
        Dataset data = Samples.wave(50, 3);
        Svm svm = Svm.of(SvmType.EPSILON_SVR)
                .kernel(Kernel.gaussian(2))
                .tolerance(1e-6)
                .threads(1);

        Tuning tuning = Tuner.of(svm)
                .costs(first, second, third)
                .gammas(2)
                .epsilons(0.1)
                .tune(data);

        assertThat(tuning.status()).isEqualTo(Status.CONVERGED);
        assertThat(tuning.trials())
                .hasSize(3)
                .allSatisfy(trial -> assertThat(trial.score())
                        .isCloseTo(trial.svm().crossValidate(data, 5).score(Metric.MSE), within(1e-4)));
    }
}
