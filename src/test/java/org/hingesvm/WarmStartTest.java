package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hingesvm.internal.train.StartUse;
import org.hingesvm.internal.train.TrainingResult;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Training from an earlier model ends at the optimum of the new problem, and sooner. */
class WarmStartTest {
    private static final Kernel GAUSSIAN = Kernel.gaussian(0.5);
    private static final Svm CLASSIFIER = Svm.classifier().kernel(GAUSSIAN).threads(1);

    static Stream<Svm> machines() {
        return Stream.of(GAUSSIAN, Kernel.linear())
                .flatMap(kernel -> Stream.of(SvmType.values())
                        .map(type -> Svm.of(type).kernel(kernel).nu(0.7).threads(1)));
    }

    private static Dataset dataFor(Svm svm) {
        return svm.type().isRegression() ? Samples.wave(240, 3) : Samples.blobs(240, 8, 3, 1, 3);
    }

    private static Dataset rows(Dataset data, IntPredicate kept) {
        return data.select(IntStream.range(0, data.size()).filter(kept).toArray());
    }

    private static Model read(String text) throws IOException {
        return Model.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static StartUse use(Training training) {
        return ((TrainingResult) training).start();
    }

    private static void assertOnlyChecks(Svm svm, Model start, Dataset data) {
        Training again = Reference.certified(svm.startFrom(start), data);
        assertThat(use(again).found()).isEqualTo(start.supportVectorCount());
        assertThat(again.report().iterations()).isZero();
    }

    @ParameterizedTest
    @MethodSource("machines")
    void aConvergedModelIsOnlyChecked(Svm svm) throws IOException {
        Dataset data = dataFor(svm);
        assertOnlyChecks(svm, read(Reference.text(svm.train(data).model())), data);
    }

    @ParameterizedTest
    @MethodSource("machines")
    void rowsMayBeAddedAndRemoved(Svm svm) {
        Dataset data = dataFor(svm);
        Dataset fewer = rows(data, row -> row % 10 != 0);
        Training grown = Reference.certified(svm.startFrom(svm.train(fewer).model()), data);
        assertThat(use(grown).found()).isEqualTo(use(grown).vectors());
        Training shrunk = Reference.certified(svm.startFrom(grown.model()), fewer);
        assertThat(use(shrunk).found())
                .isEqualTo(IntStream.of(grown.supportRows())
                        .filter(row -> row % 10 != 0)
                        .count());
        Reference.certified(svm.startFrom(shrunk.model()), rows(data, row -> row < 150));
    }

    @ParameterizedTest
    @MethodSource("machines")
    void parametersMayChange(Svm svm) {
        Dataset data = dataFor(svm);
        Svm started = svm.startFrom(svm.train(data).model());
        Reference.certified(started.cost(20).nu(0.8).epsilon(0.01), data);
        Reference.certified(started.cost(0.01).nu(0.62).epsilon(0.5), data);
    }

    @ParameterizedTest
    @MethodSource("machines")
    void weightsMayChange(Svm svm) {
        Dataset data = dataFor(svm);
        Dataset weighted = data.withWeights(IntStream.range(0, data.size())
                .mapToDouble(row -> row % 4 / 2.0)
                .toArray());
        Svm tight = svm.tolerance(1e-7).classWeight(2, 3);
        Training warm = tight.startFrom(svm.train(data).model()).train(weighted);
        double optimum = tight.train(weighted).report().objective();
        assertThat(warm.report().status()).isEqualTo(Status.CONVERGED);
        assertThat(warm.report().objective()).isCloseTo(optimum, within(1e-5 * (1 + Math.abs(optimum))));
        assertThat(tight.tolerance(1e-6)
                        .startFrom(warm.model())
                        .train(weighted)
                        .report()
                        .iterations())
                .isZero();
    }

    @Test
    void everySolverTakesAStart() {
        Dataset data = Samples.blobs(120, 4, 2, 1, 5);
        for (Kernel kernel : List.of(GAUSSIAN, Kernel.linear())) {
            Svm svm = CLASSIFIER.kernel(kernel);
            Model start = svm.train(rows(data, row -> row > 10)).model();
            for (Solver solver : Solver.values()) {
                Reference.certified(svm.solver(solver).startFrom(start), rows(data, row -> row < 110));
            }
        }
    }

    @Test
    void aNuSvrWhoseTubeHasNoWidthIsOnlyChecked() {
        Dataset data = Samples.wave(60, 2);
        Svm svm = Svm.of(SvmType.NU_SVR).kernel(Kernel.gaussian(5)).cost(100).nu(0.9);
        Model start = svm.tolerance(1e-5).train(data).model();
        assertThat(start.supportVectorCount()).isEqualTo(data.size());
        assertThat(svm.startFrom(start).train(data).report().iterations()).isZero();
    }

    @Test
    void equalCoefficientsAreNotMistakenForBoundedOnes() {
        Dataset data = Samples.blobs(60, 4, 2, 1, 1);
        Svm isolated = CLASSIFIER.kernel(Kernel.gaussian(1e4)).cost(1000);
        assertOnlyChecks(isolated, isolated.tolerance(1e-12).train(data).model(), data);
    }

    @Test
    void theOrderOfRowsAndClassesDoesNotMatter() {
        Dataset data = Samples.blobs(200, 4, 4, 1, 8);
        int[] byFallingLabel = IntStream.range(0, data.size())
                .boxed()
                .sorted((one, other) -> Double.compare(data.label(other), data.label(one)))
                .mapToInt(row -> row)
                .toArray();
        Dataset sorted = data.select(byFallingLabel);
        Model start = CLASSIFIER.train(data).model();
        assertThat(CLASSIFIER.train(sorted).model().classes()).isNotEqualTo(start.classes());
        assertOnlyChecks(CLASSIFIER, start, sorted);
    }

    @Test
    void classesMayComeAndGoAndLabelsChange() {
        Dataset data = Samples.blobs(200, 4, 4, 1, 8);
        Svm svm = CLASSIFIER.startFrom(
                CLASSIFIER.train(rows(data, row -> data.label(row) != 1)).model());
        Reference.certified(svm, rows(data, row -> data.label(row) != 3));
        Reference.certified(svm, Samples.relabelled(data, row -> row % 9 == 0 ? 2 : data.label(row)));
    }

    @Test
    void featuresOfEightDigitsAreFound() throws IOException {
        Dataset data = Samples.blobs(200, 6, 2, 0.7, 4);
        String whole = Reference.text(CLASSIFIER.tolerance(1e-4).train(data).model());
        String rounded = Pattern.compile("(?<=:)\\S+")
                .matcher(whole)
                .replaceAll(value ->
                        new BigDecimal(value.group()).round(new MathContext(8)).toString());
        assertThat(rounded.length()).isLessThan(whole.length() * 3 / 4);
        assertOnlyChecks(CLASSIFIER, read(rounded), data);
    }

    @Test
    void rowsThatDifferOnlyBeyondEightDigitsAreToldApart() {
        Dataset.Builder builder = Dataset.builder();
        IntStream.range(0, 300).forEach(row -> builder.add(row * 7 % 11 < 5 ? 1 : -1, Row.dense(1e12 + row)));
        Dataset data = builder.build();
        assertOnlyChecks(CLASSIFIER, CLASSIFIER.train(data).model(), data);
    }

    @Test
    void copiesOfARowShareTheirCoefficient() {
        Dataset data = Samples.blobs(80, 4, 2, 1, 6);
        Dataset copies =
                data.select(IntStream.range(0, 200).map(row -> row % 80).toArray());
        Model start = CLASSIFIER.train(copies).model();
        assertOnlyChecks(CLASSIFIER, start, copies);
        Model single = Reference.certified(CLASSIFIER.startFrom(start), data).model();
        Reference.certified(CLASSIFIER.startFrom(single), copies);
    }

    @Test
    void equalFeaturesWithOtherTargetsGetTheirOwnCoefficients() {
        Dataset wave = Samples.wave(200, 6);
        Dataset data = Samples.relabelled(
                wave.select(IntStream.range(0, 200).map(row -> row % 20).toArray()), wave::label);
        Svm svm = Svm.regressor().kernel(GAUSSIAN);
        assertOnlyChecks(svm, svm.tolerance(1e-6).train(data).model(), data);
    }

    @Test
    void precomputedRowsAreFoundByTheirSerial() {
        Dataset plain = Samples.blobs(100, 4, 2, 1, 7);
        Dataset fewer = rows(plain, row -> row < 90);
        Svm svm = CLASSIFIER.kernel(Kernel.precomputed());
        Dataset data = Samples.precomputed(plain, plain, GAUSSIAN);
        Model start = svm.train(Samples.precomputed(fewer, fewer, GAUSSIAN)).model();
        Training grown = Reference.certified(svm.startFrom(start), data);
        assertThat(use(grown).found()).isEqualTo(start.supportVectorCount());
        assertOnlyChecks(svm, grown.model(), data);
    }

    @Test
    void scalingIsLearntAfresh() {
        Dataset data = Samples.blobs(200, 4, 2, 1, 9);
        for (Svm svm : List.of(CLASSIFIER.scale(true), CLASSIFIER.standardize(true))) {
            Svm tight = svm.tolerance(1e-8);
            Model start =
                    svm.train(rows(data, row -> data.row(row).feature(1) < 0.8)).model();
            Training warm = tight.startFrom(start).train(data);
            assertThat(use(warm).found()).isEqualTo(start.supportVectorCount());
            assertThat(warm.report().warnings()).isEmpty();
            assertThat(warm.model().decisionValues(data.row(0)))
                    .containsExactly(tight.train(data).model().decisionValues(data.row(0)), within(1e-6));
        }
    }

    @Test
    void aLargeProblemCostsLittleMoreThanOnePass() {
        Dataset data = Samples.indicators(6000, 1);
        Svm svm = CLASSIFIER.kernel(Kernel.gaussian(0.02)).cost(0.2);
        Svm started = svm.startFrom(svm.train(rows(data, row -> row < 5880)).model());
        Training warm = Reference.certified(started, data);
        long pass = (long) warm.model().supportVectorCount() * data.size();
        assertThat(warm.report().kernelValues()).isLessThan(pass);
        assertThat(Reference.text(started.threads(3).train(data).model())).isEqualTo(Reference.text(warm.model()));
    }

    @Test
    void aRegressionOfMostlyBoundedRowsCostsLessThanOnePass() {
        Dataset data = Samples.wave(4400, 1);
        Svm svm = Svm.regressor().kernel(Kernel.gaussian(0.1)).epsilon(0.01).threads(1);
        Model start = svm.train(rows(data, row -> row < 4350)).model();
        Training warm = Reference.certified(svm.startFrom(start), data);
        assertThat(warm.report().kernelValues()).isLessThan((long) warm.model().supportVectorCount() * data.size());
    }

    @Test
    void aLargeStartThatIsFarOffStillEndsAtTheOptimum() {
        Dataset data = Samples.blobs(4500, 3, 2, 1, 2);
        Model start = CLASSIFIER.train(data).model();
        Dataset cut = Samples.relabelled(data, row -> data.row(row).feature(1) > 0.9 ? 1 : data.label(row));
        Reference.certified(CLASSIFIER.startFrom(start), cut);
    }

    @Test
    void aModelThatDoesNotFitIsRefused() {
        Dataset data = Samples.blobs(60, 4, 2, 1, 1);
        Model start = CLASSIFIER.train(data).model();
        assertRefused(
                Svm.of(SvmType.NU_SVC).startFrom(start), data, "its type is c-svc, and this training's is nu-svc");
        assertRefused(CLASSIFIER.kernel(Kernel.linear()).startFrom(start), data, "its kernel is rbf");
        Svm svm = CLASSIFIER.startFrom(start);
        assertRefused(svm, Samples.blobs(60, 4, 2, 1, 2), "support vectors is a row of");
        assertRefused(svm, Samples.relabelled(data, row -> data.label(row) + 5), "knows none of the classes");
    }

    private static void assertRefused(Svm svm, Dataset data, String why) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> svm.train(data))
                .withMessageStartingWith("the start model does not fit: ")
                .withMessageContaining(why);
    }

    @Test
    void whatLooksLikeAnOversightGetsAWarning() {
        Dataset data = Samples.blobs(100, 4, 2, 1, 1);
        Svm svm = CLASSIFIER.startFrom(CLASSIFIER.train(data).model());
        assertThat(Reference.certified(svm.kernel(Kernel.gaussian(2)), data)
                        .report()
                        .warnings())
                .containsExactly("the start model's kernel has gamma 0.5, but this training uses gamma 2");
        assertThat(svm.scale(true).train(data).report().warnings())
                .containsExactly("the start model does not scale its features, but this training does");
        assertThat(Reference.certified(svm, rows(data, row -> row < 20))
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.startsWith("only "));
    }

    @Test
    void aModelWithoutSupportVectorsGivesAColdStart() {
        Dataset data = Samples.wave(50, 1);
        Model flat = Svm.regressor().epsilon(100).train(data).model();
        Training training = Svm.regressor().startFrom(flat).train(data);
        assertThat(training.report().warnings()).anyMatch(warning -> warning.contains("no support vectors"));
        assertThat(Reference.text(training.model()))
                .isEqualTo(Reference.text(Svm.regressor().train(data).model()));
    }

    @Test
    void foldsDoNotSeeTheStart() {
        Dataset data = Samples.blobs(100, 4, 2, 1, 1);
        Svm svm = CLASSIFIER.startFrom(CLASSIFIER.train(data).model());
        assertThat(svm.crossValidate(data, 3).predictions())
                .isEqualTo(CLASSIFIER.crossValidate(data, 3).predictions());
        assertThat(svm.probabilities(true).train(data).model().probabilities(data.row(0)))
                .containsExactly(
                        CLASSIFIER.probabilities(true).train(data).model().probabilities(data.row(0)), within(1e-9));
    }
}
