package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;

/** A model that is useless comes with a warning and its cure, and a sound one with none. */
class WarningsTest {
    private final Dataset wave = Samples.wave(60, 1);

    private static List<String> warnings(Svm svm, Dataset data) {
        return svm.train(data).report().warnings();
    }

    private static String logOf(Runnable call) {
        PrintStream before = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try {
            call.run();
        } finally {
            System.setErr(before);
        }
        return log.toString(StandardCharsets.UTF_8);
    }

    @Test
    void targetsWithinTheTube() {
        Dataset narrow = Samples.relabelled(wave, row -> wave.label(row) / 100);

        assertThat(warnings(Svm.regressor(), narrow)).singleElement().asString().contains("lower Svm.epsilon");
        assertThat(logOf(() -> Svm.regressor().crossValidate(narrow, 2))).contains("lower Svm.epsilon");
        assertThat(warnings(Svm.regressor().epsilon(0.001), narrow)).isEmpty();
        assertThat(Tuner.of(Svm.regressor())
                        .costs(1)
                        .gammas(0.5)
                        .tune(narrow)
                        .training()
                        .report()
                        .warnings())
                .isEmpty();
        assertThat(warnings(Svm.regressor(), Samples.relabelled(wave, row -> 3)))
                .singleElement()
                .asString()
                .contains("all targets are equal");
    }

    @Test
    void aRegressionWorseThanTheMean() {
        Svm wild = Svm.regressor().kernel(Kernel.sigmoid(5, 0)).cost(100);
        // It learns its own rows by heart, and no others.
        Svm narrow = Svm.regressor().kernel(Kernel.gaussian(1e4)).cost(100);

        assertThat(warnings(wild, wave)).singleElement().asString().contains("than the mean", "Svm.scale(true)");
        assertThat(logOf(() -> narrow.crossValidate(wave, 3))).contains("than the mean");
        assertThat(Tuner.of(narrow)
                        .costs(100)
                        .gammas(1e4)
                        .tune(wave)
                        .training()
                        .report()
                        .warnings())
                .singleElement()
                .asString()
                .contains("than the mean");
        assertThat(logOf(() -> Svm.regressor().crossValidate(wave, 3))).doesNotContain("than the mean");
    }

    @Test
    void oneClassLabelsThatCanNeverBeRight() {
        Svm svm = Svm.of(SvmType.ONE_CLASS);

        assertThat(logOf(() -> svm.crossValidate(Samples.relabelled(wave, row -> 0), 5)))
                .contains("the label 0", "label normal rows 1");
        assertThat(logOf(() -> svm.crossValidate(Samples.heart(), 5))).doesNotContain("label");
    }

    @Test
    void anAsymmetricPrecomputedMatrix() {
        Dataset small = Samples.blobs(30, 3, 2, 1, 1);
        Dataset matrix = Samples.precomputed(small, small, Kernel.gaussian(1));
        Dataset.Builder slipped = Dataset.builder();
        for (int row = 0; row < 30; row++) {
            int[] columns = IntStream.rangeClosed(0, 30).toArray();
            double[] values =
                    IntStream.of(columns).mapToDouble(matrix.row(row)::feature).toArray();
            values[20] += row == 6 ? 0.1 : 0;
            slipped.add(matrix.label(row), Row.sparse(columns, values));
        }
        Svm svm = Svm.classifier().kernel(Kernel.precomputed());

        assertThat(warnings(svm, slipped.build())).singleElement().asString().contains("K(7, 20)", "transpose");
        assertThat(warnings(svm, matrix)).isEmpty();
    }

    @Test
    void dozensOfTinyNumericClasses() {
        Dataset rows = Samples.blobs(300, 2, 1, 1, 1);

        assertThat(warnings(Svm.classifier(), Samples.relabelled(rows, row -> row < 200 ? 0 : row % 25)))
                .singleElement()
                .asString()
                .contains("25 classes", "Svm.regressor()");
        assertThat(warnings(Svm.classifier(), Samples.relabelled(rows, row -> row % 25)))
                .isEmpty();
    }
}
