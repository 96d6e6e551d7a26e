package org.hingesvm.internal.tune;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hingesvm.Metric;
import org.hingesvm.Status;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.Fitter;
import org.hingesvm.internal.train.Run;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.TrainingSet;
import org.hingesvm.internal.tune.Axes.Point;
import org.jspecify.annotations.Nullable;

/**
 * Scores points of a grid, each once, and keeps the results. The points of one gamma share a kernel matrix, and each
 * cost starts from the solution of the one below.
 */
final class Trials implements Climb.Losses {
    private static final Comparator<Point> GRID_ORDER = Comparator.comparingInt(Point::gamma)
            .thenComparingInt(Point::nu)
            .thenComparingInt(Point::epsilon)
            .thenComparingInt(Point::cost);

    private final Axes axes;
    private final Metric goal;
    private final TrainingSet set;
    private final Validator validator;
    private final Run run;
    private final Resources resources;
    private final double baseline;
    private final Map<Point, GridPoint> scored = new TreeMap<>(GRID_ORDER);
    private Status status = Status.CONVERGED;
    private @Nullable Point best;
    private @Nullable HeldOutPredictions bestPredictions;

    Trials(Axes axes, Grid grid, TrainingSet set, Run run, Resources resources) {
        this.axes = axes;
        this.set = set;
        this.run = run;
        this.resources = resources;
        goal = grid.goal();
        int folds = goal == Metric.AUC ? Validator.foldsForRanking(set, grid.foldCount()) : grid.foldCount();
        validator = new Validator(set, folds, run);
        baseline = HeldOutPredictions.ofConstant(set).score(goal);
    }

    @Override
    public boolean score(List<Point> points) {
        Map<Integer, List<Point>> byGamma = new TreeMap<>();
        List<Point> fresh = points.stream()
                .filter(point -> !scored.containsKey(point))
                .distinct()
                .sorted(GRID_ORDER)
                .toList();
        for (Point point : fresh) {
            byGamma.computeIfAbsent(point.gamma(), gamma -> new ArrayList<>()).add(point);
        }
        if (!fresh.isEmpty()) {
            run.expectProblems((long) fresh.size() * validator.foldCount() * set.functionCount());
            run.log("searching %d settings on %d folds", fresh.size(), validator.foldCount());
            validator.validate(byGamma.values().stream().map(this::request).toList(), resources);
        }
        return status() == Status.CONVERGED;
    }

    private Validator.Request request(List<Point> points) {
        Settings settings = axes.at(points.get(0)).edited(draft -> draft.probabilities = false);
        List<Formulation> formulations =
                points.stream().map(point -> axes.at(point).formulation()).toList();
        return new Validator.Request(settings, formulations, (result, index) -> keep(points.get(index), result));
    }

    private void keep(Point point, HeldOutPredictions result) {
        GridPoint trial = new GridPoint(axes.at(point), result.score(goal), result.status());
        synchronized (this) {
            if (Fit.isHalted(trial.status())) {
                status = Fit.worse(status, trial.status());
                return;
            }
            scored.put(point, trial);
            if (best == null || bestFirst().compare(point, best) < 0) {
                best = point;
                bestPredictions = result;
            }
        }
        if (run.logs()) {
            run.log(
                    "%s %.6g at %s",
                    goal, trial.score(), Fitter.describe(trial.svm().formulation(), trial.svm()));
        }
    }

    private Comparator<Point> bestFirst() {
        // NaN sorts last either way.
        double sign = goal == Metric.MSE ? 1 : -1;
        return Comparator.<Point>comparingDouble(point -> sign * trial(point).score())
                .thenComparingInt(Point::cost)
                .thenComparing(GRID_ORDER);
    }

    private GridPoint trial(Point point) {
        return Objects.requireNonNull(scored.get(point));
    }

    @Override
    public double loss(Point point) {
        return lossOf(trial(point).score());
    }

    private double lossOf(double score) {
        return Double.isNaN(score) ? Double.POSITIVE_INFINITY : goal == Metric.MSE ? score : Math.max(0, 1 - score);
    }

    @Override
    public boolean isTrivial(double loss) {
        // The best of a few guesses on n rows is within about three standard errors.
        return loss >= lossOf(baseline) * (1 - Math.min(0.5, 0.02 + 3 / Math.sqrt(set.rows().length)));
    }

    /** Why the search was cut short, or else CONVERGED. */
    synchronized Status status() {
        return status;
    }

    /** In the grid's order. */
    List<GridPoint> all() {
        return List.copyOf(scored.values());
    }

    /** The start, without a score, if none was scored. */
    GridPoint best() {
        return best == null ? new GridPoint(axes.at(axes.start()), Double.NaN, status()) : trial(best);
    }

    @Nullable
    HeldOutPredictions bestPredictions() {
        return bestPredictions;
    }

    double baseline() {
        return baseline;
    }
}
