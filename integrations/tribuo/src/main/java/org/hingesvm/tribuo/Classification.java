package org.hingesvm.tribuo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.internal.model.OneVsOne;
import org.hingesvm.internal.model.Predictor;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.onnx.Graph;
import org.hingesvm.internal.onnx.Scores;
import org.tribuo.Example;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Prediction;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;

/**
 * Labels are the engine's text classes. Scores are probabilities if the machine has them. Otherwise the predicted label
 * carries its margin against the closest rival, and the map of all labels holds soft votes.
 */
final class Classification implements Task<Label> {
    @Override
    public Class<Label> outputType() {
        return Label.class;
    }

    @Override
    public List<Dataset> problems(
            List<Example<Label>> examples, ImmutableFeatureMap features, ImmutableOutputInfo<Label> outputs) {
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
                    : OneVsOne.margins(decisions[row], classes.length);
            double winner =
                    calibrated ? predictor.likeliest(decisions[row], scores) : predictor.prediction(decisions[row]);
            Map<String, Label> scored = new LinkedHashMap<>();
            Label predicted = null;
            for (int index = 0; index < classes.length; index++) {
                String name = machine.labelText(classes[index]);
                // Where no label beats every rival, the one that wins the vote must still have the highest score.
                double margin = classes[index] == winner ? Math.max(0, scores[index]) : scores[index];
                scored.put(name, new Label(name, calibrated ? scores[index] : softVote(margin)));
                if (classes[index] == winner) {
                    predicted = new Label(name, scores[index]);
                }
            }
            if (calibrated) {
                // A fold or a bag can lack a class, and evaluators ask for the probability of each.
                for (Label label : outputs.getDomain()) {
                    scored.putIfAbsent(label.getLabel(), new Label(label.getLabel(), 0));
                }
            }
            predictions.add(new Prediction<>(
                    Objects.requireNonNull(predicted),
                    scored,
                    batch.usedFeatures().get(row),
                    batch.examples().get(row),
                    calibrated));
        }
        return predictions;
    }

    @Override
    public String onnxScores(List<Model> machines, ImmutableOutputInfo<Label> outputs, Graph graph, String features) {
        Model machine = machines.get(0);
        Scores scores = new Scores(graph, TrainedModel.of(machine).parts(), features);
        String ofClasses = machine.hasProbabilities() ? scores.probabilities() : softVotes(graph, scores);
        List<String> names =
                Arrays.stream(machine.classes()).mapToObj(machine::labelText).toList();
        // A label that training lacked has the index -1, which is the column of zeros.
        int[] indices = new int[outputs.size()];
        Arrays.setAll(indices, id -> names.indexOf(outputs.getOutput(id).getLabel()));
        return graph.columns(graph.join(List.of(ofClasses, graph.filled(ofClasses, 0))), indices);
    }

    private static String softVotes(Graph graph, Scores scores) {
        String zero = graph.scalar(0);
        String one = graph.scalar(1);
        String plain = scores.margins();
        String margins = graph.op("Where", scores.isWinner(), graph.op("Max", plain, zero), plain);
        String against = graph.op("Div", graph.scalar(0.5), graph.op("Add", graph.op("Abs", margins), one));
        return graph.op("Where", graph.op("Greater", margins, zero), graph.op("Sub", one, against), against);
    }

    /**
     * Maps a margin into (0, 1), with 0 at a half. Tribuo's ensembles divide by the sum of the scores, and margins sum to
     * 0 or less. Unlike the logistic function, this one still tells large margins apart.
     */
    private static double softVote(double margin) {
        double against = 0.5 / (1 + Math.abs(margin));
        return margin > 0 ? 1 - against : against;
    }
}
