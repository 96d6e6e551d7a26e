package org.hingesvm.internal.cli;

import java.io.IOException;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.Metric;
import org.hingesvm.Status;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.report.Axis;
import org.hingesvm.internal.cli.report.Numbers;
import org.hingesvm.internal.cli.report.PlainText;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.Task;
import org.hingesvm.internal.tune.Confusion;
import org.hingesvm.internal.tune.HeldOutPredictions;
import org.hingesvm.internal.tune.TuningResult;
import org.jspecify.annotations.Nullable;

/** What {@code tune} and {@code auto} print of a search. Only {@code auto} puts the score in its context. */
final class SearchSummary {
    /** Classes are unbalanced if the largest is this many times the smallest. */
    private static final double UNBALANCED = 1.5;

    private static final int MOST_RECALLS = 12;

    private final Console console;
    private final boolean auto;

    SearchSummary(Console console, boolean auto) {
        this.console = console;
        this.auto = auto;
    }

    /** What was chosen from the data, before the search. */
    void tellPlan(Task task, boolean couldBeOther, Settings settings) {
        String other = task.isRegression() ? "; -s 0 takes them as classes" : "; -s 3 takes them as quantities";
        boolean hasFractions = task.equals(Task.FRACTIONS);
        console.note((task.isRegression() ? "Regression" : "Classification") + ", because " + task.reason()
                + (couldBeOther && !hasFractions ? other : "") + ".");
        String features = switch (settings.rescaling()) {
            case NONE -> "The features are taken as they are";
            case RANGE -> "The features are scaled into [-1, 1] (--scale)";
            case STANDARD -> "The features are standardised (--standardize)";
        };
        console.note(features + (task.isRegression() ? ", and the search follows the targets' deviation." : "."));
    }

    void tellBest(TuningResult tuning) throws IOException {
        if (tuning.trials().isEmpty()) {
            return;
        }
        if (tuning.searchedRows() < tuning.trainedRows()) {
            console.note("The search and its scores used " + tuning.searchedRows()
                    + " rows (--sample), and the model all " + tuning.trainedRows() + ".");
        }
        console.result("Best of " + tuning.trials().size() + " settings: "
                + Axis.flags(tuning.best().svm()) + "\n"
                + LibsvmLines.ofValidation(tuning.metric(), tuning.best().score()));
    }

    /** Takes the held-out rows' predictions, if there are any. */
    void tell(TuningResult tuning, @Nullable HeldOutPredictions holdout) throws IOException {
        tellBest(tuning);
        HeldOutPredictions validation = tuning.validation();
        if (validation == null) {
            console.warn("the search stopped before it scored any setting, so the model uses "
                    + Axis.flags(tuning.best().svm()));
        } else if (auto && !Double.isNaN(tuning.best().score())) {
            if (tuning.best().svm().type().isRegression()) {
                tellErrors(tuning, validation);
            } else {
                tellClasses(tuning, validation.classNames(), validation.confusion());
            }
        }
        if (holdout != null) {
            console.result("Holdout " + LibsvmLines.ofScore(tuning.metric(), holdout.score(tuning.metric())) + " ("
                    + holdout.rowCount() + " rows that neither the search nor the model saw)\n");
        }
        if (validation != null) {
            console.summary(LibsvmLines.ofModel(tuning.training().model()));
            tellEdges(tuning);
        }
    }

    private void tellErrors(TuningResult tuning, HeldOutPredictions validation) throws IOException {
        double error = validation.score(Metric.MSE);
        // The mean's R2 is 0 but for rounding.
        double baseline = tuning.metric() == Metric.R2 ? 0 : tuning.baseline();
        console.summary("Baseline " + LibsvmLines.ofScore(tuning.metric(), baseline) + " (always guessing the mean)\n"
                + "Root mean squared error = " + Numbers.general(Math.sqrt(error), 4) + ", against "
                + Numbers.general(Math.sqrt(error / (1 - validation.score(Metric.R2))), 4) + " for the mean\n");
    }

    private void tellClasses(TuningResult tuning, List<String> names, Confusion confusion) throws IOException {
        List<Integer> bySize = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparingDouble(each -> -confusion.support(each)))
                .toList();
        console.summary("Baseline " + LibsvmLines.ofScore(tuning.metric(), tuning.baseline()) + " (always guessing "
                + PlainText.of(names.get(bySize.get(0))) + ")\n");
        if (names.size() > 1 && tuning.best().score() <= tuning.baseline()) {
            console.warn("the model scores no better than always guessing the largest class");
        }
        DoubleSummaryStatistics sizes =
                bySize.stream().mapToDouble(confusion::support).summaryStatistics();
        if (sizes.getMax() < UNBALANCED * sizes.getMin()) {
            return;
        }
        List<Integer> worst = bySize.stream()
                .sorted(Comparator.comparingDouble(confusion::recall))
                .limit(MOST_RECALLS)
                .toList();
        for (int each : bySize.stream().filter(worst::contains).toList()) {
            console.summary("Recall of " + PlainText.of(names.get(each)) + " = "
                    + Numbers.general(100 * confusion.recall(each), 3) + "% ("
                    + Numbers.general(100 * confusion.support(each) / sizes.getSum(), 3) + "% of the rows)\n");
        }
        if (names.size() > MOST_RECALLS) {
            console.note("Those are the lowest recalls of " + names.size() + " classes; --report has all.");
        }
        if (confusion.recall(worst.get(0)) < 0.5 && tuning.metric() == Metric.ACCURACY) {
            console.note("If small classes matter as much, give --class-weight balanced --metric balanced-accuracy.");
        }
    }

    private void tellEdges(TuningResult tuning) {
        if (tuning.status() == Status.CONVERGED && !Double.isNaN(tuning.best().score())) {
            tellEdge(tuning, Axis.COST, tuning.costs(), Option.LOG2_COSTS);
            tellEdge(tuning, Axis.GAMMA, tuning.gammas(), Option.LOG2_GAMMAS);
        }
    }

    private void tellEdge(TuningResult tuning, Axis axis, List<Double> values, Option option) {
        int index = values.indexOf(axis.valueIn(tuning.best().svm()));
        if (values.size() > 2 && (index == 0 || index == values.size() - 1)) {
            console.note("The best " + axis.title() + " is the " + (index == 0 ? "least" : "greatest")
                    + " that was tried; " + option + " FROM,TO,STEP can search further.");
        }
    }
}
