package org.hingesvm.internal.cli;

import java.io.IOException;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.tune.RegressionErrors;

/** {@code hinge predict}. */
final class PredictCommand {
    private final Arguments arguments;
    private final Console console;

    PredictCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    int run() throws IOException {
        Inputs inputs = new Inputs(arguments, console);
        Outputs outputs = new Outputs(arguments, console, arguments.files().subList(0, 2));
        Outputs.Output output = outputs.claim(arguments.files().get(2));
        TrainedModel model =
                TrainedModel.of(new TrainedModel(inputs.model(arguments.files().get(1))).withThreads(inputs.threads()));
        boolean probabilities = arguments.isOn(Option.WRITE_PROBABILITIES);
        if (probabilities && !model.hasProbabilities()) {
            throw new IllegalArgumentException("the model has no probabilities; train it with -b 1");
        }
        Examples data = inputs.dataFor(model.parts().names(), arguments.files().get(0));
        Predictions predictions = Predictions.of(model, data, probabilities, arguments.isOn(Option.DECISION_VALUES));
        output.write(predictions::write);
        if (model.type().isRegression()) {
            RegressionErrors errors = RegressionErrors.of(data.labels(), predictions.values(), data::weight);
            console.summary("Mean squared error = " + Numbers.general(errors.meanSquared())
                    + " (regression)\nSquared correlation coefficient = " + Numbers.general(errors.squaredCorrelation())
                    + " (regression)\n");
        } else {
            ClassTally tally = new ClassTally(model, data, predictions.values());
            console.summary("Accuracy = " + Numbers.general(100.0 * tally.right() / tally.rows()) + "% ("
                    + tally.right() + "/" + tally.rows() + ") (classification)\n");
        }
        return ExitCode.DONE;
    }
}
