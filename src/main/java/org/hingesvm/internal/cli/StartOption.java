package org.hingesvm.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hingesvm.Report;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.args.Value;
import org.hingesvm.internal.io.OutputFile;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.StartUse;
import org.hingesvm.internal.train.TrainingResult;

/** {@code --start}: reads the model, and guards its file, which may be the output too. */
final class StartOption {
    private final Arguments arguments;
    private final Console console;

    StartOption(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    /** The settings with the start, if one is named. */
    Svm addTo(Svm svm, Inputs inputs) throws IOException {
        if (!arguments.has(Option.START)) {
            return svm;
        }
        Value name = arguments.get(Option.START);
        if (name.text().isEmpty()) {
            throw name.expected("a file name");
        }
        for (Option other : List.of(Option.REPORT, Option.PLOT)) {
            if (arguments.has(other) && !arguments.get(other).text().equals(Inputs.STANDARD)) {
                OutputFile.check(Path.of(arguments.get(other).text()), path());
            }
        }
        return svm.startFrom(inputs.model(name.text()));
    }

    private Path path() {
        String name = arguments.get(Option.START).text();
        return Path.of(name.equals(Inputs.STANDARD) ? "/dev/stdin" : name);
    }

    /** Whether writing the output would replace the start. */
    boolean isReplacedBy(Outputs.Output modelFile) throws IOException {
        return arguments.has(Option.START)
                && modelFile.replacesFile()
                && Files.exists(path())
                && Files.isSameFile(path(), Path.of(modelFile.toString()));
    }

    /** Whether a stop has left nothing that is sure to be better than the start. If so, it tells the user. */
    boolean staysAfter(Training training) {
        Report report = training.report();
        StartUse use = ((TrainingResult) training).start();
        if (use == null || !Fit.isHalted(report.status()) || (use.isSurpassed() && report.iterations() > 0)) {
            return false;
        }
        boolean timed = report.status() == Status.TIME_LIMIT;
        console.warn("training " + (timed ? "reached the time limit" : "was interrupted")
                + " before it was sure to have improved on its start, so the old file stays and no model was written.\n"
                + (timed ? "Raise --time-limit, or name" : "Name") + " another output to keep an unfinished model.");
        return true;
    }

    /** Says how much of the start was of use. */
    void describe(Training training) {
        StartUse use = ((TrainingResult) training).start();
        if (use != null) {
            console.note("Found " + use.found() + " of the start model's " + use.vectors() + " support vectors");
        }
    }
}
