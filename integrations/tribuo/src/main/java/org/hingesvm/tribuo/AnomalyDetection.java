package org.hingesvm.tribuo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.internal.model.Predictor;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.onnx.Graph;
import org.hingesvm.internal.onnx.Scores;
import org.tribuo.Example;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Prediction;
import org.tribuo.anomaly.Event;
import org.tribuo.anomaly.Event.EventType;

/** An event's score is the one-class decision value, which is negative for an anomaly, or else a probability. */
final class AnomalyDetection implements Task<Event> {
    @Override
    public Class<Event> outputType() {
        return Event.class;
    }

    @Override
    public List<Dataset> problems(
            List<Example<Event>> examples, ImmutableFeatureMap features, ImmutableOutputInfo<Event> outputs) {
        Dataset.Builder rows = Dataset.builder();
        for (Example<Event> example : examples) {
            if (example.getOutput().getType() == EventType.ANOMALOUS && example.getWeight() != 0) {
                throw new IllegalArgumentException(
                        "a one-class SVM learns from expected events only, but this one is anomalous: " + example);
            }
            rows.add(Batch.row(example, features));
        }
        return List.of(rows.build());
    }

    @Override
    public List<Prediction<Event>> predict(
            List<Model> machines, ImmutableOutputInfo<Event> outputs, Batch<Event> batch) {
        Model machine = machines.get(0);
        Predictor predictor = TrainedModel.of(machine).predictor();
        double[][] decisions = machine.decisionValues(batch.rows());
        boolean calibrated = machine.hasProbabilities();
        List<Prediction<Event>> predictions = new ArrayList<>();
        for (int row = 0; row < batch.size(); row++) {
            double decision = decisions[row][0];
            double[] scores = calibrated ? predictor.probabilities(decisions[row]) : new double[] {decision, decision};
            Event expected = new Event(EventType.EXPECTED, scores[0]);
            Event anomalous = new Event(EventType.ANOMALOUS, scores[1]);
            Event verdict = predictor.prediction(decisions[row]) > 0 ? expected : anomalous;
            int used = batch.usedFeatures().get(row);
            Example<Event> example = batch.examples().get(row);
            predictions.add(
                    calibrated
                            ? new Prediction<>(
                                    verdict, Map.of("EXPECTED", expected, "ANOMALOUS", anomalous), used, example, true)
                            : new Prediction<>(verdict, used, example));
        }
        return predictions;
    }

    /** Without probabilities an anomaly scores minus the decision value, so that the larger score is the verdict. */
    @Override
    public String onnxScores(List<Model> machines, ImmutableOutputInfo<Event> outputs, Graph graph, String features) {
        Model machine = machines.get(0);
        Scores scores = new Scores(graph, TrainedModel.of(machine).parts(), features);
        String both = machine.hasProbabilities()
                ? scores.probabilities()
                : graph.join(List.of(scores.decisions(), graph.op("Neg", scores.decisions())));
        int[] indices = new int[outputs.size()];
        Arrays.setAll(indices, id -> outputs.getOutput(id).getType() == EventType.EXPECTED ? 0 : 1);
        return graph.columns(both, indices);
    }
}
