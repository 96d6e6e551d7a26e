package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.ConvergenceMonitor;
import org.hingesvm.internal.dual.RoundingError;
import org.hingesvm.internal.newton.Bounds;
import org.hingesvm.internal.newton.Mehrotra;
import org.hingesvm.internal.parallel.Halt;

/** Solves a linear dual by the interior point method, and moves the result onto the bounds. */
final class InteriorStage {
    private static final int LONGEST_PATH = 300;

    /** A longer path on a working set shows that the estimate was far off. */
    private static final int LONGEST_PARTIAL_PATH = 60;

    /** Rounding has taken over once more long steps than this, in a row, have failed to halve the gap. */
    private static final int PATIENCE = 3;

    private static final double LONG_STEP = 0.5;

    /** Points are moved onto the bounds and tested once that should disturb the gradient by less than this many targets. */
    private static final double WORTH_TESTING = 10;

    /** The first working set holds the variables whose reduced gradient is within this many uncertainties of zero. */
    private static final double FIRST_REACH = 2;

    private static final int PARTIAL_ATTEMPTS = 4;

    private final SolveContext context;
    private Point point;

    InteriorStage(Point start, SolveContext context) {
        this.context = context;
        point = start;
    }

    Point solveAll() {
        followCentralPath(point.movable(), Estimate.cold(point), LONGEST_PATH);
        return point;
    }

    /** Fixes the variables that the estimate puts firmly on a bound, and frees any that then violate the conditions. */
    Point solveUndecided(Estimate estimate) {
        double[] taken = new double[point.values().length];
        double reach = FIRST_REACH * estimate.uncertainty();
        for (int attempt = 0; attempt < PARTIAL_ATTEMPTS; attempt++) {
            takeUndecided(estimate.reducedGradient(), reach, taken);
            int[] working = point.movableAmong(Gather.nonZeroIndices(taken));
            if (!followCentralPath(working, estimate, LONGEST_PARTIAL_PATH)) {
                break;
            }
            if (point.gap() <= Math.max(context.target, point.gapAmong(working))) {
                return point;
            }
            takeUndecided(point.reducedGradient(), 0, taken);
            reach *= 2;
        }
        return context.halted() ? point : solveAll();
    }

    private void takeUndecided(double[] reducedGradient, double reach, double[] taken) {
        for (int variable = 0; variable < taken.length; variable++) {
            if (Math.abs(reducedGradient[variable]) <= reach || point.canMove(variable, reducedGradient[variable])) {
                taken[variable] = 1;
            }
        }
    }

    /** Returns whether the path came near its end. */
    private boolean followCentralPath(int[] variables, Estimate estimate, int longest) {
        if (variables.length == 0) {
            return true;
        }
        context.log.enter("interior point");
        context.log.note("interior point method on %d variables", variables.length);
        StepBounds steps = new StepBounds(point, variables);
        Design rows = BorderedRows.of(point.design(), point.problem(), variables);
        Bounds bounds = new Bounds(steps.below, steps.above);
        double[] slacks = bounds.startingSlacks(Double.POSITIVE_INFINITY);
        WoodburySystem system = new WoodburySystem(rows, steps, estimate, bounds, context.resources);
        Mehrotra path = new Mehrotra(
                system, variables.length, bounds, slacks, estimate.uncertainty() * Dense.sum(slacks) / slacks.length);
        // Moving onto the bounds changes the variables by about the complementarity, which the rows' squares magnify.
        double testable = WORTH_TESTING * context.target / rows.meanSquaredNorm();
        ConvergenceMonitor monitor =
                new ConvergenceMonitor(context.target, PATIENCE, PATIENCE, context.resources.halt());
        double bestGap = Double.POSITIVE_INFINITY;
        for (int count = 0;
                count < longest && monitor.check(bestGap, RoundingError.NONE, 0) == null && step(path);
                count++) {
            if (path.complementarity() < testable) {
                Point snapped = steps.take(bounds.snap(path));
                double gap = snapped.gapAmong(variables);
                point = gap < 2 * bestGap ? snapped : point;
                bestGap = Math.min(bestGap, gap);
                if (path.length() >= LONG_STEP) {
                    monitor.recordRound(bestGap, 0, snapped.objective(), true);
                }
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
            if (!path.iterate()) {
                return false;
            }
        } catch (Halt.Abandoned overdue) {
            return false;
        }
        context.iterations++;
        context.report(point);
        return true;
    }

    private void keepIfLower(Point candidate) {
        point = candidate.objective() < point.objective() ? candidate : point;
    }
}
