package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.Formulation;

/**
 * Turns the coefficients of another problem's solution into a feasible point of this one, without a kernel value. It
 * keeps bounded variables on their bounds, since each that must move later costs a kernel row.
 */
final class FeasibleStart {
    /** Numbers this close, relative to their size, differ only by rounding. */
    private static final double SAME = 1e-9;

    /** What rounding leaves of a group's sum must not make a variable free, because free variables decide rho. */
    private static final double NEGLIGIBLE = 1e-13;

    private static final double LARGEST_GROWTH = 128;
    private static final double LARGEST_FALL = 1e6;

    private final DualProblem problem;
    private final double[] given;
    private final double[] values;

    /** Takes one coefficient for each of the problem's rows. */
    FeasibleStart(Formulation formulation, DualProblem problem, double[] coefficients) {
        this.problem = problem;
        given = new double[problem.size()];
        for (int variable = 0; variable < given.length; variable++) {
            double coefficient = coefficients[problem.rowOf(variable)];
            given[variable] = coefficient * bound(variable) > 0 ? coefficient : 0;
        }
        if (!formulation.usesCost()) {
            // The model was divided by ν-SVC's margin or by a unit of weight, which the known sum gives away.
            double factor = norm(problem.start()) / norm(given);
            Arrays.setAll(given, variable -> Double.isFinite(factor) ? factor * given[variable] : 0);
        }
        values = withinBounds();
        int[] order = scatteredOrder();
        if (formulation.type() == SvmType.NU_SVR) {
            fillBothVariables(order);
        }
        for (int group = 0; group < problem.groupCount(); group++) {
            restoreSum(group, order);
            // Lowering huge coefficients leaves their rounding error, which may be large beside those that remain.
            restoreSum(group, order);
        }
    }

    /**
     * Whether a start may grow by this factor with its bounds. The optimum stops growing once the margin is hard, and a
     * solver that comes down to it from far above keeps the start's rounding error in the equality. The ν types
     * prescribe the size of each group's sum, so their optimum is as large as any start.
     */
    static boolean mayGrow(DualProblem problem, double factor) {
        return factor <= LARGEST_GROWTH || norm(problem.start()) > 0;
    }

    /** Whether the start was so far above a solution that its rounding may have broken the equality there. */
    boolean dwarfs(double[] solution) {
        return norm(values) > LARGEST_FALL * norm(solution) && norm(solution) > 0;
    }

    double[] values() {
        return values;
    }

    /** Whether the coefficients were feasible as they came, so that a solve can only improve on them. */
    boolean isUnchanged() {
        return isWithin(2 * SAME);
    }

    /** Whether half the rows are on their far bound, and all but a tenth of the coefficients' total is as it came. */
    boolean isMostlyBoundedAsBefore() {
        int bounded = 0;
        for (int variable = 0; variable < values.length; variable++) {
            bounded += values[variable] != 0 && values[variable] == bound(variable) ? 1 : 0;
        }
        return bounded >= problem.rowCount() / 2 && isWithin(0.1);
    }

    private boolean isWithin(double fraction) {
        double[] before = problem.coefficients(given);
        double[] after = problem.coefficients(values);
        double change = 0;
        for (int row = 0; row < before.length; row++) {
            change += Math.abs(after[row] - before[row]);
        }
        return change <= fraction * norm(before);
    }

    /** The bound that is not 0. */
    private double bound(int variable) {
        return problem.upper()[variable] + problem.lower()[variable];
    }

    private static double norm(double[] numbers) {
        double norm = 0;
        for (double number : numbers) {
            norm += Math.abs(number);
        }
        return norm;
    }

    /** Each side has a factor of its own, because a class's weight may have changed. */
    private double[] withinBounds() {
        double positive = oldBoundFraction(1);
        double negative = oldBoundFraction(-1);
        double[] within = new double[given.length];
        for (int variable = 0; variable < within.length; variable++) {
            if (given[variable] != 0) {
                double own = given[variable] > 0 ? positive : negative;
                double other = given[variable] > 0 ? negative : positive;
                double value = given[variable] / (own > 0 ? own : other > 0 ? other : 1);
                within[variable] = value / bound(variable) >= 1 - SAME ? bound(variable) : value;
            }
        }
        return within;
    }

    /**
     * The old bounds of one side as a fraction of the new, or 0 if they do not show. A model does not state its C, but
     * bounded variables all have the same fraction, and free ones hardly ever do. It is 1 if the coefficients may not grow that far.
     */
    private double oldBoundFraction(int side) {
        DoubleArrayList found = new DoubleArrayList();
        for (int variable = 0; variable < given.length; variable++) {
            if (side * given[variable] > 0) {
                found.add(given[variable] / bound(variable));
            }
        }
        double[] fractions = found.toDoubleArray();
        Arrays.sort(fractions);
        int first = 0;
        int count = 0;
        for (int from = 0, to = 0; from < fractions.length; from = to) {
            while (to < fractions.length && fractions[to] <= fractions[from] * (1 + SAME)) {
                to++;
            }
            if (to - from >= count) {
                first = from;
                count = to - from;
            }
        }
        if (count > 0 && Math.abs(fractions[first] - 1) <= SAME) {
            return 1;
        }
        // Rows too far apart to interact are equal without being bounded. Then none is smaller, or many are larger.
        boolean shows = count > 1 && (fractions[first] > 1 || (first > 0 && fractions.length - first < 2 * count));
        if (!shows) {
            return 0;
        }
        return mayGrow(problem, 1 / fractions[first]) ? fractions[first] : 1;
    }

    /** Rows may be sorted, and a change that is spread over the whole data disturbs the decision function least. */
    private int[] scatteredOrder() {
        int[] order = Gather.all(values.length);
        int[] keys = new int[order.length];
        Arrays.setAll(keys, HashCommon::murmurHash3);
        IntArrays.radixSort(keys, order);
        return order;
    }

    /** What a group's variables must add to reach their sum. The sum is compensated, so a feasible point lacks next to 0. */
    private double missing(int group) {
        return Arrays.stream(Gather.all(values.length))
                .filter(variable -> problem.group()[variable] == group)
                .mapToDouble(variable -> problem.start()[variable] - values[variable])
                .sum();
    }

    /**
     * What both groups of a ν-SVR lack goes to both variables of a row, where it cancels, and the solver then finds its
     * place. An optimum with ε = 0 has such rows among the free ones, and its model shows only their sums.
     */
    private void fillBothVariables(int[] order) {
        int rows = problem.rowCount();
        double left = Math.min(missing(0), -missing(1));
        double negligible = NEGLIGIBLE * norm(problem.start());
        for (int pass = 0; pass < 2; pass++) {
            for (int index = 0; index < order.length && left > negligible; index++) {
                int row = order[index];
                if (row < rows && (pass > 0 || values[row] != 0 || values[row + rows] != 0)) {
                    double step = Math.min(left, Math.min(room(row, 1), room(row + rows, -1)));
                    move(row, 1, step);
                    move(row + rows, -1, step);
                    left -= step;
                }
            }
        }
    }

    /** The free variables share a small difference. For a larger one, variables go to a bound one by one. */
    private void restoreSum(int group, int[] order) {
        double missing = missing(group);
        double negligible = NEGLIGIBLE * norm(values) / problem.groupCount();
        if (Math.abs(missing) <= negligible || shareAmongFree(group, missing)) {
            return;
        }
        double direction = Math.signum(missing);
        double left = Math.abs(missing);
        for (Turn turn : Turn.values()) {
            for (int index = 0; index < order.length && left > negligible; index++) {
                int variable = order[index];
                if (problem.group()[variable] == group && turnOf(variable, direction) == turn) {
                    double step = Math.min(left, room(variable, direction));
                    move(variable, direction, step);
                    left -= step;
                }
            }
        }
    }

    /** Does nothing, and returns false, if that would take a variable more than halfway to a bound. */
    private boolean shareAmongFree(int group, double missing) {
        double slack = 0;
        for (int variable = 0; variable < values.length; variable++) {
            slack += problem.group()[variable] == group ? slack(variable) : 0;
        }
        boolean fits = Math.abs(missing) <= slack / 2;
        for (int variable = 0; fits && variable < values.length; variable++) {
            values[variable] += problem.group()[variable] == group ? missing * (slack(variable) / slack) : 0;
        }
        return fits;
    }

    /** Lowering a coefficient is safe under any C, so it comes first. Free variables hold the detail, so they come last. */
    private enum Turn {
        LOWER_BOUNDED,
        LOWER_FREE,
        RAISE_ZERO,
        RAISE_FREE
    }

    private Turn turnOf(int variable, double direction) {
        if (values[variable] * direction < 0) {
            return slack(variable) == 0 ? Turn.LOWER_BOUNDED : Turn.LOWER_FREE;
        }
        return values[variable] == 0 ? Turn.RAISE_ZERO : Turn.RAISE_FREE;
    }

    private double slack(int variable) {
        return Math.min(room(variable, 1), room(variable, -1));
    }

    private double room(int variable, double direction) {
        return direction > 0
                ? problem.upper()[variable] - values[variable]
                : values[variable] - problem.lower()[variable];
    }

    private void move(int variable, double direction, double step) {
        double end = direction > 0 ? problem.upper()[variable] : problem.lower()[variable];
        values[variable] = step >= room(variable, direction) ? end : values[variable] + direction * step;
    }
}
