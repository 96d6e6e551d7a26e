package org.hingesvm.internal.qp;

import java.util.Arrays;

/**
 * Projects steps from a point, one group at a time.
 *
 * <p>It works on the step rather than on the new point, and with {@code g − ρq} rather than {@code
 * g}. Near a solution both are tiny beside {@code x} and {@code ρ}, and would drown in them.
 *
 * <p>ρ changes little from one step to the next, and that settles most variables before the search for it begins. A
 * <em>binding</em> one has too large a multiplier to leave its bound, and is left out. An <em>interior</em> one is too far
 * from its bounds to reach them, and enters through a few sums. Only the rest are entries of the knapsack.
 */
final class Projector {
    private static final double CHANGE_FACTOR = 4;
    private static final double CHANGE_DECAY = 0.7;
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** The latest estimate of each group's ρ. That of the variables in no equality stays 0. */
    final double[] multipliers;

    private final FeasibleSet set;
    private final double[] x;
    /** How far each ρ is expected to move at most. */
    private final double[] maxChange;

    private final Knapsack knapsack;
    private final int[] entries;
    private int entryCount;
    /** Each variable's step if there were no bounds and ρ stayed as it is. */
    private final double[] targets;
    /** How far that step ends from the bounds, less what the shift may add. It is positive for an interior variable. */
    private final double[] clearance;

    private Knapsack.Interior interior = Knapsack.Interior.NONE;
    private double shift;
    private double rounding;

    /** Follows the array {@code x} as its owner changes it. */
    Projector(FeasibleSet set, double[] x) {
        this.set = set;
        this.x = x;
        multipliers = new double[set.equalities() + 1];
        maxChange = new double[multipliers.length];
        Arrays.fill(maxChange, 0, set.equalities(), UNLIMITED);
        knapsack = new Knapsack(x.length);
        entries = new int[x.length];
        targets = new double[x.length];
        clearance = new double[x.length];
    }

    /** Projects {@code −length · g} onto the set, or onto its cone of feasible directions. */
    void descend(int group, double[] g, double length, boolean ontoCone) {
        // Twice what the shift can be, so that no rounding carries an interior variable past a bound.
        attempt(group, g, length, 2 * length * maxChange[group], ontoCone);
        if (Math.abs(shift / length) > maxChange[group] || interior.areCancelledBy(shift)) {
            attempt(group, g, length, UNLIMITED, ontoCone);
        }
        double change = shift / length;
        multipliers[group] += change;
        double remembered = maxChange[group] < UNLIMITED ? CHANGE_DECAY * maxChange[group] : 0;
        maxChange[group] = Math.max(CHANGE_FACTOR * Math.abs(change), remembered);
    }

    /** Projects {@code length · direction} on some variables, so that {@code qᵀx} grows by the residual. */
    void follow(IndexSet indices, int group, double[] direction, double length, double residual) {
        entryCount = 0;
        interior = Knapsack.Interior.NONE;
        int end = indices.end(group);
        for (int k = indices.start(group); k < end; k++) {
            addEntry(indices.index[k], length * direction[indices.index[k]]);
        }
        solve(group, residual);
    }

    /** Writes the step that a group was last projected to, for the variables that may move. */
    void writeSteps(int group, double[] steps) {
        int end = interior.count() > 0 ? set.end(group) : 0;
        for (int i = set.start(group); i < end; i++) {
            if (clearance[i] > 0) {
                steps[i] = targets[i] + shift * set.q[i];
            }
        }
        for (int k = 0; k < entryCount; k++) {
            steps[entries[k]] = Vectors.clamp(knapsack.target[k], knapsack.lower[k], knapsack.upper[k]);
        }
    }

    /** Writes where those variables end. One that ends within rounding of a bound ends on it. */
    void writeDestinations(int group, double[] destinations) {
        if (interior.count() > 0) {
            clipTargets(set.start(group), set.end(group), destinations);
        }
        for (int k = 0; k < entryCount; k++) {
            int i = entries[k];
            double aboveLower = knapsack.target[k] - knapsack.lower[k];
            double belowUpper = knapsack.upper[k] - knapsack.target[k];
            double nearest = aboveLower < belowUpper ? aboveLower : belowUpper;
            if (nearest <= 0 || nearest * Math.abs(knapsack.q[k]) < rounding) {
                destinations[i] = aboveLower < belowUpper ? set.lower[i] : set.upper[i];
            } else {
                destinations[i] = Vectors.clamp(x[i] + knapsack.target[k], set.lower[i], set.upper[i]);
            }
        }
    }

    /** The result is exact if the shift turns out to be within {@code maxShift}. */
    private void attempt(int group, double[] g, double length, double maxShift, boolean ontoCone) {
        computeTargets(set.start(group), set.end(group), g, multipliers[group], length);
        measureClearance(set.start(group), set.end(group), maxShift);
        classify(set.start(group), set.end(group), maxShift);
        for (int k = 0; ontoCone && k < entryCount; k++) {
            knapsack.lower[k] = knapsack.lower[k] < 0 ? -UNLIMITED : 0;
            knapsack.upper[k] = knapsack.upper[k] > 0 ? UNLIMITED : 0;
        }
        solve(group, 0);
    }

    // The next three loops are short and have no branch, so that the JIT compiler turns them into vector code.

    private void computeTargets(int from, int to, double[] g, double rho, double length) {
        double[] q = set.q;
        for (int i = from; i < to; i++) {
            targets[i] = length * (rho * q[i] - g[i]);
        }
    }

    private void measureClearance(int from, int to, double maxShift) {
        double[] q = set.q;
        double[] lower = set.lower;
        double[] upper = set.upper;
        for (int i = from; i < to; i++) {
            clearance[i] = Math.min(targets[i] - (lower[i] - x[i]), (upper[i] - x[i]) - targets[i])
                    - maxShift * Math.abs(q[i]);
        }
    }

    private void clipTargets(int from, int to, double[] destinations) {
        double[] q = set.q;
        double[] lower = set.lower;
        double[] upper = set.upper;
        for (int i = from; i < to; i++) {
            destinations[i] = Math.max(lower[i], Math.min(upper[i], x[i] + (targets[i] + shift * q[i])));
        }
    }

    private void classify(int from, int to, double maxShift) {
        int count = 0;
        double along = 0;
        double magnitude = 0;
        double squares = 0;
        double targetSquares = 0;
        int unsettled = 0;
        for (int i = from; i < to; i++) {
            double q = set.q[i];
            double target = targets[i];
            if (clearance[i] > 0) {
                count++;
                along += q * target;
                magnitude += Math.abs(q * target);
                squares += q * q;
                targetSquares += target * target;
            } else {
                entries[unsettled++] = i;
            }
        }
        interior = new Knapsack.Interior(count, along, magnitude, squares, targetSquares);
        enterNonBinding(unsettled, maxShift);
    }

    private void enterNonBinding(int unsettled, double maxShift) {
        entryCount = 0;
        for (int k = 0; k < unsettled; k++) {
            int i = entries[k];
            double margin = maxShift * Math.abs(set.q[i]);
            if (!((x[i] == set.lower[i] && targets[i] < -margin) || (x[i] == set.upper[i] && targets[i] > margin))) {
                addEntry(i, targets[i]);
            }
        }
    }

    private void addEntry(int variable, double target) {
        entries[entryCount] = variable;
        knapsack.target[entryCount] = target;
        knapsack.lower[entryCount] = set.lower[variable] - x[variable];
        knapsack.upper[entryCount] = set.upper[variable] - x[variable];
        knapsack.q[entryCount++] = set.q[variable];
    }

    private void solve(int group, double rightSide) {
        boolean constrained = group < set.equalities();
        shift = constrained ? knapsack.solve(entryCount, interior, rightSide) : 0;
        rounding = constrained ? knapsack.tolerance : 0;
    }
}
