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
 * The checked values behind {@link Tuner}. Each axis rises.
 *
 * @param epsilonAxis null to choose from the targets
 */
public record Grid(
        Settings settings,
        double[] costAxis,
        double[] gammaAxis,
        double @Nullable [] epsilonAxis,
        double[] nuAxis,
        int foldCount,
        Metric goal)
        implements Tuner {

    public static Grid defaults(Settings settings) {
        if (settings.type() == SvmType.ONE_CLASS) {
            throw new IllegalArgumentException(
                    "a one-class machine cannot be tuned: it has no labels to score against");
        }
        boolean regression = settings.type().isRegression();
        double[] nus = regression ? new double[] {0.2, 0.5, 0.8} : new double[] {0.05, 0.1, 0.2, 0.35, 0.5, 0.7};
        return new Grid(
                settings,
                everyOtherPower(-5, 15),
                everyOtherPower(-15, 3),
                null,
                nus,
                5,
                regression ? Metric.MSE : Metric.ACCURACY);
    }

    private static double[] everyOtherPower(int from, int to) {
        double[] powers = new double[(to - from) / 2 + 1];
        Arrays.setAll(powers, step -> Math.scalb(1.0, from + 2 * step));
        return powers;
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
        return new Grid(settings, axis("C", costs, settings::cost), gammaAxis, epsilonAxis, nuAxis, foldCount, goal);
    }

    @Override
    public Tuner gammas(double... gammas) {
        double[] axis = axis("gamma", gammas, gamma -> Require.positive("gamma", gamma));
        return new Grid(settings, costAxis, axis, epsilonAxis, nuAxis, foldCount, goal);
    }

    @Override
    public Tuner epsilons(double... epsilons) {
        double[] axis = axis("epsilon", epsilons, settings::epsilon);
        return new Grid(settings, costAxis, gammaAxis, axis, nuAxis, foldCount, goal);
    }

    @Override
    public Tuner nus(double... nus) {
        return new Grid(settings, costAxis, gammaAxis, epsilonAxis, axis("nu", nus, settings::nu), foldCount, goal);
    }

    @Override
    public Tuner folds(int folds) {
        Require.that(folds >= 2, "the number of folds must be 2 or more", folds);
        return new Grid(settings, costAxis, gammaAxis, epsilonAxis, nuAxis, folds, goal);
    }

    @Override
    public Tuner metric(Metric metric) {
        HeldOutPredictions.requireSuited(Objects.requireNonNull(metric), settings.type());
        return new Grid(settings, costAxis, gammaAxis, epsilonAxis, nuAxis, foldCount, metric);
    }
}
