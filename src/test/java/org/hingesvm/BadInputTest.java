package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings and data that break a rule are refused with the rule and the value. */
class BadInputTest {
    private final Svm svm = Svm.classifier();
    private final Dataset heart = Samples.heart();

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
    }

    @Test
    void settingsOutOfRange() {
        assertRefused(() -> svm.cost(0), "cost", "positive", "0");
        assertRefused(() -> svm.cost(Double.NaN), "cost", "NaN");
        assertRefused(() -> svm.nu(1.5), "nu", "1.5");
        assertRefused(() -> svm.epsilon(-1), "epsilon", "-1");
        assertRefused(() -> svm.tolerance(0), "tolerance");
        assertRefused(() -> svm.threads(0), "threads");
        assertRefused(() -> svm.cacheMegabytes(-3), "cache", "-3");
        assertRefused(() -> svm.timeLimit(Duration.ZERO), "time limit");
        assertRefused(() -> svm.classWeight(1, -2), "class 1", "-2");
        assertRefused(() -> Kernel.gaussian(-1), "gamma", "-1");
        assertRefused(() -> Kernel.polynomial(-1, 1, 0), "degree");
        assertRefused(() -> svm.crossValidate(heart, 1), "folds");
    }

    @Test
    void rowsThatAreNotRows() {
        assertRefused(() -> Row.sparse(new int[] {3, 3}, new double[] {1, 2}), "3", "repeated");
        assertRefused(() -> Row.sparse(new int[] {-1}, new double[] {1}), "index", "-1");
        assertRefused(() -> Row.dense(1, Double.NaN), "feature 2", "NaN");
        assertRefused(() -> heart.withWeights(new double[3]), "270 rows", "3 weights");
        assertRefused(
                () -> Dataset.builder().add(1, Row.dense(1)).add("spam", Row.dense(1)), "all numbers or all text");
    }

    @Test
    void dataThatCannotTrain() {
        assertRefused(() -> svm.train(Dataset.builder().build()), "no rows");
        assertRefused(() -> svm.train(heart.withWeights(new double[270])), "weight above 0");
        assertRefused(() -> svm.train(Dataset.builder().add(Row.dense(1)).build()), "row 0", "no label");
        assertRefused(
                () -> Svm.regressor()
                        .train(Dataset.builder().add("spam", Row.dense(1)).build()),
                "spam",
                "numbers");
        assertRefused(() -> svm.kernel(Kernel.precomputed()).train(heart), "heart_scale:1", "0:serial");
        Dataset tooNarrow = Samples.precomputed(heart, heart.select(new int[] {0, 1, 2}), Kernel.gaussian(1));
        assertRefused(() -> svm.kernel(Kernel.precomputed()).train(tooNarrow), "row 3", "from 1 to 3");
    }

    @Test
    void aRegressionFileTrainedAsClasses(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("prices"), "1 1:1\n\n1.2 1:2\n");
        assertRefused(() -> svm.train(Dataset.read(file)), "prices:3", "1.2", "Svm.regressor()");
        assertRefused(
                () -> svm.train(Samples.relabelled(Samples.blobs(5000, 2, 1, 1, 1), row -> row)),
                "1000 classes",
                "Svm.regressor()");
    }

    @Test
    void anInfeasibleNuNamesTheLargestFeasibleOne() {
        assertRefused(() -> Svm.of(SvmType.NU_SVC).nu(0.95).train(heart), "largest feasible nu is 0.8888");
        assertThat(Svm.of(SvmType.NU_SVC).nu(0.8888).train(heart).report().status())
                .isEqualTo(Status.CONVERGED);
    }
}
