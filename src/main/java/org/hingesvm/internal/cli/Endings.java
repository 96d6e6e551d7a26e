package org.hingesvm.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hingesvm.Model;
import org.hingesvm.Report;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.hingesvm.internal.train.Settings;

/** What {@code train} and {@code tune} do with a training: where its model goes, and what is said of it. */
final class Endings {
    private Endings() {}

    /** The second file name, or LIBSVM's default for it. */
    static String modelName(List<String> files) {
        if (files.size() > 1) {
            return files.get(1);
        }
        if (files.get(0).equals(Inputs.STANDARD)) {
            throw new IllegalArgumentException("name the MODEL file too: standard input has no name to lend it");
        }
        return Path.of(files.get(0)).getFileName() + ".model";
    }

    /** The lines that scripts read from {@code svm-train}. */
    static String summary(Training training) {
        Model model = training.model();
        StringBuilder lines = new StringBuilder();
        int function = 0;
        for (Report.Part part : training.report().parts()) {
            lines.append(part.status() == Status.CONVERGED ? "optimization finished" : "optimization stopped")
                    .append(", #iter = " + part.iterations())
                    .append("\nobj = " + Numbers.fixed(part.objective(), 6))
                    .append(", rho = " + Numbers.fixed(-model.bias(function++), 6))
                    .append("\nnSV = " + part.supportVectors() + ", nBSV = " + part.boundedSupportVectors() + "\n");
        }
        return lines + "Total nSV = " + model.supportVectorCount() + "\n";
    }

    static void writeModel(Training training, Outputs.Output output, Console console) throws IOException {
        output.write(training.model()::write);
        if (!console.isQuiet()) {
            console.summary(summary(training));
            console.note("Wrote the model to " + output);
        }
    }

    /** Warns if a training fell short of the tolerance, and returns the exit code. */
    static int conclude(Report report, Svm svm, Console console) {
        if (report.status() == Status.CONVERGED) {
            return ExitCode.DONE;
        }
        String gap = (report.gapCoversAllRows() ? "" : "at least ") + Numbers.general(report.gap(), 3);
        String reach = report.gapCoversAllRows() && report.gap() <= svm.tolerance()
                ? " while fitting probabilities; the model itself reached a gap of " + gap
                : " at a gap of " + gap + ", short of the tolerance " + Numbers.general(svm.tolerance());
        console.warn(cause(report.status()) + reach + ".\nThe model is usable, but not the best one. "
                + advice(report.status(), svm));
        return ExitCode.UNFINISHED;
    }

    static String cause(Status status) {
        return switch (status) {
            case CONVERGED -> "training converged";
            case STALLED -> "rounding error stalled training";
            case ITERATION_LIMIT -> "training gave up on a badly conditioned problem";
            case TIME_LIMIT -> "the time limit stopped training";
            case CANCELLED -> "training was interrupted";
        };
    }

    static String advice(Status status, Svm svm) {
        if (status == Status.STALLED || status == Status.ITERATION_LIMIT) {
            return Settings.of(svm).scale()
                    ? "Try a lower cost (-c) or a looser tolerance (-e)."
                    : "Try --scale, a lower cost (-c) or a looser tolerance (-e).";
        }
        return status == Status.TIME_LIMIT ? "Raise --time-limit to finish." : "Run it again to finish.";
    }
}
