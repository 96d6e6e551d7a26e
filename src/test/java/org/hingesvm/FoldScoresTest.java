package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hingesvm.internal.train.Folds;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;

class FoldScoresTest {
    /** Each fold's score, from a model that is trained on the other rows by itself. */
    private static double[] oneByOne(Svm svm, Dataset data, int[][] strata, Metric metric) {
        return Arrays.stream(Folds.stratified(strata, 4, 1))
                .mapToDouble(fold -> {
                    int[] others = IntStream.range(0, data.size())
                            .filter(row -> Arrays.binarySearch(fold, row) < 0)
                            .toArray();
                    return svm.train(data.select(others)).model().score(data.select(fold), metric);
                })
                .toArray();
    }

    private static Dataset weighted(Dataset data) {
        return data.withWeights(
                IntStream.range(0, data.size()).mapToDouble(row -> 1 + row % 3).toArray());
    }

    @Test
    void aClassifiersFoldScoresAsItsOwnModelDoes() {
        Dataset data = weighted(Samples.blobs(120, 4, 3, 1, 5));
        Svm svm = Svm.classifier().tolerance(1e-9);
        int[][] classes = Arrays.stream(svm.train(data).model().classes())
                .mapToObj(label -> IntStream.range(0, data.size())
                        .filter(row -> data.label(row) == label)
                        .toArray())
                .toArray(int[][]::new);
        CrossValidation validation = svm.crossValidate(data, 4);

        for (Metric metric : new Metric[] {Metric.ACCURACY, Metric.BALANCED_ACCURACY, Metric.F1, Metric.AUC}) {
            assertThat(validation.foldScores(metric))
                    .containsExactly(oneByOne(svm, data, classes, metric), within(1e-9));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> validation.foldScores(Metric.MSE));
    }

    @Test
    void aRegressionsFoldScoresAsItsOwnModelDoes() {
        Dataset data = weighted(Samples.wave(80, 2));
        Svm svm = Svm.regressor().tolerance(1e-9);
        int[][] all = {IntStream.range(0, data.size()).toArray()};
        CrossValidation validation = svm.crossValidate(data, 4);

        for (Metric metric : new Metric[] {Metric.MSE, Metric.R2}) {
            assertThat(validation.foldScores(metric)).containsExactly(oneByOne(svm, data, all, metric), within(1e-6));
        }
    }

    @Test
    void aFoldOfOneRowHasNoRankingAndNoVariance() {
        CrossValidation classes = Svm.classifier().crossValidate(Samples.blobs(12, 3, 2, 1, 1), 12);
        CrossValidation targets = Svm.regressor().crossValidate(Samples.wave(12, 1), 12);

        assertThat(Arrays.stream(classes.foldScores(Metric.ACCURACY)).average().orElseThrow())
                .isEqualTo(classes.score(Metric.ACCURACY));
        assertThat(Arrays.stream(classes.foldScores(Metric.AUC))).hasSize(12).allMatch(score -> score.isNaN());
        assertThat(Arrays.stream(targets.foldScores(Metric.R2))).hasSize(12).allMatch(score -> score.isNaN());
    }

    @Test
    void everyFoldsF1IsOfTheClassThatIsRarerInAll() {
        // Two of the folds have one row of each class. The machine always says "common".
        Dataset data = Dataset.of(
                new double[][] {{1}, {1}, {1}, {1}, {1}, {1}, {1}},
                new String[] {"common", "common", "common", "common", "rare", "rare", "rare"});

        assertThat(Svm.classifier()
                        .classWeight("common", 10)
                        .crossValidate(data, 3)
                        .foldScores(Metric.F1))
                .containsExactly(0, 0, 0);
    }
}
