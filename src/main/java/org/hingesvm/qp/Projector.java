package org.hingesvm.qp;

import java.util.Arrays;

/**
 * Projects steps from a point, one group at a time, and lists the variables that may move.
 *
 * <p>It works on the step rather than on the new point, and with {@code g − ρq} rather than {@code
 * g}. Near a solution both are tiny beside {@code x} and {@code ρ}, and would drown in them.
 */
final class Projector {
    private static final double LEEWAY_FACTOR = 4;
    private static final double LEEWAY_DECAY = 0.7;

    /** The latest estimate of each group's ρ. That of the variables in no equality stays 0. */
    final double[] multipliers;

    private final FeasibleSet set;
    private final double[] x;
    /** How far each ρ is expected to move at most. */
    private final double[] leeway;

    private final Knapsack knapsack;
    private final int[] listed;
    private int count;
    private double rounding;

    /** Follows the array {@code x} as its owner changes it. */
    Projector(FeasibleSet set, double[] x) {
        this.set = set;
        this.x = x;
        multipliers = new double[set.equalities() + 1];
        leeway = new double[multipliers.length];
        Arrays.fill(leeway, 0, set.equalities(), Double.POSITIVE_INFINITY);
        knapsack = new Knapsack(x.length);
        listed = new int[x.length];
    }

    /**
     * Projects {@code −length · pull} onto the set, or onto its cone of feasible directions. Most
     * variables are pressed against a bound too hard for a small change of ρ to free them, so the
     * first attempt leaves them out.
     */
    void descend(int group, double[] pull, double length, boolean ontoCone) {
        double change = attempt(group, pull, length, ontoCone, leeway[group]);
        if (Math.abs(change) > leeway[group]) {
            change = attempt(group, pull, length, ontoCone, Double.POSITIVE_INFINITY);
        }
        multipliers[group] += change;
        double remembered = Double.isFinite(leeway[group]) ? LEEWAY_DECAY * leeway[group] : 0;
        leeway[group] = Math.max(LEEWAY_FACTOR * Math.abs(change), remembered);
    }

    /** Projects {@code length · direction} on some variables, so that {@code qᵀx} grows by the shortfall. */
    void follow(Variables movers, int group, double[] direction, double length, double shortfall) {
        count = 0;
        for (int k = movers.start(group); k < movers.end(group); k++) {
            list(count++, movers.index[k], length * direction[movers.index[k]]);
        }
        solve(group, shortfall);
    }

    int count() {
        return count;
    }

    int variable(int place) {
        return listed[place];
    }

    double step(int place) {
        return Vectors.clamp(knapsack.wish[place], knapsack.floor[place], knapsack.ceiling[place]);
    }

    /** Where a listed variable ends. One that ends within rounding of a bound ends on it. */
    double destination(int place) {
        int i = listed[place];
        double wish = knapsack.wish[place];
        double aboveFloor = wish - knapsack.floor[place];
        double belowCeiling = knapsack.ceiling[place] - wish;
        double room = Math.min(aboveFloor, belowCeiling);
        if (room <= 0 || room * Math.abs(knapsack.q[place]) < rounding) {
            return aboveFloor < belowCeiling ? set.lower[i] : set.upper[i];
        }
        return Vectors.clamp(x[i] + wish, set.lower[i], set.upper[i]);
    }

    /** Returns the change in ρ. The result is exact if that is within the margin. */
    private double attempt(int group, double[] pull, double length, boolean ontoCone, double margin) {
        listCandidates(group, pull, length, margin);
        for (int k = 0; ontoCone && k < count; k++) {
            knapsack.floor[k] = knapsack.floor[k] < 0 ? Double.NEGATIVE_INFINITY : 0;
            knapsack.ceiling[k] = knapsack.ceiling[k] > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        return solve(group, 0) / length;
    }

    private void listCandidates(int group, double[] pull, double length, double margin) {
        double rho = multipliers[group];
        int end = set.all.end(group);
        int candidates = 0;
        for (int k = set.all.start(group); k < end; k++) {
            int i = set.all.index[k];
            double pressure = pull[i] - rho * set.q[i];
            boolean pinned = Math.abs(pressure) > margin * Math.abs(set.q[i])
                    && x[i] == (pressure > 0 ? set.lower[i] : set.upper[i]);
            if (!pinned) {
                list(candidates++, i, -length * pressure);
            }
        }
        count = candidates;
    }

    private void list(int place, int variable, double wish) {
        listed[place] = variable;
        knapsack.wish[place] = wish;
        knapsack.floor[place] = set.lower[variable] - x[variable];
        knapsack.ceiling[place] = set.upper[variable] - x[variable];
        knapsack.q[place] = set.q[variable];
    }

    private double solve(int group, double target) {
        boolean constrained = group < set.equalities();
        double shift = constrained ? knapsack.solve(count, target) : 0;
        rounding = constrained ? knapsack.tolerance() : 0;
        return shift;
    }
}
