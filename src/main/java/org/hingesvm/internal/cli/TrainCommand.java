package org.hingesvm.internal.cli;

import java.io.IOException;
import org.hingesvm.CrossValidation;
import org.hingesvm.Metric;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.tune.RegressionErrors;

/** {@code hinge train}. */
final class TrainCommand {
    private final Arguments arguments;
    private final Console console;
    private final Svm svm;
    private final Inputs inputs;
    private final Outputs outputs;

    TrainCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        svm = SvmOptions.read(arguments, console);
        inputs = new Inputs(arguments, console);
        outputs = new Outputs(arguments, console, arguments.files().subList(0, 1));
    }

    int run() throws IOException {
        return arguments.has(Option.CROSS_VALIDATE) ? crossValidate() : train();
    }

    private int train() throws IOException {
        Outputs.Output modelFile = outputs.claim(Endings.modelName(arguments.files()));
        Examples data = inputs.data(arguments.files().get(0));
        Training training;
        try (ProgressLine line = new ProgressLine(console)) {
            Svm watched = line.isVisible() ? svm.onProgress(line) : svm;
            training = console.interruption.cancellable(() -> watched.train(data));
        }
        Endings.writeModel(training, modelFile, console);
        return Endings.conclude(training.report(), svm, console);
    }

    private int crossValidate() throws IOException {
        int folds = arguments.get(Option.CROSS_VALIDATE).count(2);
        Examples data = inputs.data(arguments.files().get(0));
        CrossValidation validation;
        try (ProgressLine line = new ProgressLine(console)) {
            Svm watched = line.isVisible() ? svm.onProgress(line) : svm;
            validation = console.interruption.cancellable(() -> watched.crossValidate(data, folds));
        }
        if (svm.type().isRegression()) {
            RegressionErrors errors = RegressionErrors.of(data.labels(), validation.predictions(), data::weight);
            console.result("Cross Validation Mean squared error = " + Numbers.general(errors.meanSquared())
                    + "\nCross Validation Squared correlation coefficient = "
                    + Numbers.general(errors.squaredCorrelation()) + "\n");
        } else {
            console.result(
                    "Cross Validation Accuracy = " + Numbers.general(100 * validation.score(Metric.ACCURACY)) + "%\n");
        }
        return validation.status() == Status.CONVERGED ? ExitCode.DONE : ExitCode.UNFINISHED;
    }
}
