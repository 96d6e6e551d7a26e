package org.hingesvm.internal.cli;

import java.io.IOException;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Tuner;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.report.HeatMaps;
import org.hingesvm.internal.cli.report.JsonReports;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.train.Rescaling;
import org.hingesvm.internal.train.Task;
import org.hingesvm.internal.tune.Grid;
import org.hingesvm.internal.tune.HeldOutPredictions;
import org.hingesvm.internal.tune.TuningResult;

/** {@code hinge tune}, and {@code hinge auto}, which is the same with defaults that follow the data. */
final class TuneCommand {
    private final Arguments arguments;
    private final Console console;
    private final boolean auto;
    private final SearchOptions options;
    private final SearchSummary summary;
    private final ProgressLine line;

    TuneCommand(Arguments arguments, Console console, boolean auto) {
        this.arguments = arguments;
        this.console = console;
        this.auto = auto;
        options = new SearchOptions(arguments);
        summary = new SearchSummary(console, auto);
        line = new ProgressLine(console);
    }

    int run() throws IOException {
        double holdout = options.holdout();
        Grid given = auto ? null : search(SvmOptions.read(arguments, console));
        Inputs inputs = new Inputs(arguments, console);
        Outputs outputs = new Outputs(arguments, console, arguments.files().subList(0, 1));
        Outputs.Output modelFile = outputs.claimModel();
        Extras extras = new Extras(arguments, outputs, console);
        String file = arguments.files().get(0);
        Examples data = auto ? inputs.dataWithoutIds(file) : inputs.data(file);
        Grid grid = given == null ? searchSuitedTo(data) : given;
        List<Dataset> parts = holdout > 0 ? data.split(holdout, grid.settings().seed()) : List.of(data);

        TuningResult tuning;
        try (line) {
            tuning = (TuningResult) console.interruption.cancellable(() -> grid.tune(parts.get(0)));
        }
        if (EarlyStop.isUntrained(tuning.training().report(), modelFile)) {
            summary.tellBest(tuning);
            return EarlyStop.ofUntrained(tuning.training().report(), console);
        }
        modelFile.write(tuning.training().model()::write);
        HeldOutPredictions heldOut =
                holdout > 0 ? HeldOutPredictions.ofHoldout(tuning, Examples.of(parts.get(1))) : null;
        summary.tell(tuning, heldOut);
        console.note("Wrote the model to " + modelFile);
        extras.report(() -> JsonReports.ofTuning(auto ? "auto" : "tune", data, inputs.readingTime(), tuning, heldOut));
        if (Double.isFinite(tuning.best().score())) {
            extras.plot(() -> HeatMaps.scores(tuning));
        } else {
            extras.skipPlot("no setting was scored");
        }
        return EarlyStop.ofTuning(tuning, console);
    }

    private Grid searchSuitedTo(Examples data) {
        Task task = options.task(data);
        SvmType type = task.isRegression() ? SvmType.EPSILON_SVR : SvmType.C_SVC;
        Grid grid = search(SvmOptions.read(arguments, console, type, Rescaling.suitedTo(data)));
        boolean guessed = !arguments.has(Option.TYPE) && !arguments.has(Option.METRIC);
        summary.tellPlan(task, guessed && data.labelNames().isEmpty(), grid.settings());
        return grid;
    }

    private Grid search(Svm svm) {
        Grid grid = unwatchedSearch(svm);
        boolean mayBeLong = grid.method() == Tuner.Search.GRID && !console.isQuiet();
        return unwatchedSearch(mayBeLong ? svm.onProgress(line.andThen(new LongGridNote(console))) : line.watch(svm));
    }

    private Grid unwatchedSearch(Svm svm) {
        return (Grid) options.apply(auto ? Tuner.auto(svm) : Tuner.of(svm), svm);
    }
}
