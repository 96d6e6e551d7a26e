package org.hingesvm.internal.tune;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hingesvm.Metric;
import org.hingesvm.Status;
import org.hingesvm.SvmType;
import org.hingesvm.Training;
import org.hingesvm.Tuning;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.Fitter;
import org.hingesvm.internal.train.Run;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.Trainer;
import org.hingesvm.internal.train.TrainingSet;
import org.hingesvm.internal.train.Warnings;

/**
 * Scores a grid one gamma at a time. All the folds and costs of a gamma share a kernel matrix, and each cost starts
 * from the solution of the one below.
 */
public final class GridSearch {
    private static final double[] EPSILON_FRACTIONS = {0.01, 0.1, 0.3};

    /** The search leaves the rest of a time limit to the final training. */
    private static final int SEARCH_PERCENT = 80;

    private final Grid grid;
    private final Settings settings;
    private final TrainingSet set;
    private final Run run;
    private final List<Formulation> formulations = new ArrayList<>();
    private final double[] gammas;

    private GridSearch(Grid grid, Examples data, Run run) {
        this.grid = grid;
        this.run = run;
        settings = grid.settings();
        set = new TrainingSet(settings, data, run);
        gammas = settings.kernel().hasGamma() ? grid.gammaAxis() : new double[1];
        Formulation base = settings.formulation();
        for (double nu : base.usesNu() ? feasibleNus() : new double[] {base.nu()}) {
            for (double epsilon : base.type() == SvmType.EPSILON_SVR ? epsilons() : new double[] {base.epsilon()}) {
                for (double cost : base.usesCost() ? grid.costAxis() : new double[] {base.cost()}) {
                    formulations.add(new Formulation(base.type(), cost, nu, epsilon));
                }
            }
        }
    }

    public static Tuning run(Grid grid, Examples data) {
        try (Run run = new Run(grid.settings())) {
            return new GridSearch(grid, data, run).searchAndTrain();
        }
    }

    private double[] feasibleNus() {
        set.requireFeasible(grid.nuAxis()[0]);
        return Arrays.stream(grid.nuAxis()).filter(set::isFeasible).toArray();
    }

    private double[] epsilons() {
        double[] given = grid.epsilonAxis();
        if (given != null) {
            return given;
        }
        double variance = set.targetVariance();
        return Arrays.stream(EPSILON_FRACTIONS)
                .map(fraction -> fraction * Math.sqrt(variance))
                .distinct()
                .toArray();
    }

    private Tuning searchAndTrain() {
        int folds = grid.goal() == Metric.AUC ? Validator.foldsForRanking(set, grid.foldCount()) : grid.foldCount();
        Validator validator = new Validator(set, folds, run);
        run.expectProblems(
                ((long) gammas.length * formulations.size() * validator.foldCount() + 1) * set.functionCount());
        run.log("searching %d settings on %d folds", gammas.length * formulations.size(), validator.foldCount());
        run.endPhase("prepare");
        Duration limit = settings.timeLimit();
        Resources resources = limit == null
                ? run.resources()
                : run.resources().within(limit.dividedBy(100).multipliedBy(SEARCH_PERCENT));
        List<GridPoint> points = search(validator, resources);
        run.endPhase("search");

        List<GridPoint> scored =
                points.stream().filter(point -> !Fit.isHalted(point.status())).toList();
        Status searchStatus =
                points.stream().map(GridPoint::status).filter(Fit::isHalted).reduce(Status.CONVERGED, Fit::worse);
        GridPoint best = scored.stream().min(bestFirst()).orElse(new GridPoint(fallback(), Double.NaN, searchStatus));
        if (settings.type().isRegression()) {
            double error = grid.goal() == Metric.MSE ? best.score() : (1 - best.score()) * set.targetVariance();
            Warnings.ofRegression(best.svm(), set, error, run);
        }
        Training training = Trainer.train(best.svm(), set, run);
        return new TuningResult(
                Fit.worse(searchStatus, training.report().status()), grid.goal(), List.copyOf(scored), best, training);
    }

    /** The point to train if none was scored: the gamma nearest to the machine's own, and the middle of the rest. */
    private Settings fallback() {
        double nearest = gammas[0];
        double own = set.settings().kernel().gamma();
        for (double gamma : gammas) {
            nearest = Math.abs(Math.log(gamma / own)) < Math.abs(Math.log(nearest / own)) ? gamma : nearest;
        }
        return at(nearest, formulations.get(formulations.size() / 2));
    }

    private List<GridPoint> search(Validator validator, Resources resources) {
        GridPoint[][] byGamma = new GridPoint[gammas.length][];
        int threads = resources.workers().count();
        if (Policy.searchesSideBySide(gammas.length, threads, set.rows().length)) {
            Resources each = resources.sharedBy(threads);
            resources
                    .workers()
                    .forEach(gammas.length, (index, worker) -> byGamma[index] = score(gammas[index], validator, each));
        } else {
            Arrays.setAll(byGamma, index -> score(gammas[index], validator, resources));
        }
        return Arrays.stream(byGamma).flatMap(Arrays::stream).toList();
    }

    private GridPoint[] score(double gamma, Validator validator, Resources resources) {
        Settings searched = at(gamma, settings.formulation()).edited(draft -> draft.probabilities = false);
        List<HeldOutPredictions> results = validator.validate(searched, formulations, resources);
        GridPoint[] points = new GridPoint[results.size()];
        for (int index = 0; index < points.length; index++) {
            HeldOutPredictions result = results.get(index);
            points[index] =
                    new GridPoint(at(gamma, formulations.get(index)), result.score(grid.goal()), result.status());
            if (run.logs() && !Fit.isHalted(result.status())) {
                run.log(
                        "%s %.6g at %s",
                        grid.goal(), points[index].score(), Fitter.describe(formulations.get(index), searched));
            }
        }
        return points;
    }

    private Settings at(double gamma, Formulation formulation) {
        return settings.edited(draft -> {
            draft.kernel = settings.kernel().withGamma(gamma);
            draft.cost = formulation.cost();
            draft.nu = formulation.nu();
            draft.epsilon = formulation.epsilon();
        });
    }

    private Comparator<GridPoint> bestFirst() {
        // NaN sorts last either way.
        double sign = grid.goal() == Metric.MSE ? 1 : -1;
        return Comparator.<GridPoint>comparingDouble(point -> sign * point.score())
                .thenComparingDouble(point -> point.svm().cost())
                .thenComparingDouble(point -> point.svm().kernel().gamma());
    }
}
