package org.hingesvm.internal.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.Metric;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.Tuner;
import org.hingesvm.Tuning;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Choices;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.args.Value;
import org.hingesvm.internal.cli.report.Axis;
import org.hingesvm.internal.cli.report.HeatMaps;
import org.hingesvm.internal.cli.report.JsonReports;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.tune.HeldOutPredictions;

/** {@code hinge tune}. */
final class TuneCommand {
    private static final int LONGEST_AXIS = 1000;

    private final Arguments arguments;
    private final Console console;

    TuneCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    int run() throws IOException {
        ProgressLine line = new ProgressLine(console);
        Tuner tuner = tuner(line.watch(SvmOptions.read(arguments, console)));
        Inputs inputs = new Inputs(arguments, console);
        Outputs outputs = new Outputs(arguments, console, arguments.files().subList(0, 1));
        Outputs.Output modelFile = outputs.claimModel();
        Extras extras = new Extras(arguments, outputs, console);
        Examples data = inputs.data(arguments.files().get(0));

        Tuning tuning;
        try (line) {
            tuning = console.interruption.cancellable(() -> tuner.tune(data));
        }
        if (EarlyStop.isUntrained(tuning.training().report(), modelFile)) {
            if (!tuning.trials().isEmpty()) {
                tellScore(tuning);
            }
            return EarlyStop.ofUntrained(tuning.training().report(), console);
        }
        modelFile.write(tuning.training().model()::write);
        tellBest(tuning);
        console.note("Wrote the model to " + modelFile);
        extras.report(() -> JsonReports.ofTuning(data, inputs.readingTime(), tuning));
        if (Double.isFinite(tuning.best().score())) {
            extras.plot(() -> HeatMaps.scores(tuning));
        } else {
            extras.skipPlot("no setting was scored");
        }
        return EarlyStop.ofTuning(tuning, console);
    }

    private void tellScore(Tuning tuning) throws IOException {
        console.result("Best of " + tuning.trials().size() + " settings: "
                + Axis.flags(tuning.best().svm()) + "\n"
                + LibsvmLines.ofValidation(tuning.metric(), tuning.best().score()));
    }

    private void tellBest(Tuning tuning) throws IOException {
        Svm best = tuning.best().svm();
        if (tuning.trials().isEmpty()) {
            console.warn("the search stopped before it scored any setting, so the model uses " + Axis.flags(best));
            return;
        }
        tellScore(tuning);
        console.summary(LibsvmLines.ofModel(tuning.training().model()));
        for (Axis axis : List.of(Axis.COST, Axis.GAMMA)) {
            List<Double> tried = axis.valuesIn(tuning);
            int index = tried.indexOf(axis.valueIn(best));
            if (tuning.status() == Status.CONVERGED && tried.size() > 2 && (index == 0 || index == tried.size() - 1)) {
                console.note("The best " + axis.title() + " is the " + (index == 0 ? "least" : "greatest")
                        + " that was tried; " + (axis == Axis.COST ? Option.LOG2_COSTS : Option.LOG2_GAMMAS)
                        + " FROM,TO,STEP can search further.");
            }
        }
    }

    private Tuner tuner(Svm svm) {
        arguments.requireNotBoth(Option.COSTS, Option.LOG2_COSTS);
        arguments.requireNotBoth(Option.GAMMAS, Option.LOG2_GAMMAS);
        Tuner tuner = Tuner.of(svm);
        if (arguments.has(Option.COSTS) || arguments.has(Option.LOG2_COSTS)) {
            tuner = tuner.costs(axis(Option.COSTS, Option.LOG2_COSTS));
        }
        if (arguments.has(Option.GAMMAS) || arguments.has(Option.LOG2_GAMMAS)) {
            tuner = tuner.gammas(axis(Option.GAMMAS, Option.LOG2_GAMMAS));
        }
        if (arguments.has(Option.NUS)) {
            tuner = tuner.nus(arguments.get(Option.NUS).numbers());
        }
        if (arguments.has(Option.EPSILONS)) {
            tuner = tuner.epsilons(arguments.get(Option.EPSILONS).numbers());
        }
        if (arguments.has(Option.FOLDS)) {
            tuner = tuner.folds(arguments.get(Option.FOLDS).count(2));
        }
        return arguments.has(Option.METRIC) ? tuner.metric(metric(arguments.get(Option.METRIC), svm)) : tuner;
    }

    private static Metric metric(Value value, Svm svm) {
        Metric metric = Choices.constant(value, Metric.values());
        if (!HeldOutPredictions.suits(metric, svm.type())) {
            throw value.refusal(value.text()
                    + (svm.type().isRegression()
                            ? " is for classes; use mse or r2"
                            : " is for regression, which is -s 3"));
        }
        return metric;
    }

    private double[] axis(Option list, Option powers) {
        return arguments.has(list) ? arguments.get(list).numbers() : powersOfTwo(arguments.get(powers));
    }

    /** As in {@code svm-grid}, the exponents may rise or fall. */
    private static double[] powersOfTwo(Value value) {
        double[] range = value.numbers();
        if (range.length != 3 || range[2] == 0) {
            throw value.expected("FROM,TO,STEP, such as -5,15,2");
        }
        double step = Math.copySign(range[2], range[1] - range[0]);
        double count = Math.floor((range[1] - range[0]) / step + 1e-9) + 1;
        if (count > LONGEST_AXIS) {
            throw value.refusal("that makes more than " + LONGEST_AXIS + " values");
        }
        double[] powers = new double[(int) count];
        Arrays.setAll(powers, index -> StrictMath.pow(2, range[0] + index * step));
        return powers;
    }
}
