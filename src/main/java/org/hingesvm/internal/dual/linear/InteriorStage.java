package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.newton.Bounds;
import org.hingesvm.internal.newton.Mehrotra;
import org.hingesvm.internal.parallel.Halt;

/** Solves a linear dual by the interior point method, and moves the result onto the bounds. */
final class InteriorStage {
    private static final int LONGEST_PATH = 300;

    /** A longer path on a working set shows that the estimate was far off. */
    private static final int LONGEST_PARTIAL_PATH = 60;

    /** Rounding has taken over once this many long steps have failed to halve the gap. */
    private static final int PATIENCE = 4;

    private static final double LONG_STEP = 0.5;

    /** Points are moved onto the bounds and tested once that should disturb the gradient by less than this many targets. */
    private static final double WORTH_TESTING = 10;

    /** The first working set holds the variables whose pressure is within this many uncertainties of zero. */
    private static final double FIRST_REACH = 2;

    private static final int PARTIAL_ATTEMPTS = 4;

    private final double target;
    private final Goal goal;
    private final Resources resources;
    private Point point;
    private long iterations;

    InteriorStage(Point start, double target, Goal goal, Resources resources) {
        this.target = target;
        this.goal = goal;
        this.resources = resources;
        point = start;
    }

    Stage solveWhole() {
        followCentralPath(point.movable(), Estimate.blank(point), LONGEST_PATH);
        return new Stage(point, iterations);
    }

    /** Holds the variables that the estimate presses hard against their bounds, and takes in any that then object. */
    Stage solveAround(Estimate estimate) {
        double[] taken = new double[point.values.length];
        double reach = FIRST_REACH * estimate.uncertainty();
        for (int attempt = 0; attempt < PARTIAL_ATTEMPTS; attempt++) {
            takeUndecided(estimate.pressures(), reach, taken);
            int[] working = point.withRoomToMove(Gather.nonZeroPlaces(taken));
            if (!followCentralPath(working, estimate, LONGEST_PARTIAL_PATH)) {
                break;
            }
            if (point.gap() <= Math.max(target, point.gapAmong(working))) {
                return new Stage(point, iterations);
            }
            takeUndecided(point.pressures(), 0, taken);
            reach *= 2;
        }
        return resources.halt().requested() ? new Stage(point, iterations) : solveWhole();
    }

    private void takeUndecided(double[] pressures, double reach, double[] taken) {
        for (int variable = 0; variable < taken.length; variable++) {
            if (Math.abs(pressures[variable]) <= reach || point.yieldsTo(variable, pressures[variable])) {
                taken[variable] = 1;
            }
        }
    }

    /** Returns whether the path came near its end. */
    private boolean followCentralPath(int[] variables, Estimate estimate, int longest) {
        if (variables.length == 0) {
            return true;
        }
        Steps steps = new Steps(point, variables);
        Design rows = BorderedRows.of(point.design, point.problem, variables);
        Bounds bounds = new Bounds(steps.below, steps.above);
        double[] slacks = bounds.startingSlacks(Double.POSITIVE_INFINITY);
        WoodburySystem system = new WoodburySystem(rows, steps, estimate, bounds, resources);
        Mehrotra path = new Mehrotra(
                system, variables.length, bounds, slacks, estimate.uncertainty() * Dense.sum(slacks) / slacks.length);
        // Moving onto the bounds changes the variables by about the complementarity, which the rows' squares magnify.
        double testable = WORTH_TESTING * target / rows.meanSquaredNorm();
        double bestGap = Double.POSITIVE_INFINITY;
        int failures = 0;
        for (int count = 0; count < longest && bestGap > target && failures < PATIENCE && step(path); count++) {
            if (path.complementarity() < testable) {
                Point snapped = steps.take(bounds.snap(path));
                double gap = snapped.gapAmong(variables);
                failures += gap < bestGap / 2 || path.length() < LONG_STEP ? 0 : 1;
                point = gap < 2 * bestGap ? snapped : point;
                bestGap = Math.min(bestGap, gap);
            }
        }
        if (!Double.isFinite(bestGap)) {
            keepIfLower(steps.take(path.x()));
            keepIfLower(steps.take(bounds.snap(path)));
        }
        return Double.isFinite(bestGap);
    }

    private boolean step(Mehrotra path) {
        try {
            if (resources.halt().requested() || !path.iterate()) {
                return false;
            }
        } catch (Halt.Abandoned overdue) {
            return false;
        }
        point.report(goal, ++iterations);
        return true;
    }

    private void keepIfLower(Point candidate) {
        point = candidate.objective() < point.objective() ? candidate : point;
    }
}
