package org.hingesvm.internal.qp;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hingesvm.internal.qp.Result.Status;

/**
 * One solve of a quadratic program: the state that every method shares.
 *
 * <p>A gradient method proposes a step on {@link #point}, calls {@link #measureStep()} and then
 * {@link #take}; one product serves the line search and the new gradient. A method that computes
 * whole points calls {@link #jumpTo}. Each counts its iterations on {@link #monitor}, loops until
 * {@link #finished()}, and returns {@link #result()}.
 */
public final class Run implements Monitor.Objective {
    private static final int SAMPLES = 3;

    public final FeasibleSet set;
    /** The problem's H, in the set's order like everything here. */
    private final Operator hessian;
    /** The problem's c. */
    public final double[] linear;

    public final Iterate point;
    public final Monitor monitor;
    public final RayProbe rayProbe;
    /** The Hessian times the step last measured. */
    public final double[] stepProduct;
    /** {@code dᵀHd} for the step last measured. */
    public double stepCurvature;

    private final double[] start;
    private final double startObjective;
    private final boolean feasible;
    private boolean fresh;
    private long products;
    /** The largest Rayleigh quotient seen: the scale against which a curvature counts as zero. */
    private double hessianScale;

    public Run(Operator givenHessian, double[] c, FeasibleSet set, double[] givenStart, StoppingRule stopping) {
        this.set = set;
        hessian = set.order.arrange(givenHessian);
        linear = set.order.arrange(c);
        point = new Iterate(set, set.arrangeFinite("start", givenStart));
        monitor = new Monitor(stopping, point, this);
        stepProduct = new double[set.size()];
        feasible = !set.isEmpty();
        if (!feasible) {
            monitor.stop(Status.INFEASIBLE);
        }
        refresh();
        monitor.fitTolerance(Math.max(Vectors.maxNorm(linear), Vectors.maxNorm(point.gradient)));
        start = point.x.clone();
        startObjective = point.objective;
        rayProbe = new RayProbe(this, start);
    }

    public boolean finished() {
        if (!monitor.finished()) {
            rayProbe.checkWhenDue();
        }
        return monitor.hasStopped();
    }

    public void multiply(double[] v, double[] result) {
        products++;
        hessian.product().accept(v, result);
    }

    /** Multiplies a vector on a face, and keeps the result to it. */
    public void multiply(double[] v, IndexSet face, double[] result) {
        products++;
        hessian.restricted().multiply(v, face.index, face.count(), result);
        face.clearOthers(result);
    }

    /** Estimates {@code |H||v|} from products alone: with random factors on the entries of v, the terms no longer cancel. */
    double[] productTerms(double[] v) {
        SplittableRandom random = new SplittableRandom(0);
        double[] sample = new double[v.length];
        double[] product = new double[v.length];
        double[] terms = new double[v.length];
        for (int k = 0; k < SAMPLES; k++) {
            Arrays.setAll(sample, i -> v[i] * random.nextDouble(-2, 2));
            multiply(sample, product);
            Arrays.setAll(terms, i -> Math.max(terms[i], Math.abs(product[i])));
        }
        return terms;
    }

    public void column(int index, double[] result) {
        products++;
        hessian.column().accept(result, index);
    }

    /** Multiplies by the proposed step. Returns false if it must not be taken. */
    public boolean measureStep() {
        multiply(point.step, stepProduct);
        stepCurvature = Vectors.dot(point.step, stepProduct);
        if (!admits(point.step, point.stepSquares, point.slope, stepCurvature)) {
            return false;
        }
        if (rayProbe.stepFollowsRounding()) {
            monitor.survivesRefresh();
            return false;
        }
        return true;
    }

    /** Returns false, having ended the run, if a direction overflows or proves the problem unbounded. */
    public boolean admits(double[] direction, double squares, double slope, double curvature) {
        if (!Double.isFinite(curvature + slope)) {
            monitor.stop(Status.STALLED);
            return false;
        }
        noteCurvature(squares, curvature);
        rayProbe.checkDirection(direction, squares, curvature);
        return !monitor.hasStopped();
    }

    /** Keeps track of the Hessian's scale, given {@code dᵀd} and {@code dᵀHd}. */
    public void noteCurvature(double squares, double curvature) {
        if (Math.abs(curvature) > hessianScale * squares && squares > 0) {
            hessianScale = Math.abs(curvature) / squares;
        }
    }

    /** Whether {@code dᵀHd} is negative or lost in rounding. */
    public boolean isFlatOrConcave(double[] direction, double curvature) {
        double squares = Vectors.dot(direction, direction);
        noteCurvature(squares, curvature);
        return curvature <= Vectors.EPSILON * hessianScale * squares
                && !(curvature > 0 && rayProbe.isCurved(direction));
    }

    /** The change in the objective from taking a fraction of the measured step. */
    public double change(double fraction) {
        return fraction * (point.slope + fraction * stepCurvature / 2);
    }

    /** Takes a fraction of the measured step. */
    public void take(double fraction) {
        point.objective += change(fraction);
        point.move(fraction);
        Vectors.addScaled(point.gradient, fraction, stepProduct);
        monitor.noteMove();
        fresh = false;
    }

    /** Moves to a feasible point at or near {@code target}, at the cost of a product. */
    public void jumpTo(double[] target) {
        double squares = 0;
        for (int i = 0; i < target.length; i++) {
            squares += (target[i] - point.x[i]) * (target[i] - point.x[i]);
            point.x[i] = target[i];
        }
        point.lastMove = Math.sqrt(squares);
        fresh = false;
        refresh();
    }

    /** The length that minimises along the steepest feasible descent; if none does, one that crosses the box so often. */
    public double cauchyLength(double crossings) {
        double[] descent = point.steepestDescent();
        multiply(descent, stepProduct);
        double curvature = Vectors.dot(descent, stepProduct);
        boolean flat = isFlatOrConcave(descent, curvature);
        return Iterate.safeLength(
                flat ? crossings * lengthAcrossBox(descent) : Vectors.dot(descent, descent) / curvature);
    }

    /** The multiple of a direction that carries its largest entry across the box. */
    public double lengthAcrossBox(double[] direction) {
        return Iterate.safeLength(set.typicalWidth() / Vectors.maxNorm(direction));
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

    public Result result() {
        refresh();
        if (monitor.termination() == Status.STALLED) {
            rayProbe.checkTravel();
        }
        Status status = monitor.termination();
        double rounding = Vectors.roundingOfSum(start.length) * Math.abs(startObjective);
        if (status != Status.CONVERGED && !(point.objective <= startObjective + rounding)) {
            jumpTo(start);
        }
        return monitor.result(status, products);
    }
}
