package org.hingesvm.internal.qp.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hingesvm.internal.newton.Mehrotra;
import org.hingesvm.internal.qp.Checks;
import org.hingesvm.internal.qp.FeasibleSet;
import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Monitor;
import org.hingesvm.internal.qp.Operator;
import org.hingesvm.internal.qp.Optimality;
import org.hingesvm.internal.qp.Ray;
import org.hingesvm.internal.qp.Result;
import org.hingesvm.internal.qp.Result.Status;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.StoppingRule;
import org.hingesvm.internal.qp.Vectors;

/**
 * One solve under {@code Ax ≥ b}.
 *
 * <p>Its KKT conditions are those of a problem in {@code (x, λ)} with {@code λ ≥ 0} and the "gradient" {@code (Hx − c −
 * Aᵀλ, Ax − b)}. So the monitor watches that pair, and every stopping rule carries over.
 *
 * <p>No scale may matter. So each row is divided by its largest entry, and its residual is taken as a fraction of its terms
 * and multiplied by the size of the objective's gradient.
 */
public final class InequalityRun implements Monitor.Objective {
    /** However loose the tolerance, a converged point meets each row to this fraction of its terms. */
    private static final double FEASIBLE = 1e-10;

    /** What each row was divided by. */
    public final double[] scales;

    private final FeasibleSet set;
    /** A run without the rows, which stays at its start. */
    private final Run origin;

    private final double[][] a;
    private final double[] b;
    private final Iterate pair;
    private final Monitor monitor;
    private double gradientScale = 1;
    /** The least size of a row's terms, which would vanish at a solution at the origin. */
    private double leastTerms = 1;

    public InequalityRun(Run origin, double[][] givenA, double[] givenB, StoppingRule rule) {
        this.origin = origin;
        set = origin.set;
        b = Checks.finiteCopy("b", givenB, givenA.length);
        a = new double[b.length][];
        scales = new double[b.length];
        for (int k = 0; k < a.length; k++) {
            double[] row = set.arrangeFinite("a[" + k + "]", givenA[k]);
            double largest = Vectors.maxNorm(row);
            double scale = largest > 0 ? largest : b[k] != 0 ? Math.abs(b[k]) : 1;
            a[k] = Arrays.stream(row).map(entry -> entry / scale).toArray();
            b[k] /= scale;
            scales[k] = scale;
        }
        pair = new Iterate(set.withNonNegatives(b.length), new double[set.size() + b.length]);
        monitor = new Monitor(rule, pair, this);
    }

    public Result solve() {
        if (set.isEmpty()) {
            monitor.stop(Status.INFEASIBLE);
        } else {
            followCentralPath();
        }
        return monitor.result(monitor.termination(), 0);
    }

    private void followCentralPath() {
        LocalModel model = LocalModel.around(origin);
        if (!model.exact) {
            throw new IllegalArgumentException(
                    "the Hessian must be positive semidefinite for a problem with general inequalities");
        }
        DenseInequalities rows = new DenseInequalities(model, origin.point.x, a, b);
        double radius = rows.radius();
        double push = model.hessian.scale * rows.worstViolation();
        double slope = model.slope() + push;
        gradientScale = Vectors.maxNorm(model.gradient) == 0 && push > 0 ? push : slope;
        leastTerms = Math.min(Math.min(1, radius), gradientScale / model.hessian.scale);
        monitor.fitTolerance(Math.max(Vectors.maxNorm(origin.linear), gradientScale));
        DenseNewtonSystem system = new DenseNewtonSystem(model, rows.bounds, rows.rows);
        Mehrotra path = new Mehrotra(system, model.size, rows, rows.startingSlacks(radius), slope * radius);
        moveTo(Arrays.copyOf(origin.point.x, pair.x.length));
        double[] before = path.multipliers().clone();
        while (!monitor.finished() && monitor.iterations() < Mehrotra.MAX_ITERATIONS && path.iterate()) {
            monitor.countIteration();
            keepIfBetter(snap(model, rows, path));
            if (rows.areContradictedBy(growth(before, path.multipliers()))) {
                monitor.stop(Status.INFEASIBLE);
            } else if (holdsRay(model, rows, path.step())) {
                monitor.stop(statusGivenARay());
            }
        }
    }

    /** The multipliers of an infeasible problem grow along a certificate. Brings {@code before} up to date. */
    private static double[] growth(double[] before, double[] now) {
        double[] growth = new double[now.length];
        for (int row = 0; row < now.length; row++) {
            growth[row] = Math.max(0, now[row] - before[row]);
            before[row] = now[row];
        }
        return growth;
    }

    private double[] snap(LocalModel model, DenseInequalities rows, Mehrotra path) {
        double[] candidate = Arrays.copyOf(model.pointAfter(rows.bounds.snap(path)), pair.x.length);
        for (int k = 0; k < a.length; k++) {
            int row = rows.bounds.count() + k;
            candidate[set.size() + k] = path.looksActive(row) ? path.multipliers()[row] : 0;
        }
        return candidate;
    }

    private boolean holdsRay(LocalModel model, DenseInequalities rows, double[] step) {
        double[] x = Arrays.copyOf(pair.x, set.size());
        Ray ray = new Ray(origin, model.extend(step), i -> true);
        return ray.anyPart(part -> part.provesUnbounded(x) && rows.allow(model.restrict(part.direction)));
    }

    /** A ray proves nothing unless there is a point to start it from, so look for the one nearest the origin. */
    private Status statusGivenARay() {
        double[] zeros = new double[set.size()];
        Operator identity = new Operator(
                (v, result) -> System.arraycopy(v, 0, result, 0, v.length),
                (v, indices, count, result) -> System.arraycopy(v, 0, result, 0, v.length),
                (result, index) -> Arrays.setAll(result, i -> i == index ? 1 : 0));
        double tolerance = 1e-9 * (1 + Vectors.maxNorm(b));
        StoppingRule rule = new StoppingRule(StoppingRule.Residual.KKT_GAP, tolerance, Long.MAX_VALUE, run -> true);
        double[][] rows = Arrays.stream(a).map(set.order::restore).toArray(double[][]::new);
        Run nearest = new Run(identity, zeros, set, zeros, rule);
        Status found = new InequalityRun(nearest, rows, b, rule).solve().status();
        return found == Status.CONVERGED ? Status.UNBOUNDED : found;
    }

    private void keepIfBetter(double[] candidate) {
        double[] old = pair.x.clone();
        double oldGap = Optimality.kktGap(pair.set, pair.x, pair.gradient);
        moveTo(candidate);
        boolean better = Optimality.kktGap(pair.set, pair.x, pair.gradient) < oldGap || monitor.meetsRule();
        if (better && Double.isFinite(pair.objective)) {
            Vectors.addScaled(old, -1, pair.x);
            pair.lastMove = Vectors.norm(old);
        } else {
            moveTo(old);
        }
    }

    private void moveTo(double[] target) {
        System.arraycopy(target, 0, pair.x, 0, target.length);
        refresh();
    }

    @Override
    public void refresh() {
        pair.restoreFeasibility();
        double[] x = Arrays.copyOf(pair.x, set.size());
        double[] gradient = new double[x.length];
        origin.multiply(x, gradient);
        pair.objective = Vectors.dot(x, gradient) / 2 - Vectors.dot(x, origin.linear);
        Vectors.addScaled(gradient, -1, origin.linear);
        for (int k = 0; k < a.length; k++) {
            Vectors.addScaled(gradient, -pair.x[x.length + k], a[k]);
            pair.gradient[x.length + k] = gradientScale * relativeSlack(k, x);
        }
        System.arraycopy(gradient, 0, pair.gradient, 0, x.length);
    }

    /** {@code aᵀx − b} as a fraction of its terms, or 0 if rounding explains it. */
    private double relativeSlack(int k, double[] x) {
        double slack = (Vectors.dot(a[k], x) - b[k]) / Math.max(leastTerms, Vectors.absoluteDot(a[k], x));
        return Math.abs(slack) <= Vectors.roundingOfSum(x.length) ? 0 : slack;
    }

    @Override
    public boolean isFeasible() {
        return IntStream.range(set.size(), pair.x.length)
                .mapToDouble(i -> pair.x[i] > 0 ? Math.abs(pair.gradient[i]) : -pair.gradient[i])
                .allMatch(violation -> violation <= FEASIBLE * gradientScale);
    }
}
