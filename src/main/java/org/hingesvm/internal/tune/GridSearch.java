package org.hingesvm.internal.tune;

import java.time.Duration;
import java.util.List;
import org.hingesvm.Metric;
import org.hingesvm.Training;
import org.hingesvm.Tuner;
import org.hingesvm.Tuning;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.Run;
import org.hingesvm.internal.train.Trainer;
import org.hingesvm.internal.train.TrainingSet;
import org.hingesvm.internal.train.Warnings;

/** Scores all of a grid or climbs it, on the data or on a sample, and then trains the best point on all the data. */
public final class GridSearch {
    /** The search leaves the rest of a time limit to the final training. */
    private static final int SEARCH_PERCENT = 80;

    /** After a sample, that training is the larger job. */
    private static final int SAMPLED_SEARCH_PERCENT = 50;

    private GridSearch() {}

    public static Tuning run(Grid grid, Examples data) {
        try (Run run = new Run(grid.settings())) {
            TrainingSet whole = new TrainingSet(grid.settings(), data, run);
            boolean sampled = whole.rows().length > grid.sampleRows();
            TrainingSet searched = sampled ? whole.part(Sampling.sample(whole, grid.sampleRows()), run) : whole;
            Axes axes = new Axes(grid, whole, searched);
            Resources resources = within(sampled ? SAMPLED_SEARCH_PERCENT : SEARCH_PERCENT, grid, run);
            Trials trials = new Trials(axes, grid, searched, run, resources);
            run.expectProblems(whole.functionCount());
            run.endPhase("prepare");

            if (grid.method() == Tuner.Search.CLIMB) {
                Climb.run(axes, trials);
            } else {
                trials.score(axes.all());
            }
            run.endPhase("search");

            GridPoint best = trials.best();
            if (grid.settings().type().isRegression()) {
                double error =
                        grid.goal() == Metric.MSE ? best.score() : (1 - best.score()) * searched.targetVariance();
                Warnings.ofRegression(best.svm(), searched, error, run);
            }
            Training training = Trainer.train(best.svm(), whole, run);
            return new TuningResult(
                    Fit.worse(trials.status(), training.report().status()),
                    grid.goal(),
                    List.copyOf(trials.all()),
                    best,
                    training,
                    trials.baseline(),
                    trials.bestPredictions(),
                    searched.rows().length,
                    whole.rows().length,
                    axes.costValues(),
                    axes.gammaValues());
        }
    }

    private static Resources within(int percent, Grid grid, Run run) {
        Duration limit = grid.settings().timeLimit();
        return limit == null
                ? run.resources()
                : run.resources().within(limit.dividedBy(100).multipliedBy(percent));
    }
}
