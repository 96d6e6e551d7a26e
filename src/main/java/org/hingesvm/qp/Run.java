package org.hingesvm.qp;

import java.util.Arrays;
import org.hingesvm.qp.Solution.Status;

/**
 * One solve of a quadratic program: the state that every method shares.
 *
 * <p>A gradient method proposes a step on {@link #point}, calls {@link #measureStep()} and then
 * {@link #take}; one product serves the line search and the new gradient. A method that computes
 * whole points calls {@link #jumpTo}. Each counts its iterations on {@link #monitor}, loops until
 * {@link #finished()}, and returns {@link #solution()}.
 */
final class Run implements Monitor.Objective {
    /** A slope below this share of the linear term may be rounding, and proves no unboundedness. */
    private static final double CLEAR_SLOPE = 1e-10;

    final FeasibleSet set;
    /** The problem's H, in the set's order like everything here. */
    final Hessian hessian;
    /** The problem's c. */
    final double[] linear;

    final Iterate point;
    final Monitor monitor;
    final RayProbe rayProbe;
    /** The Hessian times the step last measured. */
    final double[] stepProduct;
    /** {@code dᵀHd} for the step last measured. */
    double curvature;

    private final double[] start;
    private final double startObjective;
    private final boolean feasible;
    private boolean fresh;
    private long products;
    /** The largest Rayleigh quotient seen: the scale against which a curvature counts as zero. */
    private double hessianScale;

    Run(QuadraticProgram qp, double[] givenStart, Stopping stopping) {
        set = qp.set;
        hessian = set.order.arrange(qp.hessian);
        linear = set.order.arrange(qp.linear);
        point = new Iterate(set, set.arrangeFinite("start", givenStart));
        monitor = new Monitor(stopping, point, this);
        stepProduct = new double[qp.size()];
        feasible = !set.isEmpty();
        if (!feasible) {
            monitor.stop(Status.INFEASIBLE);
        }
        refresh();
        start = point.x.clone();
        startObjective = point.objective;
        rayProbe = new RayProbe(this, start);
    }

    boolean finished() {
        if (!monitor.finished()) {
            rayProbe.checkWhenDue();
        }
        return monitor.hasStopped();
    }

    void multiply(double[] v, double[] result) {
        products++;
        hessian.multiply(v, result);
    }

    /** Multiplies a vector on a face, and keeps the result to it. */
    void multiply(double[] v, Variables face, double[] result) {
        products++;
        hessian.multiply(v, face.index, face.count(), result);
        face.clearOthers(result);
    }

    void column(int index, double[] result) {
        products++;
        hessian.column(index, result);
    }

    /** Multiplies by the proposed step. Returns false, having ended the run, if it must not be taken. */
    boolean measureStep() {
        multiply(point.step, stepProduct);
        curvature = Vectors.dot(point.step, stepProduct);
        return admits(point.step, point.stepSquares, point.slope, curvature);
    }

    /** Returns false, having ended the run, if a direction overflows or proves the problem unbounded. */
    boolean admits(double[] direction, double squares, double slope, double bend) {
        if (!Double.isFinite(bend + slope)) {
            monitor.stop(Status.STALLED);
            return false;
        }
        if (!isFlatOrConcave(squares, bend) || !set.recedesAlong(direction)) {
            return true;
        }
        boolean concave = bend < -CLEAR_SLOPE * hessianScale * squares;
        if (concave || -slope > CLEAR_SLOPE * Vectors.maxNorm(linear) * Math.sqrt(squares)) {
            monitor.stop(Status.UNBOUNDED);
            return false;
        }
        return true;
    }

    /** Whether {@code dᵀHd} is negative or lost in rounding, given {@code dᵀd}. */
    boolean isFlatOrConcave(double squares, double bend) {
        if (Math.abs(bend) > hessianScale * squares && squares > 0) {
            hessianScale = Math.abs(bend) / squares;
        }
        return bend <= Vectors.EPSILON * hessianScale * squares;
    }

    /** The change in the objective from taking a share of the measured step. */
    double change(double share) {
        return share * (point.slope + share * curvature / 2);
    }

    /** Takes a share of the measured step. */
    void take(double share) {
        point.objective += change(share);
        point.move(share);
        Vectors.addScaled(point.gradient, share, stepProduct);
        monitor.noteMove();
        fresh = false;
    }

    /** Moves to a feasible point at or near {@code target}, at the cost of a product. */
    void jumpTo(double[] target) {
        double squares = 0;
        for (int i = 0; i < target.length; i++) {
            squares += (target[i] - point.x[i]) * (target[i] - point.x[i]);
            point.x[i] = target[i];
        }
        point.lastMove = Math.sqrt(squares);
        fresh = false;
        refresh();
    }

    /** The length that minimises along the steepest feasible descent; if none does, one that crosses the box. */
    double cauchyLength() {
        return cauchyLength(1);
    }

    /** As {@link #cauchyLength()}, but crossing the box so many times. */
    double cauchyLength(double crossings) {
        double[] descent = point.steepestDescent();
        multiply(descent, stepProduct);
        double squares = Vectors.dot(descent, descent);
        double bend = Vectors.dot(descent, stepProduct);
        return StepRule.bounded(isFlatOrConcave(squares, bend) ? crossings * lengthAcrossBox(descent) : squares / bend);
    }

    /** The multiple of a direction that carries its largest entry across the box. */
    double lengthAcrossBox(double[] direction) {
        return StepRule.bounded(set.typicalWidth() / Vectors.maxNorm(direction));
    }

    @Override
    public void refresh() {
        if (fresh) {
            return;
        }
        if (feasible) {
            point.restoreFeasibility();
        }
        double[] gradient = point.gradient;
        if (Vectors.maxNorm(point.x) == 0) {
            Arrays.fill(gradient, 0);
        } else {
            multiply(point.x, gradient);
        }
        point.objective = Vectors.dot(point.x, gradient) / 2 - Vectors.dot(point.x, linear);
        Vectors.addScaled(gradient, -1, linear);
        fresh = true;
    }

    Solution solution() {
        refresh();
        Status status = monitor.verdict();
        double rounding = Vectors.roundingOfSum(start.length) * Math.abs(startObjective);
        if (status != Status.CONVERGED && !(point.objective <= startObjective + rounding)) {
            jumpTo(start);
        }
        return new Solution(status, point, monitor.iterations(), products);
    }
}
