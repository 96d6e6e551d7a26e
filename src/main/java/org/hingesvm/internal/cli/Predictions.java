package org.hingesvm.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hingesvm.Dataset;
import org.hingesvm.internal.cli.report.PlainText;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.io.PredictionShapes;
import org.hingesvm.internal.io.text.TextOutput;
import org.hingesvm.internal.model.Predictor;
import org.hingesvm.internal.model.TrainedModel;

/** A model's answer for each row, and the file that lists them: the prediction, then probabilities, then margins. */
final class Predictions implements Predictor.Sink {
    private final TrainedModel model;
    private final Predictor predictor;
    private final double[] values;

    // Each is empty unless it was asked for.
    private final double[][] probabilities;
    private final double[][] margins;

    private Predictions(TrainedModel model, int rows, boolean withProbabilities, boolean withMargins) {
        this.model = model;
        predictor = model.predictor();
        values = new double[rows];
        probabilities = new double[withProbabilities ? rows : 0][];
        margins = new double[withMargins ? rows : 0][];
    }

    static Predictions of(TrainedModel model, Dataset data, boolean withProbabilities, boolean withMargins) {
        Predictions predictions = new Predictions(model, data.size(), withProbabilities, withMargins);
        if (withProbabilities || withMargins) {
            model.decide(data, predictions);
        } else {
            System.arraycopy(model.predict(data), 0, predictions.values, 0, data.size());
        }
        return predictions;
    }

    /** What this model's earlier predictions look like. */
    static PredictionShapes shapes(TrainedModel model, Examples data) {
        Set<String> classes = new HashSet<>();
        for (String label : model.parts().names().labels()) {
            classes.add(PlainText.of(label));
        }
        return new PredictionShapes(
                classes,
                data.origin().kept().isEmpty()
                        ? List.of()
                        : CsvPredictions.keptNames(data.origin().kept()),
                model.columnNames());
    }

    @Override
    public void accept(int row, double[] decisions) {
        if (probabilities.length > 0) {
            probabilities[row] = predictor.probabilities(decisions);
            values[row] = predictor.likeliest(decisions, probabilities[row]);
        } else {
            values[row] = predictor.prediction(decisions);
        }
        if (margins.length > 0) {
            margins[row] = decisions;
        }
    }

    double[] values() {
        return values;
    }

    void write(OutputStream stream) throws IOException {
        TextOutput output = new TextOutput(stream);
        String[] words = classWords();
        if (probabilities.length > 0) {
            output.text(model.type().isClassifier() ? "labels" : "label normal outlier");
            for (double label : model.classes()) {
                writeLabel(label, words, output.symbol(' '));
            }
            output.symbol('\n');
        }
        for (int row = 0; row < values.length; row++) {
            writeRow(row, words, output);
        }
        output.flush();
    }

    private void writeRow(int row, String[] words, TextOutput output) throws IOException {
        writeLabel(values[row], words, output);
        writeFurtherColumns(row, ' ', output);
        output.symbol('\n');
    }

    /** Writes a row's probabilities and decision values, each after a delimiter. */
    void writeFurtherColumns(int row, char delimiter, TextOutput output) throws IOException {
        if (hasProbabilities()) {
            writeNumbers(probabilities[row], delimiter, output);
        }
        if (hasDecisionValues()) {
            writeNumbers(margins[row], delimiter, output);
        }
    }

    boolean hasProbabilities() {
        return probabilities.length > 0;
    }

    boolean hasDecisionValues() {
        return margins.length > 0;
    }

    private static void writeLabel(double label, String[] words, TextOutput output) throws IOException {
        if (words.length == 0) {
            output.number(label);
        } else {
            output.text(words[(int) label]);
        }
    }

    private static void writeNumbers(double[] numbers, char delimiter, TextOutput output) throws IOException {
        for (double number : numbers) {
            output.symbol(delimiter).number(number);
        }
    }

    /** The text labels, in quotes where they would otherwise run into the next column or row. */
    private String[] classWords() {
        String[] words =
                model.type().isClassifier() ? model.parts().names().labels().toArray(new String[0]) : new String[0];
        boolean hasColumns = probabilities.length + margins.length > 0;
        for (int index = 0; index < words.length; index++) {
            String word = PlainText.of(words[index]);
            words[index] = hasColumns && word.contains(" ") ? '"' + word.replace("\"", "\"\"") + '"' : word;
        }
        return words;
    }
}
