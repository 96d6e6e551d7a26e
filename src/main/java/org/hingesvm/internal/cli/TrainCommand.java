package org.hingesvm.internal.cli;

import java.io.IOException;
import org.hingesvm.CrossValidation;
import org.hingesvm.Metric;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.report.GapTrace;
import org.hingesvm.internal.cli.report.JsonReports;
import org.hingesvm.internal.cli.report.PointCharts;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.tune.RegressionErrors;

/** {@code hinge train}. */
final class TrainCommand {
    private final Arguments arguments;
    private final Console console;
    private final Svm svm;
    private final Inputs inputs;
    private final Outputs outputs;
    private final Extras extras;

    TrainCommand(Arguments arguments, Console console) throws IOException {
        this.arguments = arguments;
        this.console = console;
        svm = SvmOptions.read(arguments, console);
        inputs = new Inputs(arguments, console);
        outputs = new Outputs(arguments, console, arguments.files().subList(0, 1));
        extras = new Extras(arguments, outputs, console);
    }

    int run() throws IOException {
        return arguments.has(Option.CROSS_VALIDATE) ? crossValidate() : train();
    }

    private int train() throws IOException {
        Outputs.Output modelFile = outputs.claimModel();
        WarmUp warmUp = WarmUp.forTraining(svm, arguments.files().get(0));
        StartOption start = new StartOption(arguments, console);
        Svm started = start.addTo(svm, inputs);
        Examples data = inputs.data(arguments.files().get(0));

        GapTrace trace = new GapTrace();
        Training training;
        try (ProgressLine line = new ProgressLine(console)) {
            Svm ready = warmUp.chooseBackend(started, data, 1);
            Svm watched = extras.wantsPlot() ? ready.onProgress(line.andThen(trace)) : line.watch(ready);
            training = console.interruption.cancellable(() -> watched.train(data));
        }
        if (start.isReplacedBy(modelFile)) {
            if (start.staysAfter(training)) {
                return ExitCode.ERROR;
            }
        } else if (EarlyStop.isUntrained(training.report(), modelFile)) {
            return EarlyStop.ofUntrained(training.report(), console);
        }
        modelFile.write(training.model()::write);
        if (!console.isQuiet()) {
            start.describe(training);
            console.summary(LibsvmLines.ofTraining(training));
            console.note("Wrote the model to " + modelFile);
        }
        if (extras.wantsAny()) {
            extras.report(() -> JsonReports.ofTraining(svm, data, inputs.readingTime(), training));
            extras.plot(() -> PointCharts.convergence(trace, training.report(), svm.tolerance()));
        }
        return EarlyStop.ofTraining(training.report(), svm, console);
    }

    private int crossValidate() throws IOException {
        int folds = arguments.get(Option.CROSS_VALIDATE).count(2);
        if (arguments.files().size() > 1) {
            console.warn("-v writes no model, so " + arguments.files().get(1) + " is not written");
        }
        if (arguments.has(Option.START)) {
            console.warn("--start has no effect with -v: a fold must not know the rows that it holds out");
        }
        extras.skipPlot("-v trains no single model to draw");
        WarmUp warmUp = WarmUp.forTraining(svm, arguments.files().get(0));
        Examples data = inputs.data(arguments.files().get(0));
        Svm ready = warmUp.chooseBackend(svm, data, folds);
        if (folds > data.size()) {
            console.warn("there are more folds than rows, so one row is left out at a time");
        }
        CrossValidation validation;
        try (ProgressLine line = new ProgressLine(console)) {
            validation =
                    console.interruption.cancellable(() -> line.watch(ready).crossValidate(data, folds));
        }
        if (!Fit.isHalted(validation.status())) {
            console.result(
                    svm.type().isRegression()
                            ? LibsvmLines.ofValidation(
                                    RegressionErrors.of(data.labels(), validation.predictions(), data::weight))
                            : LibsvmLines.ofValidation(Metric.ACCURACY, validation.score(Metric.ACCURACY)));
        }
        extras.report(() -> JsonReports.ofValidation(svm, data, folds, validation));
        return EarlyStop.ofValidation(validation, svm, console);
    }
}
