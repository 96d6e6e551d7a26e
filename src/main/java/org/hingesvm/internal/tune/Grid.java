package org.hingesvm.internal.tune;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.hingesvm.Metric;
import org.hingesvm.SvmType;
import org.hingesvm.Tuner;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.train.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The checked values behind {@link Tuner}. Each axis rises, and is null where it has its default.
 *
 * @param sampleRows about the most rows to search on
 * @param followsData whether the default axes and a regression's tolerance take their units from the data
 */
public record Grid(
        Settings settings,
        double @Nullable [] costAxis,
        double @Nullable [] gammaAxis,
        double @Nullable [] epsilonAxis,
        double @Nullable [] nuAxis,
        int foldCount,
        Metric goal,
        Search method,
        int sampleRows,
        boolean followsData)
        implements Tuner {

    /** Five folds of a dozen settings take seconds on so many rows, and their score is good to about a point. */
    private static final int AUTO_SAMPLE = 5000;

    public static Grid defaults(Settings settings) {
        if (settings.type() == SvmType.ONE_CLASS) {
            throw new IllegalArgumentException(
                    "a one-class machine cannot be tuned: it has no labels to score against");
        }
        Metric goal = settings.type().isRegression() ? Metric.MSE : Metric.ACCURACY;
        return new Grid(settings, null, null, null, null, 5, goal, Search.GRID, Integer.MAX_VALUE, false);
    }

    public static Grid auto(Settings settings) {
        int folds = defaults(settings).foldCount;
        Metric goal = settings.type().isRegression() ? Metric.R2 : Metric.ACCURACY;
        return new Grid(settings, null, null, null, null, folds, goal, Search.CLIMB, AUTO_SAMPLE, true);
    }

    /** Sorts an axis, after showing each value to a check that throws. */
    private static double[] axis(String name, double[] values, DoubleConsumer check) {
        if (values.length == 0) {
            throw new IllegalArgumentException("the search needs at least one value of " + name);
        }
        double[] axis = Arrays.stream(values).sorted().distinct().toArray();
        Arrays.stream(axis).forEach(check);
        return axis;
    }

    @Override
    public Tuner costs(double... costs) {
        return withAxes(axis("C", costs, settings::cost), gammaAxis, epsilonAxis, nuAxis);
    }

    @Override
    public Tuner gammas(double... gammas) {
        return withAxes(
                costAxis, axis("gamma", gammas, gamma -> Require.positive("gamma", gamma)), epsilonAxis, nuAxis);
    }

    @Override
    public Tuner epsilons(double... epsilons) {
        return withAxes(costAxis, gammaAxis, axis("epsilon", epsilons, settings::epsilon), nuAxis);
    }

    @Override
    public Tuner nus(double... nus) {
        return withAxes(costAxis, gammaAxis, epsilonAxis, axis("nu", nus, settings::nu));
    }

    @Override
    public Tuner folds(int folds) {
        Require.that(folds >= 2, "the number of folds must be 2 or more", folds);
        return withPlan(folds, goal, method, sampleRows);
    }

    @Override
    public Tuner metric(Metric metric) {
        HeldOutPredictions.requireSuited(Objects.requireNonNull(metric), settings.type());
        return withPlan(foldCount, metric, method, sampleRows);
    }

    @Override
    public Tuner search(Search search) {
        return withPlan(foldCount, goal, Objects.requireNonNull(search), sampleRows);
    }

    @Override
    public Tuner sample(int rows) {
        Require.that(rows >= Sampling.LEAST_OF_A_CLASS, "a sample must have 20 rows or more", rows);
        return withPlan(foldCount, goal, method, rows);
    }

    private Grid withAxes(
            double @Nullable [] costs,
            double @Nullable [] gammas,
            double @Nullable [] epsilons,
            double @Nullable [] nus) {
        return new Grid(settings, costs, gammas, epsilons, nus, foldCount, goal, method, sampleRows, followsData);
    }

    private Grid withPlan(int folds, Metric metric, Search search, int rows) {
        return new Grid(settings, costAxis, gammaAxis, epsilonAxis, nuAxis, folds, metric, search, rows, followsData);
    }
}
