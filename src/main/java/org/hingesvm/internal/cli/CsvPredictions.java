package org.hingesvm.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hingesvm.SvmType;
import org.hingesvm.internal.cli.report.ModelDescription;
import org.hingesvm.internal.data.Origin;
import org.hingesvm.internal.io.PredictionShapes;
import org.hingesvm.internal.io.table.CellNumbers;
import org.hingesvm.internal.io.text.TextOutput;
import org.hingesvm.internal.io.text.Tokens;
import org.hingesvm.internal.model.TrainedModel;

/** Predictions as CSV: the kept columns, the prediction, and then any probabilities and decision values. */
final class CsvPredictions {
    private final TrainedModel model;
    private final Predictions predictions;
    private final List<Origin.TextColumn> kept;

    CsvPredictions(TrainedModel model, Predictions predictions, List<Origin.TextColumn> kept) {
        this.model = model;
        this.predictions = predictions;
        this.kept = kept;
    }

    /** The names of the kept columns in the header, where each gives way to a name of our own. */
    static List<String> keptNames(List<Origin.TextColumn> kept) {
        Set<String> names = new LinkedHashSet<>();
        for (Origin.TextColumn column : kept) {
            String name = asText(column.name());
            while (PredictionShapes.isOwnColumn(name) || names.contains(name)) {
                name = "input_".concat(name);
            }
            names.add(name);
        }
        return List.copyOf(names);
    }

    void write(OutputStream stream) throws IOException {
        TextOutput output = new TextOutput(stream);
        output.text(header().stream().map(CsvPredictions::quoted).collect(Collectors.joining(",")))
                .symbol('\n');
        List<String> classes = model.type().isClassifier()
                ? model.parts().names().labels().stream()
                        .map(label -> quoted(asText(label)))
                        .toList()
                : List.of();
        double[] values = predictions.values();
        for (int row = 0; row < values.length; row++) {
            for (Origin.TextColumn column : kept) {
                output.text(quoted(asText(column.cells().get(row)))).symbol(',');
            }
            if (classes.isEmpty()) {
                output.number(values[row]);
            } else {
                output.text(classes.get((int) values[row]));
            }
            predictions.writeFurtherColumns(row, ',', output);
            output.symbol('\n');
        }
        output.flush();
    }

    private List<String> header() {
        List<String> names = new ArrayList<>(keptNames(kept));
        names.add(PredictionShapes.PREDICTION);
        boolean oneClass = model.type() == SvmType.ONE_CLASS;
        if (predictions.hasProbabilities()) {
            List<String> classes = oneClass
                    ? List.of("normal", "outlier")
                    : Arrays.stream(model.classes()).mapToObj(model::labelText).toList();
            classes.forEach(label -> names.add(PredictionShapes.PROBABILITY + label));
        }
        if (predictions.hasDecisionValues()) {
            List<List<String>> pairs =
                    oneClass ? List.of(List.of("normal", "outlier")) : ModelDescription.classPairs(model);
            pairs.forEach(pair -> names.add(PredictionShapes.DECISION + String.join("_vs_", pair)));
        }
        return names;
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. A signed number is no formula. */
    private static String asText(String cell) {
        String start = Tokens.trim(cell);
        boolean runs = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
        return runs && !CellNumbers.looksNumeric(start) ? "'".concat(cell) : cell;
    }

    /** Also quotes what a spreadsheet in another locale would divide, since a formula could start there. */
    private static String quoted(String cell) {
        boolean plain = !cell.isEmpty() && cell.chars().noneMatch(symbol -> ",;\"\t\r\n".indexOf(symbol) >= 0);
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }
}
