package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hingesvm.testing.Reference.certified;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Hard cases end in a true optimum or say that they did not. */
class HardNumericsTest {
    private final Dataset heart = Samples.heart();

    /** Noise under a kernel of rank 4 and a large C. The Hessian is so singular that SMO makes almost no progress. */
    private final Dataset noise = Samples.relabelled(Samples.blobs(60, 4, 1, 1, 1), row -> row % 2);

    private final Svm illConditioned =
            Svm.classifier().kernel(Kernel.polynomial(1, 1, 0)).cost(1e6);

    private static void assertHonest(Svm svm, Dataset data) {
        assertHonest(svm, svm.train(data), data);
    }

    /** A run has converged, or else says that it has not and has come as close as rounding allows. */
    private static void assertHonest(Svm svm, Training training, Dataset data) {
        double gap = Reference.gap(svm, training, data);
        if (training.report().status() == Status.CONVERGED) {
            assertThat(gap).isLessThanOrEqualTo(svm.tolerance());
        } else {
            assertThat(training.report().gap()).isGreaterThan(svm.tolerance());
            assertThat(gap).as("the true gap of a run that gave up").isLessThanOrEqualTo(roundingInGap(training, data));
        }
    }

    /** A gap is the difference of two sums, each with an error of some units in the last place of its terms' total. */
    private static double roundingInGap(Training training, Dataset data) {
        ModelParts parts = TrainedModel.of(training.model()).parts();
        double largestValue = IntStream.range(0, data.size())
                .mapToDouble(row -> Reference.kernel(parts.kernel(), data.row(row), data.row(row)))
                .max()
                .orElseThrow();
        double coefficients = Arrays.stream(parts.coefficients())
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .sum();
        return 8 * Math.ulp(largestValue * coefficients);
    }

    @Test
    void givingUpEarlyDoesNotPassAsHonest() {
        for (Svm quitter :
                new Svm[] {illConditioned.timeLimit(Duration.ofNanos(1)), illConditioned.solver(Solver.SMO)}) {
            Training training = quitter.train(noise);
            assertThatThrownBy(() -> assertHonest(quitter, training, noise)).hasMessageContaining("a run that gave up");
        }
    }

    @Test
    void theInteriorPointMethodRescuesWhatSmoCannotFinish() {
        assertThat(certified(illConditioned, noise).report().solver()).isEqualTo(Solver.IPM);
    }

    @ParameterizedTest
    @CsvSource({"false, SMO", "true, APG"})
    void aNamedSolverThatIsTooSlowReachesItsIterationLimitWithItsTrueGap(boolean linear, Solver solver) {
        Svm svm = (linear ? illConditioned.kernel(Kernel.linear()).cost(1e8) : illConditioned).solver(solver);
        Training training = svm.train(noise);

        assertThat(training.report().status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(training.report().solver()).isEqualTo(solver);
        assertThat(training.report().objective()).isNegative();
        assertThat(training.report().gap()).isCloseTo(Reference.gap(svm, training, noise), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "1e5, 0.1, 1e-3",
        "1e5, 0.001, 1e-3",
        "1e-5, 0.1, 1e-3",
        "1, 1e-8, 1e-3",
        "1, 1e4, 1e-3",
        "1, 0.1, 1e-9",
        "1e5, 1e-8, 1e-3"
    })
    void extremeSettingsAreCertifiedByEverySolver(double cost, double gamma, double tolerance) {
        for (Solver solver : Solver.values()) {
            certified(
                    Svm.classifier()
                            .kernel(Kernel.gaussian(gamma))
                            .cost(cost)
                            .tolerance(tolerance)
                            .solver(solver),
                    heart);
        }
    }

    @ParameterizedTest
    @CsvSource({"2", "100000"})
    void aTimestampColumnKeepsItsDigits(int spacing) {
        Random random = new Random(5);
        Dataset.Builder stamped = Dataset.builder();
        for (int row = 0; row < 300; row++) {
            double noise = random.nextGaussian();
            stamped.add(noise + row % 2 > 0.5 ? 1 : -1, Row.dense(1_700_000_001.0 + spacing * (row / 3), noise));
        }
        certified(Svm.classifier().kernel(Kernel.gaussian(0.1)).cost(10), stamped.build());
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void theSamePointInBothClassesAndAllRowsEqualAreSolved(Solver solver) {
        Dataset contradicted = Samples.relabelled(
                heart.select(IntStream.range(0, 80).map(row -> row / 2).toArray()), row -> row % 2);
        Dataset allEqual = Samples.relabelled(heart.select(new int[50]), row -> row % 3);
        Dataset allZero = Dataset.of(new double[9][0], new double[] {1, 2, 1, 2, 1, 2, 1, 2, 2});
        for (Dataset data : new Dataset[] {contradicted, allEqual, allZero}) {
            certified(Svm.classifier().solver(solver), data);
            certified(Svm.regressor().solver(solver), data);
        }
    }

    @ParameterizedTest
    @CsvSource({"false, AUTO", "false, P2GP", "true, AUTO", "true, P2GP", "true, SMO"})
    void aToleranceBelowRoundingStallsAndSaysSo(boolean linear, Solver solver) {
        Svm svm = Svm.classifier()
                .kernel(linear ? Kernel.linear() : Kernel.gaussian(0.1))
                .solver(solver)
                .tolerance(1e-20);
        Training training = svm.train(heart);

        assertThat(training.report().status()).isEqualTo(Status.STALLED);
        assertThat(training.report().gap()).isBetween(1e-20, 1e-10);
        assertThat(Reference.gap(svm, training, heart)).isLessThan(1e-10);
    }

    @Test
    void unscaledFeaturesUnderAPolynomialNeverClaimAFalseSuccess() {
        Svm cubic = Svm.classifier().kernel(Kernel.polynomial(3, 0, 0));
        assertHonest(cubic, Dataset.of(new double[][] {{99999, 1}, {99999, 2}}, new double[] {1, -1}));
        assertHonest(cubic, Dataset.of(new double[][] {{99999}, {99999}}, new double[] {1, -1}));
        assertHonest(cubic, Samples.bundled("wine"));
        Dataset diabetes = Samples.bundled("diabetes");
        assertHonest(cubic, Samples.relabelled(diabetes, row -> diabetes.label(row) > 140 ? 1 : -1));
    }

    @Test
    void unscaledFeaturesAreWarnedOfUnlessTheyGetScaled() {
        Dataset wine = Samples.bundled("wine");

        assertThat(certified(Svm.classifier(), wine).report().warnings())
                .singleElement()
                .asString()
                .contains("feature 13", "Svm.scale(true)");
        assertThat(Svm.classifier().scale(true).train(wine).report().warnings()).isEmpty();
    }

    @Test
    void aKernelThatOverflowsNamesWhatToChange() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Svm.classifier().kernel(Kernel.polynomial(200, 1, 1)).train(Samples.bundled("wine")))
                .withMessageContainingAll("overflows", "degree");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Svm.classifier()
                        .kernel(Kernel.custom((u, v) -> u.equals(v) ? 1 : Double.NaN))
                        .train(heart))
                .withMessageContaining("not a number");
    }

    @Test
    void nuSvcWithoutAMarginIsRefused() {
        Dataset contradicted = Samples.relabelled(
                heart.select(IntStream.range(0, 80).map(row -> row / 2).toArray()), row -> row % 2);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Svm.of(SvmType.NU_SVC).train(contradicted))
                .withMessageContainingAll("no margin", "raise nu");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Svm.of(SvmType.NU_SVC).nu(0.3).crossValidate(contradicted, 5))
                .withMessageContaining("no margin");
    }

    @Test
    void targetsTooLargeToResolveTheToleranceAreNotCalledConverged() {
        Dataset wave = Samples.wave(60, 1);

        Report report = Svm.regressor()
                .train(Samples.relabelled(wave, row -> 1e15 + wave.label(row)))
                .report();

        assertThat(report.status()).isEqualTo(Status.STALLED);
    }

    @Test
    void aThinMarginIsSharpenedAndNotRefused() {
        Svm svm = Svm.of(SvmType.NU_SVC).kernel(Kernel.gaussian(0.01)).nu(0.2);

        double[] coarse = svm.train(heart).model().predict(heart);
        double[] exact = svm.tolerance(1e-9).train(heart).model().predict(heart);

        assertThat(IntStream.range(0, heart.size())
                        .filter(row -> coarse[row] != exact[row])
                        .count())
                .isLessThanOrEqualTo(2);
    }
}
