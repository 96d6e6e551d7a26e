package org.hingesvm.internal.cli;

import java.io.IOException;
import java.util.List;
import org.hingesvm.SvmType;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.report.ClassTally;
import org.hingesvm.internal.cli.report.HeatMaps;
import org.hingesvm.internal.cli.report.JsonReports;
import org.hingesvm.internal.cli.report.PlainText;
import org.hingesvm.internal.cli.report.PointCharts;
import org.hingesvm.internal.cli.report.TableSummary;
import org.hingesvm.internal.cli.report.TargetTally;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.io.FileContent;
import org.hingesvm.internal.io.text.Tokens;
import org.hingesvm.internal.model.TrainedModel;

/** {@code hinge predict}. */
final class PredictCommand {
    private static final int LABELS_NAMED = 5;

    private final Arguments arguments;
    private final Console console;
    private final Inputs inputs;
    private final Outputs.Output output;
    private final Extras extras;

    PredictCommand(Arguments arguments, Console console) throws IOException {
        this.arguments = arguments;
        this.console = console;
        inputs = new Inputs(arguments, console);
        Outputs outputs = new Outputs(arguments, console, arguments.files().subList(0, 2));
        output = outputs.reservePredictions();
        extras = new Extras(arguments, outputs, console);
    }

    int run() throws IOException {
        WarmUp warmUp = WarmUp.forPrediction(arguments.files().subList(0, 2));
        TrainedModel model = inputs.model(arguments.files().get(1));
        boolean probabilities = arguments.isOn(Option.WRITE_PROBABILITIES);
        if (probabilities
                && !model.hasProbabilities()
                && !model.parts().calibration().isPresent()) {
            throw new IllegalArgumentException(
                    "the model has no probabilities; train it with -b 1, or leave out -b 1 here");
        }
        Examples data = inputs.dataFor(model.parts().names(), arguments.files().get(0));
        output.requireReplaceable(FileContent.PREDICTIONS, Predictions.shapes(model, data));
        String filled = data.table() == null ? "" : TableSummary.ofFilled(data.table());
        if (!filled.isEmpty()) {
            console.note(filled);
        }
        if (model.type().isRegression()) {
            predictTargets(warmUp.chooseBackend(model, data), data, probabilities);
        } else {
            predictClasses(warmUp.chooseBackend(model, data), data, probabilities);
        }
        return ExitCode.DONE;
    }

    private void predictClasses(TrainedModel model, Examples data, boolean probabilities) throws IOException {
        Predictions predictions = Predictions.of(model, data, probabilities, arguments.isOn(Option.DECISION_VALUES));
        ClassTally tally = new ClassTally(model, data, predictions.values());
        write(predictions, model, data);
        if (tally.unseenRows() > 0) {
            warnOfUnseen(tally, model.type());
        }
        if (tally.rows() > 0) {
            console.summary(LibsvmLines.ofPrediction(tally));
        }
        tellUnscored(data.size(), tally.rows());
        if (extras.wantsAny()) {
            extras.report(() -> JsonReports.ofClasses(data, tally));
            if (tally.rows() > 0) {
                extras.plot(() -> HeatMaps.confusion(tally));
            }
        }
    }

    private void predictTargets(TrainedModel model, Examples data, boolean errorScale) throws IOException {
        if (arguments.isOn(Option.DECISION_VALUES)) {
            console.warn("--decision-values has no effect on a regression, whose prediction is its decision value");
        }
        Predictions predictions = Predictions.of(model, data, false, false);
        TargetTally tally = TargetTally.of(data, predictions.values());
        write(predictions, model, data);
        if (errorScale) {
            console.summary(LibsvmLines.ofErrorScale(model.errorScale()));
        }
        if (tally.rows() > 0) {
            console.summary(LibsvmLines.ofPrediction(tally.errors()));
        }
        tellUnscored(data.size(), tally.rows());
        extras.report(() -> JsonReports.ofRegression(data, tally));
        if (tally.rows() > 0) {
            extras.plot(() -> PointCharts.predictedAgainstActual(tally));
        }
    }

    private void write(Predictions predictions, TrainedModel model, Examples data) throws IOException {
        if (arguments.isOn(Option.CSV) || arguments.has(Option.KEEP_COLUMN)) {
            output.write(new CsvPredictions(model, predictions, data.origin().kept())::write);
        } else {
            output.write(predictions::write);
        }
    }

    private void warnOfUnseen(ClassTally tally, SvmType type) {
        List<String> unseen = tally.unseen();
        String labels = String.join(", ", unseen.subList(0, Math.min(LABELS_NAMED, unseen.size())))
                + (unseen.size() > LABELS_NAMED ? ", ..." : "");
        String known = type == SvmType.ONE_CLASS ? "other than 1 and -1" : "that training never saw";
        console.warn("rows with a label " + known + " (" + PlainText.of(labels) + ") count as wrong: "
                + tally.unseenRows() + " of " + tally.rows()
                + (tally.unseenRows() < tally.rows()
                        ? ""
                        : "; the model spells its classes like "
                                + Tokens.quote(tally.classes().get(0))));
    }

    private void tellUnscored(int rows, int labelled) {
        if (labelled == 0) {
            console.note("Wrote the predictions to " + output + ". The rows have no labels to score them by.");
            extras.skipPlot("the rows have no labels");
        } else if (labelled < rows) {
            console.warn("the score leaves out the rows without a label: " + (rows - labelled) + " of " + rows);
        }
    }
}
