package org.hingesvm.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hingesvm.tribuo.Samples.DIABETES;
import static org.hingesvm.tribuo.Samples.HEART;
import static org.hingesvm.tribuo.Samples.WINE;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.ONNXExportable;
import org.tribuo.Output;
import org.tribuo.Prediction;
import org.tribuo.anomaly.AnomalyFactory;
import org.tribuo.anomaly.Event;
import org.tribuo.anomaly.Event.EventType;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.ensemble.FullyWeightedVotingCombiner;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.ensemble.BaggingTrainer;
import org.tribuo.impl.ArrayExample;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.ensemble.AveragingCombiner;

/** ONNX Runtime gives a model's scores from its export, alone and in ensembles. */
class TribuoOnnxTest {
    /** A few roundings of a float, relative to a score or to 1. Tribuo's combiners compute in floats. */
    private static final double PRECISION = 1e-6;

    private static final Svm CLASSIFIER = Svm.classifier().scale(true);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClassifierAndABagOfThemGiveEachLabelsScore(boolean probabilities) throws OrtException {
        HingeTrainer<Label> trainer = HingeTrainer.classification(CLASSIFIER.probabilities(probabilities));
        for (MutableDataset<Label> data : List.of(Samples.labelled(HEART), Samples.labelled(WINE))) {
            assertAgrees(trainer.train(data), data, TribuoOnnxTest::score);
        }
        MutableDataset<Label> wine = Samples.labelled(WINE);
        assertAgrees(new BaggingTrainer<>(trainer, new VotingCombiner(), 3).train(wine), wine, TribuoOnnxTest::score);
        // This combiner normalises in Java alone.
        assertAgrees(
                new BaggingTrainer<>(trainer, new FullyWeightedVotingCombiner(), 3).train(wine),
                wine,
                TribuoOnnxTest::score,
                true);
    }

    /** Labels that have nothing to do with the features leave many rows without a label that beats all others. */
    @Test
    void thePredictedLabelHasTheHighestScoreEvenIfItLosesAPair() throws OrtException {
        MutableDataset<Label> data = Samples.convert(DIABETES, new LabelFactory(), target -> Samples.label(target % 6));
        HingeTrainer<Label> trainer = HingeTrainer.classification(CLASSIFIER);
        Model<Label> model = trainer.train(data);

        assertThat(model.predict(data))
                .anyMatch(prediction -> prediction.getOutput().getScore() < 0)
                .allSatisfy(
                        prediction -> assertThat(prediction.getOutputScores().values())
                                .filteredOn(label -> label.getScore() >= 0.5)
                                .containsExactly(prediction.getOutput()));
        assertAgrees(model, data, TribuoOnnxTest::score);
        assertAgrees(new BaggingTrainer<>(trainer, new VotingCombiner(), 2).train(data), data, TribuoOnnxTest::score);
    }

    @Test
    void aLabelThatTrainingLackedScoresZero() throws OrtException {
        double[] weights = IntStream.range(0, WINE.size())
                .mapToDouble(row -> WINE.label(row) == WINE.label(0) ? 0 : 1)
                .toArray();
        MutableDataset<Label> data = Samples.labelled(WINE.withWeights(weights));
        HingeModel<Label> model = HingeTrainer.classification(CLASSIFIER).train(data);

        assertThat(model.engineModels().get(0).classes()).hasSize(2);
        assertAgrees(model, data, TribuoOnnxTest::score);
    }

    @Test
    void aRegressionAndABagOfThemGiveEachDimension() throws OrtException {
        MutableDataset<Regressor> data = Samples.twoTargets(DIABETES);
        HingeTrainer<Regressor> trainer =
                HingeTrainer.regression(Svm.regressor().scale(true));

        for (Model<Regressor> model :
                List.of(trainer.train(data), new BaggingTrainer<>(trainer, new AveragingCombiner(), 2).train(data))) {
            assertAgrees(
                    model,
                    data,
                    (prediction, dimension) -> prediction
                            .getOutput()
                            .getDimension(dimension.getNames()[0])
                            .orElseThrow()
                            .getValue());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anomalyDetectionScoresBothTypesOfEvent(boolean probabilities) throws OrtException {
        MutableDataset<Event> data = Samples.convert(HEART, new AnomalyFactory(), any -> AnomalyFactory.EXPECTED_EVENT);
        Svm svm = Svm.of(SvmType.ONE_CLASS).probabilities(probabilities);

        assertAgrees(
                HingeTrainer.anomalyDetection(svm).train(data),
                data,
                (prediction, event) -> probabilities
                        ? prediction
                                .getOutputScores()
                                .get(event.getType().name())
                                .getScore()
                        : prediction.getOutput().getScore() * (event.getType() == EventType.EXPECTED ? 1 : -1));
    }

    private static double score(Prediction<Label> prediction, Label label) {
        Label scored = prediction.getOutputScores().get(label.getLabel());
        return scored == null ? 0 : scored.getScore();
    }

    private static <T extends Output<T>> void assertAgrees(
            Model<T> model, Dataset<T> data, ToDoubleBiFunction<Prediction<T>, T> score) throws OrtException {
        assertAgrees(model, data, score, false);
    }

    /** Both sides get the features rounded to floats. */
    private static <T extends Output<T>> void assertAgrees(
            Model<T> model, Dataset<T> data, ToDoubleBiFunction<Prediction<T>, T> score, boolean normalise)
            throws OrtException {
        float[][] inputs = new float[data.size()][model.getFeatureIDMap().size()];
        for (int row = 0; row < inputs.length; row++) {
            for (Feature feature : data.getExample(row)) {
                inputs[row][model.getFeatureIDMap().getID(feature.getName())] = (float) feature.getValue();
            }
        }
        float[][] outputs = run((ONNXExportable) model, inputs);
        for (int row = 0; row < inputs.length; row++) {
            Example<T> rounded = new ArrayExample<>(data.getExample(row).getOutput());
            for (Feature feature : data.getExample(row)) {
                rounded.add(new Feature(feature.getName(), (float) feature.getValue()));
            }
            Prediction<T> prediction = model.predict(rounded);
            float[] scores = outputs[row];
            double total = normalise
                    ? IntStream.range(0, scores.length)
                            .mapToDouble(id -> scores[id])
                            .sum()
                    : 1;
            assertThat(scores).hasSize(model.getOutputIDInfo().size());
            for (int id = 0; id < scores.length; id++) {
                double expected =
                        score.applyAsDouble(prediction, model.getOutputIDInfo().getOutput(id));
                assertThat(scores[id] / total).isCloseTo(expected, within(PRECISION * Math.max(1, Math.abs(expected))));
            }
        }
    }

    private static float[][] run(ONNXExportable model, float[][] inputs) throws OrtException {
        OrtEnvironment runtime = OrtEnvironment.getEnvironment();
        runtime.setTelemetry(false);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            try (OrtSession session = runtime.createSession(
                            model.exportONNXModel("test", 1).toByteArray(), options);
                    OnnxTensor input = OnnxTensor.createTensor(runtime, inputs);
                    OrtSession.Result result = session.run(Map.of("input", input))) {
                assertThat(session.getMetadata().getCustomMetadata())
                        .containsKey(ONNXExportable.PROVENANCE_METADATA_FIELD);
                return (float[][]) result.get(0).getValue();
            }
        }
    }
}
