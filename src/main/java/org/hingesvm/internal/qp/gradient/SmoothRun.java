package org.hingesvm.internal.qp.gradient;

import java.util.function.ToDoubleBiFunction;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.FeasibleSet;
import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Monitor;
import org.hingesvm.internal.qp.Result;
import org.hingesvm.internal.qp.Result.Status;
import org.hingesvm.internal.qp.StoppingRule;
import org.hingesvm.internal.qp.Vectors;

/** One run of projected BB on a smooth function, whose line search must evaluate each trial. */
public final class SmoothRun implements Monitor.Objective {
    private static final int MAX_TRIALS = 100;
    private static final double UNBOUNDED_BELOW = -1e100;
    /** How many times its first size a point must grow to count as infinite. No scale of the objective enters this. */
    private static final double UNBOUNDED_GROWTH = 1e50;

    private final ToDoubleBiFunction<double[], double[]> function;
    private final Iterate point;
    private final Monitor monitor;
    private final double[] candidate;
    private final double[] candidateGradient;
    private final double[] y;
    private long evaluations;
    private double startSize;

    public SmoothRun(ToDoubleBiFunction<double[], double[]> given, FeasibleSet set, double[] start, StoppingRule rule) {
        function = set.order.arrange(given);
        point = new Iterate(set, set.arrangeFinite("start", start));
        monitor = new Monitor(rule, point, this);
        candidate = new double[set.size()];
        candidateGradient = new double[set.size()];
        y = new double[set.size()];
    }

    public Result solve(StepRule rule, int memory) {
        if (point.set.isEmpty()) {
            point.objective = Double.NaN;
            return monitor.result(Status.INFEASIBLE, 0);
        }
        point.restoreFeasibility();
        point.objective = evaluate(point.x, point.gradient);
        Require.that(Double.isFinite(point.objective), "the function must be finite at the start", point.objective);
        double squares = Vectors.dot(point.gradient, point.gradient);
        Require.that(Double.isFinite(squares), "the gradient's norm must be finite at the start", squares);
        monitor.fitTolerance(Vectors.maxNorm(point.gradient));
        startSize = Vectors.maxNorm(point.x);
        // The first step is as long as the point is far from the origin, or of length 1.
        double length = (startSize > 0 ? startSize : 1) / Vectors.maxNorm(point.steepestDescent());
        BbSteps steps = new BbSteps(point, rule, memory, Iterate.safeLength(length));
        while (!monitor.finished()) {
            monitor.countIteration();
            if (!(steps.propose() && search(steps))) {
                monitor.noteIdleStep();
            }
        }
        refresh();
        return monitor.result(monitor.termination(), evaluations);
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
        return function.applyAsDouble(x, gradient);
    }

    /** The gradient is always fresh, so only drift off an equality calls for another evaluation. */
    @Override
    public void refresh() {
        if (point.set.missesAnEquality(point.x)) {
            point.restoreFeasibility();
            point.objective = evaluate(point.x, point.gradient);
        }
    }
}
