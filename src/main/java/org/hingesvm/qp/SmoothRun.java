package org.hingesvm.qp;

import org.hingesvm.internal.data.Require;
import org.hingesvm.qp.Solution.Status;

/** One run of projected BB on a smooth function, whose line search must evaluate each trial. */
final class SmoothRun implements Monitor.Objective {
    private static final int MAX_TRIALS = 100;
    private static final double UNBOUNDED_BELOW = -1e100;
    /** How many times its first size a point must grow to count as infinite. No scale of the objective enters this. */
    private static final double UNBOUNDED_GROWTH = 1e50;

    private final SmoothProgram.Function function;
    private final Iterate point;
    private final Monitor monitor;
    private final double[] candidate;
    private final double[] candidateGradient;
    private final double[] y;
    private long evaluations;
    private double startSize;

    SmoothRun(SmoothProgram program, double[] start, Stopping stopping) {
        function = program.set.order.arrange(program.function);
        point = new Iterate(program.set, program.set.arrangeFinite("start", start));
        monitor = new Monitor(stopping, point, this);
        candidate = new double[program.set.size()];
        candidateGradient = new double[program.set.size()];
        y = new double[program.set.size()];
    }

    Solution solve(StepRule rule, int memory) {
        if (point.set.isEmpty()) {
            point.objective = Double.NaN;
            return new Solution(Status.INFEASIBLE, point, 0, 0);
        }
        point.restoreFeasibility();
        point.objective = evaluate(point.x, point.gradient);
        Require.that(Double.isFinite(point.objective), "the function must be finite at the start", point.objective);
        double squares = Vectors.dot(point.gradient, point.gradient);
        Require.that(Double.isFinite(squares), "the gradient's norm must be finite at the start", squares);
        monitor.fitTolerance(Vectors.maxNorm(point.gradient));
        startSize = Vectors.maxNorm(point.x);
        BbSteps steps = new BbSteps(point, rule, memory, firstLength());
        while (!monitor.finished()) {
            monitor.countIteration();
            if (!(steps.propose() && search(steps))) {
                monitor.noteIdleStep();
            }
        }
        refresh();
        return new Solution(monitor.termination(), point, monitor.iterations(), evaluations);
    }

    /** A first step as long as the point is far from the origin, or of length 1. */
    private double firstLength() {
        return StepRule.bounded((startSize > 0 ? startSize : 1) / Vectors.maxNorm(point.steepestDescent()));
    }

    /** Backtracks along the proposed step, and returns whether the point moved. */
    private boolean search(BbSteps steps) {
        double rounding = 16 * Math.ulp(point.objective);
        double fraction = 1;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            point.locate(fraction, candidate);
            double value = evaluate(candidate, candidateGradient);
            double change = value - point.objective;
            boolean defined = Double.isFinite(change + Vectors.dot(candidateGradient, candidateGradient));
            if (defined && steps.accepts(fraction, change - rounding)) {
                steps.recordChange(change);
                move(steps, fraction, value);
                return true;
            }
            double linear = fraction * point.slope;
            fraction *= defined ? Vectors.clamp(-linear / (2 * (change - linear)), 0.1, 0.5) : 0.1;
        }
        return false;
    }

    private void move(BbSteps steps, double fraction, double value) {
        for (int i = 0; i < y.length; i++) {
            y[i] = (candidateGradient[i] - point.gradient[i]) / fraction;
            point.gradient[i] = candidateGradient[i];
        }
        point.move(fraction);
        point.objective = value;
        monitor.noteMove();
        double curvature = Vectors.dot(point.step, y);
        steps.chooseLength(fraction, y, Math.abs(curvature));
        boolean vast = value < UNBOUNDED_BELOW || Vectors.maxNorm(point.x) > UNBOUNDED_GROWTH * Math.max(1, startSize);
        if (vast && curvature <= 0 && point.set.recedesAlong(point.step)) {
            monitor.stop(Status.UNBOUNDED);
        }
    }

    private double evaluate(double[] x, double[] gradient) {
        evaluations++;
        return function.evaluate(x, gradient);
    }

    /** The gradient is always fresh, so only drift off an equality calls for another evaluation. */
    @Override
    public void refresh() {
        if (point.missesAnEquality()) {
            point.restoreFeasibility();
            point.objective = evaluate(point.x, point.gradient);
        }
    }
}
