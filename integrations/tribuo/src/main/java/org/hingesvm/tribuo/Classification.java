package org.hingesvm.tribuo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.internal.model.ClassPairs;
import org.hingesvm.internal.model.Predictor;
import org.hingesvm.internal.model.TrainedModel;
import org.tribuo.Example;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Prediction;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;

/** Labels are the engine's text classes. A score is a probability, or else the margin against the closest rival. */
final class Classification implements Task<Label> {
    @Override
    public Class<Label> outputType() {
        return Label.class;
    }

    @Override
    public List<Dataset> problems(org.tribuo.Dataset<Label> examples) {
        ImmutableFeatureMap features = examples.getFeatureIDMap();
        Dataset.Builder rows = Dataset.builder();
        for (Example<Label> example : examples) {
            if (example.getOutput().equals(LabelFactory.UNKNOWN_LABEL)) {
                throw new IllegalArgumentException("an example has no label to train on: " + example);
            }
            rows.add(example.getOutput().getLabel(), Batch.row(example, features));
        }
        return List.of(rows.build());
    }

    @Override
    public List<Prediction<Label>> predict(
            List<Model> machines, ImmutableOutputInfo<Label> outputs, Batch<Label> batch) {
        Model machine = machines.get(0);
        Predictor predictor = TrainedModel.of(machine).predictor();
        double[] classes = machine.classes();
        boolean calibrated = machine.hasProbabilities();
        double[][] decisions = machine.decisionValues(batch.rows());
        List<Prediction<Label>> predictions = new ArrayList<>();
        for (int row = 0; row < batch.size(); row++) {
            double[] scores = calibrated
                    ? predictor.probabilities(decisions[row])
                    : ClassPairs.margins(decisions[row], classes.length);
            double winner =
                    calibrated ? predictor.likeliest(decisions[row], scores) : predictor.prediction(decisions[row]);
            Map<String, Label> scored = new LinkedHashMap<>();
            for (int place = 0; place < classes.length; place++) {
                String name = machine.labelText(classes[place]);
                scored.put(name, new Label(name, scores[place]));
            }
            if (calibrated) {
                // A fold or a bag can lack a class, and evaluators ask for the probability of each.
                for (Label label : outputs.getDomain()) {
                    scored.putIfAbsent(label.getLabel(), new Label(label.getLabel(), 0));
                }
            }
            predictions.add(new Prediction<>(
                    Objects.requireNonNull(scored.get(machine.labelText(winner))),
                    scored,
                    batch.usedFeatures().get(row),
                    batch.examples().get(row),
                    calibrated));
        }
        return predictions;
    }
}
