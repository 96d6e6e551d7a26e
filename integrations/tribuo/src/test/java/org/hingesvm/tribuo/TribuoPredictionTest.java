package org.hingesvm.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.hingesvm.tribuo.Samples.DIABETES;
import static org.hingesvm.tribuo.Samples.HEART;
import static org.hingesvm.tribuo.Samples.WINE;

import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.junit.jupiter.api.Test;
import org.tribuo.MutableDataset;
import org.tribuo.Output;
import org.tribuo.Prediction;
import org.tribuo.anomaly.AnomalyFactory;
import org.tribuo.anomaly.Event;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.impl.ArrayExample;
import org.tribuo.regression.Regressor;

/** The adapter's predictions are the engine's. */
class TribuoPredictionTest {
    private static final Svm EXACT = Svm.classifier().tolerance(1e-8);

    @Test
    void scoresAreTheMarginsOfTheWeightedProblem() {
        Dataset weighted = HEART.withWeights(
                IntStream.range(0, HEART.size()).mapToDouble(row -> row % 4).toArray());
        Model engine = EXACT.classWeight(1, 3).train(weighted).model();
        MutableDataset<Label> data = Samples.labelled(weighted);

        List<Prediction<Label>> predictions = HingeTrainer.classification(EXACT.classWeight("class 1", 3))
                .train(data)
                .predict(data);

        for (int row = 0; row < HEART.size(); row++) {
            Prediction<Label> prediction = predictions.get(row);
            double margin = engine.decisionValues(HEART.row(row))[0];
            assertThat(prediction.hasProbabilities()).isFalse();
            assertThat(prediction.getOutput()).isEqualTo(Samples.label(Math.signum(margin)));
            assertThat(prediction.getOutput().getScore()).isCloseTo(Math.abs(margin), within(1e-6));
            assertThat(margin(prediction, 1)).isCloseTo(margin, within(1e-6));
            assertThat(margin(prediction, -1)).isCloseTo(-margin, within(1e-6));
        }
    }

    @Test
    void shufflingLeavesEachWeightOnItsRow() {
        Dataset weighted = HEART.withWeights(
                IntStream.range(0, HEART.size()).mapToDouble(row -> row % 4).toArray());
        assertShufflingChangesNothing(HingeTrainer.classification(EXACT), Samples.labelled(weighted));
        assertShufflingChangesNothing(HingeTrainer.regression(Svm.regressor()), Samples.twoTargets(weighted));
        assertShufflingChangesNothing(
                HingeTrainer.anomalyDetection(Svm.of(SvmType.ONE_CLASS)),
                Samples.convert(weighted, new AnomalyFactory(), any -> AnomalyFactory.EXPECTED_EVENT));
    }

    private static <T extends Output<T>> void assertShufflingChangesNothing(
            HingeTrainer<T> trainer, MutableDataset<T> data) {
        double[][] expected = trainer.train(data).engineModels().get(0).decisionValues(HEART);
        data.shuffle(true);
        assertThat(trainer.train(data).engineModels().get(0).decisionValues(HEART))
                .isDeepEqualTo(expected);
    }

    @Test
    void amongSeveralClassesTheMarginIsAgainstTheClosestRival() {
        Model engine = EXACT.scale(true).train(WINE).model();
        MutableDataset<Label> data = Samples.labelled(WINE);
        HingeModel<Label> model = HingeTrainer.classification(EXACT.scale(true)).train(data);

        for (int row = 0; row < WINE.size(); row++) {
            double[] duels = engine.decisionValues(WINE.row(row));
            Prediction<Label> prediction = model.predict(data.getExample(row));
            assertThat(prediction.getOutput()).isEqualTo(Samples.label(engine.predict(WINE.row(row))));
            assertThat(margin(prediction, 2)).isCloseTo(Math.min(-duels[0], duels[2]), within(1e-6));
        }
    }

    @Test
    void probabilitiesAreTheEngines() {
        Svm svm = EXACT.scale(true).probabilities(true);
        double[][] expected = svm.train(WINE).model().probabilities(WINE);
        MutableDataset<Label> data = Samples.labelled(WINE);
        List<Prediction<Label>> predictions =
                HingeTrainer.classification(svm).train(data).predict(data);

        for (int row = 0; row < WINE.size(); row++) {
            assertThat(predictions.get(row).hasProbabilities()).isTrue();
            for (int index = 0; index < 3; index++) {
                assertThat(score(predictions.get(row), index + 1)).isCloseTo(expected[row][index], within(1e-6));
            }
        }
    }

    @Test
    void eachDimensionOfARegressionKeepsItsName() {
        Svm svm = Svm.regressor().cost(50).scale(true).probabilities(true).tolerance(1e-8);
        Model engine = svm.train(DIABETES).model();
        MutableDataset<Regressor> data = Samples.twoTargets(DIABETES);

        Regressor predicted = HingeTrainer.regression(svm)
                .train(data)
                .predict(data.getExample(7))
                .getOutput();

        double expected = engine.predict(DIABETES.row(7));
        Regressor.DimensionTuple plain = predicted.getDimension("plain").orElseThrow();
        assertThat(plain.getValue()).isCloseTo(expected, within(1e-5));
        assertThat(plain.getVariance()).isCloseTo(2 * Math.pow(engine.errorScale(), 2), within(1e-3));
        assertThat(predicted.getDimension("negated").orElseThrow().getValue()).isCloseTo(-expected, within(1e-5));
    }

    @Test
    void anEventsScoreIsTheDecisionValueOrAProbability() {
        Svm svm = Svm.of(SvmType.ONE_CLASS).nu(0.2);
        Model engine = svm.probabilities(true).train(HEART).model();
        MutableDataset<Event> data = Samples.convert(HEART, new AnomalyFactory(), any -> AnomalyFactory.EXPECTED_EVENT);
        List<Prediction<Event>> plain =
                HingeTrainer.anomalyDetection(svm).train(data).predict(data);
        List<Prediction<Event>> calibrated = HingeTrainer.anomalyDetection(svm.probabilities(true))
                .train(data)
                .predict(data);

        for (int row = 0; row < HEART.size(); row++) {
            Event event = plain.get(row).getOutput();
            assertThat(event.getScore()).isCloseTo(engine.decisionValues(HEART.row(row))[0], within(1e-9));
            assertThat(event.getType() == Event.EventType.EXPECTED).isEqualTo(event.getScore() > 0);
            assertThat(calibrated.get(row).getOutputScores().get("ANOMALOUS").getScore())
                    .isEqualTo(engine.probabilities(HEART.row(row))[1]);
        }
    }

    @Test
    void aRunThatFallsShortSaysSo() {
        MutableDataset<Label> data = Samples.labelled(HEART);
        assertThat(HingeTrainer.classification(EXACT).train(data).status()).isEqualTo(Status.CONVERGED);
        assertThat(HingeTrainer.classification(EXACT.tolerance(1e-300))
                        .train(data)
                        .status())
                .isEqualTo(Status.STALLED);
    }

    @Test
    void standardisationAndTheScaledGammaReachTheEngine() {
        Svm svm = Svm.classifier().standardize(true).gammaScale(true);
        assertThat(HingeTrainer.classification(svm).settings()).isEqualTo(svm);
    }

    @Test
    void badSettingsAreRefused() {
        Svm warm = EXACT.startFrom(EXACT.train(HEART).model());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HingeTrainer.classification(warm))
                .withMessageContaining("warm start");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HingeTrainer.regression(EXACT))
                .withMessage("C_SVC does not predict a Regressor");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HingeTrainer.classification(EXACT.kernel(Kernel.custom((one, other) -> 1))))
                .withMessageContaining("CUSTOM kernel");
    }

    @Test
    void badExamplesAreRefused() {
        MutableDataset<Label> data = Samples.labelled(HEART);
        HingeModel<Label> model = HingeTrainer.classification(EXACT).train(data);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.predict(unlabelled("unseen", 1)))
                .withMessageContaining("none of the features");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.predict(unlabelled("f01", Double.NaN)))
                .withMessage("feature 'f01' must be finite, but is NaN");

        data.add(unlabelled("f01", 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HingeTrainer.classification(EXACT).train(data))
                .withMessageContaining("no label");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HingeTrainer.anomalyDetection(Svm.of(SvmType.ONE_CLASS))
                        .train(Samples.convert(HEART, new AnomalyFactory(), any -> AnomalyFactory.ANOMALOUS_EVENT)))
                .withMessageContaining("expected events only");
    }

    private static ArrayExample<Label> unlabelled(String feature, double value) {
        return new ArrayExample<>(LabelFactory.UNKNOWN_LABEL, new String[] {feature}, new double[] {value});
    }

    /** The margin behind a soft vote, by the manual's formula. */
    private static double margin(Prediction<Label> prediction, int label) {
        double lead = 2 * score(prediction, label) - 1;
        return lead / (1 - Math.abs(lead));
    }

    private static double score(Prediction<Label> prediction, int label) {
        return prediction.getOutputScores().get(Samples.label(label).getLabel()).getScore();
    }
}
