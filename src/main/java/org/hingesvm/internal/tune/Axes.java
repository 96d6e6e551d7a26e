package org.hingesvm.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Spread;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.TrainingSet;

/** The values that a search may try on some data. An axis that the machine does not have holds one value. */
final class Axes {
    private static final double[] EPSILON_FRACTIONS = {0.01, 0.1, 0.3};
    private static final double[] CLASSIFIER_NUS = {0.05, 0.1, 0.2, 0.35, 0.5, 0.7};
    private static final double[] REGRESSION_NUS = {0.2, 0.5, 0.8};

    /** Up to this many rows a setting costs so little that axes that follow the data have factors of 2, and not 4. */
    private static final int FEW_ROWS = 1000;

    private final Settings settings;
    private final double likelyCost;
    private final double likelyGamma;
    private final double[] gammas;
    private final double[] nus;
    private final double[] epsilons;
    private final double[] costs;

    /** An index into each axis. */
    record Point(int gamma, int nu, int epsilon, int cost) {}

    /** Takes all the data, and the part of it that is searched. */
    Axes(Grid grid, TrainingSet whole, TrainingSet searched) {
        Settings asked = grid.settings();
        double deviation = Math.sqrt(whole.targetVariance());
        // Dividing the targets by their deviation is the same as multiplying C, ε and the tolerance by it.
        double unit = asked.type().isRegression() && deviation > 0 ? deviation : 1;
        settings = grid.followsData() ? asked.edited(draft -> draft.tolerance *= unit / narrowing(whole)) : asked;

        // The kernel is then neither flat nor a spike, and an error costs about as much as the margin.
        Spread spread = searched.spread();
        Kernel.Type family = asked.kernel().type();
        likelyGamma = spread.inverse(family == Kernel.Type.GAUSSIAN ? spread.variance() : spread.squaredNorm());
        double meanWeight = Arrays.stream(whole.rows())
                .mapToDouble(whole.data()::weight)
                .average()
                .orElse(1);
        double perKernel = family == Kernel.Type.LINEAR ? spread.inverse(spread.variance()) : 1;
        likelyCost = unit * powerOfTwoNear(2 * perKernel / meanWeight);

        int step = searched.rows().length <= FEW_ROWS ? 1 : 2;
        Formulation base = asked.formulation();
        gammas = asked.kernel().hasGamma() ? gammas(grid, whole, step) : new double[1];
        nus = base.usesNu() ? feasibleNus(grid, whole, searched) : new double[] {base.nu()};
        epsilons = base.type() == SvmType.EPSILON_SVR ? epsilons(grid, deviation) : new double[] {base.epsilon()};
        costs = base.usesCost() ? costs(grid, step) : new double[] {base.cost()};
    }

    /** The factor that training itself puts on the tolerance for narrow targets, which the unit already allows for. */
    private static double narrowing(TrainingSet set) {
        DoubleSummaryStatistics targets =
                Arrays.stream(set.rows()).mapToDouble(set.data()::label).summaryStatistics();
        double span = targets.getMax() - targets.getMin();
        return set.settings().type().isRegression() ? TrainingSet.toleranceForSpan(1, span) : 1;
    }

    private double[] gammas(Grid grid, TrainingSet whole, int step) {
        double[] given = grid.gammaAxis();
        if (given != null) {
            return given;
        }
        if (grid.settings().gammaScale()) {
            return new double[] {whole.settings().kernel().gamma()};
        }
        return grid.followsData() ? powers(powerOfTwoNear(likelyGamma), -10, 10, step) : powers(1, -15, 3, 2);
    }

    private double[] costs(Grid grid, int step) {
        double[] given = grid.costAxis();
        if (given != null) {
            return given;
        }
        return grid.followsData()
                ? Arrays.stream(powers(likelyCost, -8, 10, step))
                        .map(cost -> Math.min(cost, Settings.LARGEST_COST))
                        .distinct()
                        .toArray()
                : powers(1, -5, 15, 2);
    }

    private static double[] feasibleNus(Grid grid, TrainingSet whole, TrainingSet searched) {
        double[] given = grid.nuAxis();
        double[] nus = given != null ? given : whole.settings().type().isRegression() ? REGRESSION_NUS : CLASSIFIER_NUS;
        whole.requireFeasible(nus[0]);
        searched.requireFeasible(nus[0]);
        return Arrays.stream(nus)
                .filter(nu -> whole.isFeasible(nu) && searched.isFeasible(nu))
                .toArray();
    }

    private static double[] epsilons(Grid grid, double deviation) {
        double[] given = grid.epsilonAxis();
        return given != null
                ? given
                : Arrays.stream(EPSILON_FRACTIONS)
                        .map(fraction -> fraction * deviation)
                        .distinct()
                        .toArray();
    }

    private static double[] powers(double unit, int from, int to, int step) {
        double[] powers = new double[(to - from) / step + 1];
        Arrays.setAll(powers, index -> Math.scalb(unit, from + step * index));
        return powers;
    }

    private static double powerOfTwoNear(double value) {
        return Math.scalb(1.0, Math.max(-500, Math.min(500, Math.getExponent(value * Math.sqrt(2)))));
    }

    /** Every point, by gamma and last by C. */
    List<Point> all() {
        List<Point> points = new ArrayList<>();
        for (int gamma = 0; gamma < gammas.length; gamma++) {
            for (int nu = 0; nu < nus.length; nu++) {
                for (int epsilon = 0; epsilon < epsilons.length; epsilon++) {
                    for (int cost = 0; cost < costs.length; cost++) {
                        points.add(new Point(gamma, nu, epsilon, cost));
                    }
                }
            }
        }
        return points;
    }

    /** The best guess before any is scored. */
    Point start() {
        return new Point(nearest(gammas, likelyGamma), nus.length / 2, epsilons.length / 2, nearest(costs, likelyCost));
    }

    private static int nearest(double[] axis, double value) {
        int index = 0;
        while (index + 1 < axis.length && Math.sqrt(axis[index]) * Math.sqrt(axis[index + 1]) < value) {
            index++;
        }
        return index;
    }

    /** The number of indices along each axis that make a factor of about 4, or a sixth of the values of ν or ε. */
    Point stride() {
        return new Point(stride(gammas), Math.max(1, nus.length / 6), Math.max(1, epsilons.length / 6), stride(costs));
    }

    private static int stride(double[] axis) {
        double span = StrictMath.log(axis[axis.length - 1] / axis[0]);
        long indices = axis.length == 1 ? 1 : Math.round((axis.length - 1) * StrictMath.log(4) / span);
        return (int) Math.max(1, Math.min(axis.length / 2, indices));
    }

    /** The point at these indices, or the nearest on the edge. */
    Point clamped(int gamma, int nu, int epsilon, int cost) {
        return new Point(clamp(gamma, gammas), clamp(nu, nus), clamp(epsilon, epsilons), clamp(cost, costs));
    }

    private static int clamp(int index, double[] axis) {
        return Math.max(0, Math.min(axis.length - 1, index));
    }

    List<Double> costValues() {
        return Arrays.stream(costs).boxed().toList();
    }

    List<Double> gammaValues() {
        return Arrays.stream(gammas).boxed().toList();
    }

    boolean hasCost() {
        return settings.formulation().usesCost();
    }

    Settings at(Point point) {
        return settings.edited(draft -> {
            draft.kernel = settings.kernel().withGamma(gammas[point.gamma]);
            draft.nu = nus[point.nu];
            draft.epsilon = epsilons[point.epsilon];
            draft.cost = costs[point.cost];
        });
    }
}
