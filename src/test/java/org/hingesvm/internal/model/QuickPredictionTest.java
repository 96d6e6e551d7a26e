package org.hingesvm.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.hingesvm.internal.kernel.FloatEvaluator;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.HardRows;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;

/** Skipped tiles and single precision in prediction. */
class QuickPredictionTest {
    private static final Backend BACKEND = Backends.fastest();

    @Test
    void skippedTilesChangeNoDecisionValueAndNoneDependsOnItsBatch() {
        Kernel kernel = Kernel.gaussian(4);
        Dataset data = Samples.relabelled(HardRows.CLUSTERS.make(2600, 1), row -> row % 3 == 0 ? 1 : -1);
        Model model = Svm.classifier().kernel(kernel).train(data).model();
        ModelParts parts = TrainedModel.of(model).parts();
        assertThat(parts.vectors().size()).isGreaterThan(2048);

        Dataset fresh = HardRows.CLUSTERS.make(300, 2);
        double[][] found = model.decisionValues(fresh);
        for (int row = 0; row < fresh.size(); row++) {
            double expected = -parts.rho()[0];
            for (int vector = 0; vector < parts.vectors().size(); vector++) {
                expected += parts.coefficients()[0][vector]
                        * Reference.kernel(
                                kernel, fresh.row(row), parts.vectors().row(vector));
            }
            assertThat(found[row][0]).isCloseTo(expected, within(1e-11));
            assertThat(model.decisionValues(fresh.row(row))).isEqualTo(found[row]);
        }
    }

    @Test
    void singlePrecisionVotesAsDoublePrecisionEvenOnTheBoundary() {
        Dataset data = Samples.blobs(300, 40, 3, 0.9, 1);
        Model model = Svm.classifier().kernel(Kernel.gaussian(0.05)).train(data).model();
        ModelParts parts = TrainedModel.of(model).parts();
        DecisionFunctions exact = new KernelExpansion(parts, BACKEND);
        FloatEvaluator evaluator = FloatEvaluator.ifSuited(0.05, parts.vectors(), BACKEND);
        DecisionFunctions.Session votes = new FloatVotes(parts, evaluator, () -> exact, BACKEND).open(1);

        Random random = new Random(2);
        int inSinglePrecision = 0;
        for (int trial = 0; trial < 20; trial++) {
            Row from = data.row(random.nextInt(data.size()));
            Row to = data.row(random.nextInt(data.size()));
            double low = 0;
            double high = 1;
            // Bisection leads ever closer to where the vote changes. Some rows have a new feature, or a huge one.
            for (int step = 0; step < 50; step++) {
                Row row = between(from, to, (low + high) / 2, trial % 5 == 0 ? Math.pow(1e10, trial / 5 * 3) : 0);
                double[] sums = votes.expansions(new Row[] {row})[0];
                inSinglePrecision += Arrays.equals(sums, exact.open(1).expansions(new Row[] {row})[0]) ? 0 : 1;
                Arrays.setAll(sums, function -> sums[function] - parts.rho()[function]);
                assertThat(parts.labels()[OneVsOne.winner(sums, 3)]).isEqualTo(model.predict(row));
                if (model.predict(row) == model.predict(from)) {
                    low = (low + high) / 2;
                } else {
                    high = (low + high) / 2;
                }
            }
        }
        assertThat(inSinglePrecision).isBetween(100, 900);
    }

    private static Row between(Row from, Row to, double fraction, double newFeature) {
        double[] values = new double[41];
        Arrays.setAll(values, index -> (1 - fraction) * from.feature(index + 1) + fraction * to.feature(index + 1));
        values[40] = newFeature;
        return Row.dense(values);
    }
}
