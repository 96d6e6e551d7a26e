package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import java.util.stream.IntStream;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Hard cases end in a true optimum or say that they did not. */
class HardNumericsTest {
    private final Dataset heart = Samples.heart();

    private static Training assertCertified(Svm svm, Dataset data) {
        Training training = svm.train(data);
        assertThat(training.report().status()).isEqualTo(Status.CONVERGED);
        assertThat(Reference.gap(svm, training, data)).isLessThanOrEqualTo(svm.tolerance());
        return training;
    }

    private static void assertHonest(Svm svm, Dataset data) {
        Training training = svm.train(data);
        double gap = Reference.gap(svm, training, data);
        assertThat(gap).isFinite();
        assertThat(
                        training.report().status() == Status.CONVERGED
                                ? gap <= svm.tolerance()
                                : training.report().gap() > svm.tolerance())
                .as("%s against a true gap of %s", training.report(), gap)
                .isTrue();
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
            assertCertified(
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
        assertCertified(Svm.classifier().kernel(Kernel.gaussian(0.1)).cost(10), stamped.build());
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void theSamePointInBothClassesAndAllRowsEqualAreSolved(Solver solver) {
        Dataset contradicted = Samples.relabelled(
                heart.select(IntStream.range(0, 80).map(row -> row / 2).toArray()), row -> row % 2);
        Dataset allEqual = Samples.relabelled(heart.select(new int[50]), row -> row % 3);
        Dataset allZero = Dataset.of(new double[9][0], new double[] {1, 2, 1, 2, 1, 2, 1, 2, 2});
        for (Dataset data : new Dataset[] {contradicted, allEqual, allZero}) {
            assertCertified(Svm.classifier().solver(solver), data);
            assertCertified(Svm.regressor().solver(solver), data);
        }
    }

    @Test
    void aToleranceBelowRoundingStallsAndSaysSo() {
        Svm svm = Svm.classifier().tolerance(1e-20);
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

        assertThat(assertCertified(Svm.classifier(), wine).report().warnings())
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
