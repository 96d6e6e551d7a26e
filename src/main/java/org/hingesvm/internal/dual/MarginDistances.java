package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * How far each row's gradient must change before the row wants to move. It is 0 for a row that is free or wants to now.
 *
 * <p>The distance is from the multiplier that most free variables agree on. The extremes would not do: at a warm start a
 * few new rows put them so far apart that every row lies between them.
 */
final class MarginDistances {
    /** A cold start of a ν type has a free variable too, whose gradient says nothing. */
    private static final int LEAST_FREE = 3;

    private final double[] distances;
    private final double[] sorted;

    /** Every product must be up to date. In a group with too few free variables, all distances are 0. */
    MarginDistances(DualState state) {
        DualProblem problem = state.problem();
        double[] multipliers = new double[problem.groupCount()];
        Arrays.setAll(multipliers, group -> medianOfFree(state, group));
        distances = new double[problem.rowCount()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        for (int variable = 0; variable < problem.size(); variable++) {
            double reduced = state.negativeGradient(variable) - multipliers[problem.group()[variable]];
            double value = state.values()[variable];
            double toRise = value < problem.upper()[variable] ? -reduced : Double.POSITIVE_INFINITY;
            double toFall = value > problem.lower()[variable] ? reduced : Double.POSITIVE_INFINITY;
            double distance = Math.min(toRise, toFall);
            int row = problem.rowOf(variable);
            distances[row] = Math.min(distances[row], distance > 0 ? distance : 0);
        }
        sorted = distances.clone();
        Arrays.sort(sorted);
    }

    private static double medianOfFree(DualState state, int group) {
        DoubleArrayList negativeGradients = new DoubleArrayList();
        for (int variable = 0; variable < state.values().length; variable++) {
            if (state.isFree(variable) && state.problem().group()[variable] == group) {
                negativeGradients.add(state.negativeGradient(variable));
            }
        }
        negativeGradients.unstableSort(null);
        return negativeGradients.size() < LEAST_FREE
                ? Double.NaN
                : negativeGradients.getDouble(negativeGradients.size() / 2);
    }

    /** The number of rows at a distance of 0. */
    int moving() {
        int count = 0;
        while (count < sorted.length && sorted[count] == 0) {
            count++;
        }
        return count;
    }

    /** Whether a row is one of so many nearest rows, or ties with one. */
    boolean isAmongNearest(int row, int count) {
        return distances[row] <= sorted[Math.min(count, sorted.length) - 1];
    }
}
