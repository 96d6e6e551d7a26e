package org.hingesvm.internal.cli;

import java.io.IOException;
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
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.Settings;

/** Says why a run fell short of its tolerance, how far it got and what to try. Each method returns the exit code. */
final class EarlyStop {
    private static final double SMALL_DUALITY_GAP = 1e-3;

    private EarlyStop() {}

    /**
     * Whether a stop has left a model that is not worth writing. One that knows nothing never is. One that lacks some
     * of its one-vs-one functions is better than no model, but must not replace a whole one.
     */
    static boolean isUntrained(Report report, Outputs.Output modelFile) throws IOException {
        int untrained = untrained(report);
        return untrained > 0 && (untrained == report.problems().size() || modelFile.replacesFile());
    }

    private static int untrained(Report report) {
        int count = 0;
        for (Report.Problem problem : report.problems()) {
            count += ((Fit) problem).isUntrained() ? 1 : 0;
        }
        return count;
    }

    static int ofUntrained(Report report, Console console) {
        String what = untrained(report) == report.problems().size()
                ? " before its first step, so there is no model and none was written."
                : untrainedPairs(report) + ", so the old file stays and no model was written.";
        console.warn("training " + cause(report.status()) + what + timeAdvice(report.status()));
        return ExitCode.ERROR;
    }

    private static String untrainedPairs(Report report) {
        return " with " + untrained(report) + " of its " + report.problems().size() + " one-vs-one problems not begun";
    }

    static int ofTraining(Report report, Svm svm, Console console) {
        if (report.status() == Status.CONVERGED) {
            return ExitCode.DONE;
        }
        String gap = Numbers.general(report.gap(), 3) + (report.gapCoversAllRows() ? "" : " on the rows checked");
        String reach;
        if (untrained(report) > 0) {
            reach = untrainedPairs(report) + ".\nThe model was written, but cannot tell those classes apart.";
        } else if (Settings.of(svm).probabilities() && report.gapCoversAllRows() && report.gap() <= svm.tolerance()) {
            reach = " while fitting probabilities; the model itself reached a gap of " + gap + ".\nIt was written.";
        } else {
            reach = atGap(gap, svm) + ".\nThe model was written" + quality(report);
        }
        return warn("training " + cause(report.status()) + reach, report.status(), svm, console);
    }

    /** How good the model is, where its duality gap is known. */
    private static String quality(Report report) {
        double worst = 0;
        for (Report.Problem problem : report.problems()) {
            worst = Math.max(worst, ((Fit) problem).diagnostics().dualityGap());
        }
        if (!(worst < 1)) {
            return ", but is not fully trained.";
        }
        return (worst <= SMALL_DUALITY_GAP ? ", and is nearly optimal" : ", but is not fully trained")
                + ": its duality gap is " + Numbers.general(100 * worst, 2) + "% of the objective.";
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
        console.warn(what + (isNumerical(status) ? remedies(svm) : timeAdvice(status)));
        return ExitCode.UNFINISHED;
    }

    private static String timeAdvice(Status status) {
        return status == Status.TIME_LIMIT ? " Raise --time-limit to finish." : "";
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
