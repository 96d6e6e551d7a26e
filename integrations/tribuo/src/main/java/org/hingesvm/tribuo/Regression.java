package org.hingesvm.tribuo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.onnx.Graph;
import org.hingesvm.internal.onnx.Scores;
import org.tribuo.Example;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Prediction;
import org.tribuo.regression.Regressor;

/** One machine for each dimension, in the order of their names, which is also their order in a {@link Regressor}. */
final class Regression implements Task<Regressor> {
    @Override
    public Class<Regressor> outputType() {
        return Regressor.class;
    }

    @Override
    public List<Dataset> problems(
            List<Example<Regressor>> examples, ImmutableFeatureMap features, ImmutableOutputInfo<Regressor> outputs) {
        String[] names = dimensions(outputs);
        if (names.length == 0) {
            throw new IllegalArgumentException("the data has no example with a target");
        }
        Dataset.Builder[] problems = new Dataset.Builder[names.length];
        Arrays.setAll(problems, dimension -> Dataset.builder());
        for (Example<Regressor> example : examples) {
            if (!Arrays.equals(example.getOutput().getNames(), names)) {
                throw new IllegalArgumentException(
                        "every example needs the targets " + Arrays.toString(names) + ", unlike " + example);
            }
            Row row = Batch.row(example, features);
            for (int dimension = 0; dimension < names.length; dimension++) {
                problems[dimension].add(example.getOutput().getValues()[dimension], row);
            }
        }
        return Arrays.stream(problems).map(Dataset.Builder::build).toList();
    }

    @Override
    public List<Prediction<Regressor>> predict(
            List<Model> machines, ImmutableOutputInfo<Regressor> outputs, Batch<Regressor> batch) {
        String[] names = dimensions(outputs);
        double[] variances = machines.stream().mapToDouble(Regression::variance).toArray();
        double[][] values = new double[batch.size()][names.length];
        for (int dimension = 0; dimension < names.length; dimension++) {
            double[] predicted = machines.get(dimension).predict(batch.rows());
            for (int row = 0; row < predicted.length; row++) {
                values[row][dimension] = predicted[row];
            }
        }
        List<Prediction<Regressor>> predictions = new ArrayList<>();
        for (int row = 0; row < batch.size(); row++) {
            predictions.add(new Prediction<>(
                    new Regressor(names, values[row], variances),
                    batch.usedFeatures().get(row),
                    batch.examples().get(row)));
        }
        return predictions;
    }

    @Override
    public String onnxScores(
            List<Model> machines, ImmutableOutputInfo<Regressor> outputs, Graph graph, String features) {
        List<String> names = List.of(dimensions(outputs));
        List<String> values = new ArrayList<>();
        for (int id = 0; id < outputs.size(); id++) {
            Model machine = machines.get(names.indexOf(outputs.getOutput(id).getNames()[0]));
            values.add(new Scores(graph, TrainedModel.of(machine).parts(), features).decisions());
        }
        return graph.join(values);
    }

    /** The variance of the Laplace distribution that the errors follow, or Tribuo's NaN if none was fitted. */
    private static double variance(Model machine) {
        boolean fitted = TrainedModel.of(machine).parts().calibration().isPresent();
        return fitted ? 2 * machine.errorScale() * machine.errorScale() : Double.NaN;
    }

    private static String[] dimensions(ImmutableOutputInfo<Regressor> outputs) {
        return outputs.getDomain().stream()
                .map(dimension -> dimension.getNames()[0])
                .sorted()
                .toArray(String[]::new);
    }
}
