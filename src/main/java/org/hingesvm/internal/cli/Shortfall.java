package org.hingesvm.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.hingesvm.CrossValidation;
import org.hingesvm.Kernel;
import org.hingesvm.Report;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.Tuning;
import org.hingesvm.internal.cli.report.Axis;
import org.hingesvm.internal.cli.report.Numbers;
import org.hingesvm.internal.train.Settings;

/** Says why a run fell short of its tolerance, how far it got and what to try. Each method returns the exit code. */
final class Shortfall {
    private Shortfall() {}

    /** Whether Ctrl-C came before the first step. Such a model knows nothing, and must not replace one that does. */
    static boolean isUntrained(Report report) {
        return report.status() == Status.CANCELLED && report.iterations() == 0;
    }

    static int ofUntrained(Console console) {
        console.warn("interrupted before the model was trained, so none was written");
        return ExitCode.ERROR;
    }

    static int ofTraining(Report report, Svm svm, Console console) {
        if (report.status() == Status.CONVERGED) {
            return ExitCode.DONE;
        }
        String gap = Numbers.general(report.gap(), 3) + (report.gapCoversAllRows() ? "" : " on the rows checked");
        String reach = Settings.of(svm).probabilities() && report.gapCoversAllRows() && report.gap() <= svm.tolerance()
                ? " while fitting probabilities; the model itself reached a gap of " + gap
                : atGap(gap, svm);
        return warn(
                "training " + cause(report.status()) + reach + ".\nThe model was written, but is not fully trained.",
                report.status(),
                svm,
                console);
    }

    static int ofValidation(CrossValidation validation, Svm svm, Console console) {
        Status status = validation.status();
        if (status == Status.CONVERGED) {
            return ExitCode.DONE;
        }
        boolean scored = isNumerical(status);
        // The gap can be small all the same: a stop may come between folds, and probabilities have fits of their own.
        String reach = validation.gap() > svm.tolerance()
                ? atGap(Numbers.general(validation.gap(), 3) + (scored ? " in its worst fold" : " or more"), svm)
                : "";
        String result = scored ? ".\nThe score is approximate." : ".\nThere is no score.";
        return warn("cross-validation " + cause(status) + reach + result, status, svm, console);
    }

    static int ofTuning(Tuning tuning, Console console) {
        Svm best = tuning.best().svm();
        long rough = tuning.trials().stream()
                .filter(trial -> trial.status() != Status.CONVERGED)
                .count();
        if (rough > 0) {
            console.warn(rough + " of the settings stopped short of the tolerance, so their scores are approximate");
        }
        int code = ofTraining(tuning.training().report(), best, console);
        return code != ExitCode.DONE || tuning.status() == Status.CONVERGED
                ? code
                : warn(
                        "the search " + cause(tuning.status()) + ".\nA setting that was not tried may be better.",
                        tuning.status(),
                        best,
                        console);
    }

    private static int warn(String what, Status status, Svm svm, Console console) {
        String advice = status == Status.TIME_LIMIT ? " Raise --time-limit to finish." : "";
        console.warn(what + (isNumerical(status) ? remedies(svm) : advice));
        return ExitCode.UNFINISHED;
    }

    /** Only those that these settings allow. */
    private static String remedies(Svm svm) {
        List<String> remedies = new ArrayList<>();
        if (!Settings.of(svm).scale() && svm.kernel().type() != Kernel.Type.PRECOMPUTED) {
            remedies.add("--scale");
        }
        if (Axis.COST.appliesTo(svm)) {
            remedies.add("a lower cost (-c)");
        }
        return " Try " + String.join(", ", remedies) + (remedies.isEmpty() ? "" : " or ") + "a looser tolerance (-e).";
    }

    private static String atGap(String gap, Svm svm) {
        return " at a gap of " + gap + " (the tolerance is " + Numbers.general(svm.tolerance()) + ")";
    }

    private static boolean isNumerical(Status status) {
        return status == Status.STALLED || status == Status.ITERATION_LIMIT;
    }

    private static String cause(Status status) {
        return switch (status) {
            case CONVERGED -> "converged";
            case STALLED -> "was stalled by rounding error";
            case ITERATION_LIMIT -> "gave up on a badly conditioned problem";
            case TIME_LIMIT -> "reached the time limit";
            case CANCELLED -> "was interrupted";
        };
    }
}
