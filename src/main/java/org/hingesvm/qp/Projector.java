package org.hingesvm.qp;

import java.util.Arrays;

/**
 * Projects steps from a point, one group at a time.
 *
 * <p>It works on the step rather than on the new point, and with {@code g − ρq} rather than {@code
 * g}. Near a solution both are tiny beside {@code x} and {@code ρ}, and would drown in them.
 *
 * <p>ρ changes little from one step to the next, and that settles most variables before the search for it begins. A
 * <em>pinned</em> one is pressed against its bound too hard to come off, and is left out. A <em>loose</em> one is too far
 * from its bounds to reach them, and enters through a few sums. Only the rest are entries of the knapsack.
 */
final class Projector {
    private static final double LEEWAY_FACTOR = 4;
    private static final double LEEWAY_DECAY = 0.7;
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** The latest estimate of each group's ρ. That of the variables in no equality stays 0. */
    final double[] multipliers;

    private final FeasibleSet set;
    private final double[] x;
    /** How far each ρ is expected to move at most. */
    private final double[] leeway;

    private final Knapsack knapsack;
    private final int[] entries;
    private int entryCount;
    /** Each variable's step if there were no bounds and ρ stayed as it is. */
    private final double[] wishes;
    /** How far that step ends from the bounds, less what the shift may add. It is positive for a loose variable. */
    private final double[] room;

    private Knapsack.Loose loose = Knapsack.Loose.NONE;
    private double shift;
    private double rounding;

    /** Follows the array {@code x} as its owner changes it. */
    Projector(FeasibleSet set, double[] x) {
        this.set = set;
        this.x = x;
        multipliers = new double[set.equalities() + 1];
        leeway = new double[multipliers.length];
        Arrays.fill(leeway, 0, set.equalities(), UNLIMITED);
        knapsack = new Knapsack(x.length);
        entries = new int[x.length];
        wishes = new double[x.length];
        room = new double[x.length];
    }

    /** Projects {@code −length · pull} onto the set, or onto its cone of feasible directions. */
    void descend(int group, double[] pull, double length, boolean ontoCone) {
        // Twice what the shift can be, so that no rounding carries a loose variable past a bound.
        attempt(group, pull, length, 2 * length * leeway[group], ontoCone);
        if (Math.abs(shift / length) > leeway[group] || loose.areCancelledBy(shift)) {
            attempt(group, pull, length, UNLIMITED, ontoCone);
        }
        double change = shift / length;
        multipliers[group] += change;
        double remembered = leeway[group] < UNLIMITED ? LEEWAY_DECAY * leeway[group] : 0;
        leeway[group] = Math.max(LEEWAY_FACTOR * Math.abs(change), remembered);
    }

    /** Projects {@code length · direction} on some variables, so that {@code qᵀx} grows by the shortfall. */
    void follow(Variables movers, int group, double[] direction, double length, double shortfall) {
        entryCount = 0;
        loose = Knapsack.Loose.NONE;
        int end = movers.end(group);
        for (int k = movers.start(group); k < end; k++) {
            addEntry(movers.index[k], length * direction[movers.index[k]]);
        }
        solve(group, shortfall);
    }

    /** Writes the step that a group was last projected to, for the variables that may move. */
    void writeSteps(int group, double[] steps) {
        int end = loose.count() > 0 ? set.end(group) : 0;
        for (int i = set.start(group); i < end; i++) {
            if (room[i] > 0) {
                steps[i] = wishes[i] + shift * set.q[i];
            }
        }
        for (int k = 0; k < entryCount; k++) {
            steps[entries[k]] = Vectors.clamp(knapsack.wish[k], knapsack.floor[k], knapsack.ceiling[k]);
        }
    }

    /** Writes where those variables end. One that ends within rounding of a bound ends on it. */
    void writeDestinations(int group, double[] destinations) {
        if (loose.count() > 0) {
            clipWishes(set.start(group), set.end(group), destinations);
        }
        for (int k = 0; k < entryCount; k++) {
            int i = entries[k];
            double aboveFloor = knapsack.wish[k] - knapsack.floor[k];
            double belowCeiling = knapsack.ceiling[k] - knapsack.wish[k];
            double nearest = aboveFloor < belowCeiling ? aboveFloor : belowCeiling;
            if (nearest <= 0 || nearest * Math.abs(knapsack.q[k]) < rounding) {
                destinations[i] = aboveFloor < belowCeiling ? set.lower[i] : set.upper[i];
            } else {
                destinations[i] = Vectors.clamp(x[i] + knapsack.wish[k], set.lower[i], set.upper[i]);
            }
        }
    }

    /** The result is exact if the shift turns out to be within the reach. */
    private void attempt(int group, double[] pull, double length, double reach, boolean ontoCone) {
        makeWishes(set.start(group), set.end(group), pull, multipliers[group], length);
        measureRoom(set.start(group), set.end(group), reach);
        sort(set.start(group), set.end(group), reach);
        for (int k = 0; ontoCone && k < entryCount; k++) {
            knapsack.floor[k] = knapsack.floor[k] < 0 ? -UNLIMITED : 0;
            knapsack.ceiling[k] = knapsack.ceiling[k] > 0 ? UNLIMITED : 0;
        }
        solve(group, 0);
    }

    // The next three loops are short and have no branch, so that the JIT compiler turns them into vector code.

    private void makeWishes(int from, int to, double[] pull, double rho, double length) {
        double[] q = set.q;
        for (int i = from; i < to; i++) {
            wishes[i] = length * (rho * q[i] - pull[i]);
        }
    }

    private void measureRoom(int from, int to, double reach) {
        double[] q = set.q;
        double[] lower = set.lower;
        double[] upper = set.upper;
        for (int i = from; i < to; i++) {
            room[i] = Math.min(wishes[i] - (lower[i] - x[i]), (upper[i] - x[i]) - wishes[i]) - reach * Math.abs(q[i]);
        }
    }

    private void clipWishes(int from, int to, double[] destinations) {
        double[] q = set.q;
        double[] lower = set.lower;
        double[] upper = set.upper;
        for (int i = from; i < to; i++) {
            destinations[i] = Math.max(lower[i], Math.min(upper[i], x[i] + (wishes[i] + shift * q[i])));
        }
    }

    private void sort(int from, int to, double reach) {
        int count = 0;
        double along = 0;
        double magnitude = 0;
        double squares = 0;
        double wishSquares = 0;
        int unsettled = 0;
        for (int i = from; i < to; i++) {
            double q = set.q[i];
            double wish = wishes[i];
            if (room[i] > 0) {
                count++;
                along += q * wish;
                magnitude += Math.abs(q * wish);
                squares += q * q;
                wishSquares += wish * wish;
            } else {
                entries[unsettled++] = i;
            }
        }
        loose = new Knapsack.Loose(count, along, magnitude, squares, wishSquares);
        enterUnpinned(unsettled, reach);
    }

    private void enterUnpinned(int unsettled, double reach) {
        entryCount = 0;
        for (int k = 0; k < unsettled; k++) {
            int i = entries[k];
            double doubt = reach * Math.abs(set.q[i]);
            if (!((x[i] == set.lower[i] && wishes[i] < -doubt) || (x[i] == set.upper[i] && wishes[i] > doubt))) {
                addEntry(i, wishes[i]);
            }
        }
    }

    private void addEntry(int variable, double wish) {
        entries[entryCount] = variable;
        knapsack.wish[entryCount] = wish;
        knapsack.floor[entryCount] = set.lower[variable] - x[variable];
        knapsack.ceiling[entryCount] = set.upper[variable] - x[variable];
        knapsack.q[entryCount++] = set.q[variable];
    }

    private void solve(int group, double target) {
        boolean constrained = group < set.equalities();
        shift = constrained ? knapsack.solve(entryCount, loose, target) : 0;
        rounding = constrained ? knapsack.tolerance() : 0;
    }
}
