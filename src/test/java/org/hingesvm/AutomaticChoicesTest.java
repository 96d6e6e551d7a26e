package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.internal.train.Rescaling;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is chosen from the data, and how a model is scored on rows that it never saw. */
class AutomaticChoicesTest {
    @ParameterizedTest
    @CsvSource({
        "0, 1, 90 10, C_SVC",
        "1, 1, 5 80 90 5, C_SVC",
        "0, 0.5, 50 50, EPSILON_SVR",
        "0, 1, 20 22 19 25 20 18 21 20 20 23 19 20, C_SVC",
        "1, 1, 8 90 10 70 5 60 9, C_SVC",
        "1, 1, 90 60 30 10 5, C_SVC",
        "1, 1, 4 30 100 80 20 3, EPSILON_SVR",
        "18, 1, 20 22 19 25 20 18 21 20 20 23 19 20, EPSILON_SVR",
        "1, 1, 1 2 1 1 2 1 1, EPSILON_SVR"
    })
    void theLabelsTellClassesFromQuantities(double first, double step, String counts, SvmType expected) {
        Dataset.Builder builder = Dataset.builder();
        double label = first;
        for (String count : counts.split(" ")) {
            for (int row = 0; row < Integer.parseInt(count); row++) {
                builder.add(label, Row.dense(new double[] {row}));
            }
            label += step;
        }
        assertThat(Svm.forData(builder.build()).type()).isEqualTo(expected);
    }

    @Test
    void onlyMeasurementsAreStandardised() {
        assertThat(rescaling(Samples.bundled("wine"))).isEqualTo(Rescaling.STANDARD);
        assertThat(rescaling(Samples.heart())).isEqualTo(Rescaling.NONE);
        assertThat(rescaling(Samples.blobs(100, 600, 2, 0.1, 1))).isEqualTo(Rescaling.RANGE);
    }

    private static Rescaling rescaling(Dataset data) {
        return Settings.of(Svm.forData(data)).rescaling();
    }

    @Test
    void gammaScaleIsOneOverFeaturesTimesTheVarianceOfAllEntries() {
        Dataset data = Dataset.of(new double[][] {{1, 0, 5}, {3, 0, 0}, {1, 0, 5}}, new double[] {1, 2, 1});
        double variance = 61.0 / 9 - 15.0 * 15 / 81;
        Svm svm = Svm.classifier().gammaScale(true);

        assertThat(gamma(svm, data)).isCloseTo(1 / (3 * variance), within(1e-15));
        assertThat(gamma(svm, data.select(new int[] {0, 1}).withWeights(new double[] {2, 1})))
                .isCloseTo(1 / (3 * variance), within(1e-15));
        assertThat(gamma(svm.kernel(Kernel.gaussian(7)), data)).isEqualTo(7);
        assertThat(gamma(svm, Dataset.of(new double[][] {{0.1}, {0.1}, {0.1}}, new double[] {1, 2, 1})))
                .isEqualTo(1);
        assertThat(gamma(svm.standardize(true), Samples.bundled("wine"))).isCloseTo(1.0 / 13, within(1e-12));
    }

    private static double gamma(Svm svm, Dataset data) {
        return svm.train(data).model().kernel().gamma();
    }

    @Test
    void aSplitKeepsProportionsAndEveryClass() {
        Dataset.Builder builder = Dataset.builder();
        IntStream.range(0, 101)
                .forEach(row -> builder.add(row == 100 ? 3 : row < 20 ? 2 : 1, Row.dense(new double[] {row})));
        Dataset data = builder.build();
        for (long seed = 0; seed < 20; seed++) {
            List<Dataset> parts = data.split(0.25, seed);
            assertThat(count(parts.get(1), 1)).isBetween(19L, 21L);
            assertThat(count(parts.get(1), 2)).isBetween(4L, 6L);
            assertThat(count(parts.get(0), 3)).isOne();
            assertThat(parts.stream().flatMap(part -> ids(part).stream()))
                    .containsExactlyInAnyOrderElementsOf(ids(data));
        }
        assertThat(ids(data.split(0.25, 1).get(1)))
                .isEqualTo(ids(data.split(0.25, 1).get(1)))
                .isNotEqualTo(ids(data.split(0.25, 2).get(1)));
        assertThatIllegalArgumentException().isThrownBy(() -> data.split(1, 1));
    }

    private static long count(Dataset data, double label) {
        return IntStream.range(0, data.size())
                .filter(row -> data.label(row) == label)
                .count();
    }

    private static List<Double> ids(Dataset data) {
        return IntStream.range(0, data.size())
                .mapToObj(row -> data.row(row).feature(1))
                .toList();
    }

    @Test
    void aScoreMatchesClassesByTheirTextAndCountsUnknownOnesAsWrong() {
        Model model =
                Svm.classifier().train(words("a 0", "a 0.1", "b 2", "b 2.1")).model();
        Dataset test = words("b 2", "c 2", "a 0", "a 2");

        assertThat(model.score(test, Metric.ACCURACY)).isEqualTo(0.5);
        assertThat(model.score(test, Metric.BALANCED_ACCURACY)).isEqualTo(0.5);
        assertThat(model.score(test.withWeights(new double[] {3, 0, 0, 1}), Metric.ACCURACY))
                .isEqualTo(0.75);
        assertThat(model.score(words("b 2", "a 0", "a 1.5"), Metric.AUC)).isEqualTo(1);
        assertThatIllegalArgumentException().isThrownBy(() -> model.score(test, Metric.R2));
    }

    private static Dataset words(String... rows) {
        Dataset.Builder builder = Dataset.builder();
        Arrays.stream(rows)
                .forEach(row -> builder.add(
                        row.substring(0, 1), Row.dense(new double[] {Double.parseDouble(row.substring(2))})));
        return builder.build();
    }
}
