package org.hingesvm.internal.qp.dense;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.qp.FeasibleSet;
import org.hingesvm.internal.qp.IndexSet;
import org.hingesvm.internal.qp.Optimality;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.Vectors;

/**
 * A convex model of the problem around a run's point, for the methods that factor matrices. Its unknown is the step
 * {@code d} of the variables that can move: minimise {@code gᵀd + ½ dᵀ(H + σI)d} with {@code below ≤ d ≤ above} and
 * {@code qᵀd = 0}.
 *
 * <p>For a convex problem σ is 0 and the model is exact. Otherwise the model lies above the objective, so a step that
 * lowers it is a descent. It then keeps to the variables that are free or whose multiplier has the wrong sign, since
 * near a local minimum the problem is convex in those.
 */
public final class LocalModel {
    /** The central path starts at most this many gradient steps from a bound. */
    private static final double FARTHEST_START = 1e20;

    public final ModelHessian hessian;
    public final int size;
    final int equalities;
    final double[] q;
    /** Each variable's group, in rising order. */
    final int[] groups;
    /** The gradient at the centre, less {@code Σρq}. */
    final double[] gradient;

    public final double[] below;
    public final double[] above;
    /** Whether the problem is convex, so that the model is the problem itself. */
    boolean exact;

    private final Run run;
    private final IndexSet chosen;
    private final int[] variables;
    private final double[] centre;

    private LocalModel(Run run, IndexSet chosen) {
        this.run = run;
        this.chosen = chosen;
        size = chosen.count();
        variables = Arrays.copyOf(chosen.index, size);
        equalities = run.set.equalities();
        q = Gather.doubles(run.set.q, variables);
        groups = Gather.ints(run.set.groups(), variables);
        gradient = new double[size];
        below = new double[size];
        above = new double[size];
        centre = new double[run.set.size()];
        hessian = new ModelHessian(run, variables);
        run.noteCurvature(1, hessian.scale);
        recentre();
    }

    /** The first model of a run. */
    public static LocalModel around(Run run) {
        LocalModel whole = new LocalModel(run, movable(run.set, run.point.x));
        whole.exact = whole.isConvex();
        return whole.exact ? whole : partial(run);
    }

    /** The model around the point that the run has reached since. This one must not be used again. */
    public LocalModel next() {
        if (!exact) {
            return partial(run);
        }
        recentre();
        return this;
    }

    private static LocalModel partial(Run run) {
        FeasibleSet set = run.set;
        double[] x = run.point.x;
        double[] multipliers = Optimality.boundMultipliers(set, x, run.point.gradient);
        IndexSet workingSet = IndexSet.where(
                set, i -> multipliers[i] == 0 ? set.lower[i] < set.upper[i] : set.canMove(i, x[i], -multipliers[i]));
        LocalModel model = new LocalModel(run, workingSet);
        if (!model.isConvex()) {
            model.hessian.convexify(model.q, model.groups);
        }
        return model;
    }

    /** Leaves out equal bounds, and the equalities that only one point of the box meets: their I_up or I_low is empty. */
    private static IndexSet movable(FeasibleSet set, double[] x) {
        int[] groups = set.groups();
        boolean[] hasUp = new boolean[set.equalities() + 1];
        boolean[] hasLow = new boolean[hasUp.length];
        for (int i = 0; i < x.length; i++) {
            hasUp[groups[i]] |= set.q[i] == 0 || set.canMove(i, x[i], set.q[i]);
            hasLow[groups[i]] |= set.q[i] == 0 || set.canMove(i, x[i], -set.q[i]);
        }
        return IndexSet.where(set, i -> set.lower[i] < set.upper[i] && hasUp[groups[i]] && hasLow[groups[i]]);
    }

    private boolean isConvex() {
        double flat = slope() / run.set.typicalWidth();
        return hessian.isConvex(hessian.scale > 0 ? Math.min(flat, hessian.scale) : flat);
    }

    private void recentre() {
        System.arraycopy(run.point.x, 0, centre, 0, centre.length);
        double[] multipliers = Optimality.multipliers(run.set, centre, run.point.gradient);
        for (int k = 0; k < size; k++) {
            int i = variables[k];
            gradient[k] = run.point.gradient[i] - multipliers[groups[k]] * q[k];
            below[k] = run.set.lower[i] - centre[i];
            above[k] = run.set.upper[i] - centre[i];
        }
    }

    /** The mean size of the gradient's entries. If they are all zero, its change across the box, or 1. */
    public double slope() {
        double sum = 0;
        for (double entry : gradient) {
            sum += Math.abs(entry);
        }
        return sum > 0 ? sum / size : hessian.scale > 0 ? hessian.scale * run.set.typicalWidth() : 1;
    }

    /** Writes the model's gradient after a step. */
    void gradientAt(double[] step, double[] result) {
        Vectors.multiply(hessian.rows, step, result);
        Vectors.addScaled(result, hessian.convexifyingShift, step);
        Vectors.addScaled(result, 1, gradient);
    }

    /** How far the solution may be: across the box, or without one, as far as the curvature lets the gradient push. */
    public double radius() {
        double gradientStep = slope() / hessian.scale;
        double halfWidth = run.set.typicalWidth() / 2;
        boolean open = !run.set.isBounded() && Double.isFinite(gradientStep);
        return Math.min(open ? Math.max(halfWidth, gradientStep) : halfWidth, FARTHEST_START * gradientStep);
    }

    /** The entries of a vector of the whole problem that belong to the model's variables. */
    double[] restrict(double[] whole) {
        return Gather.doubles(whole, variables);
    }

    /** A vector of the whole problem with these entries on the model's variables, and 0 elsewhere. */
    double[] extend(double[] part) {
        double[] whole = new double[centre.length];
        for (int k = 0; k < size; k++) {
            whole[variables[k]] = part[k];
        }
        return whole;
    }

    /** A vector on the model's variables, projected onto {@code qᵀd = 0}. */
    double[] projected(double[] part) {
        double[] whole = extend(part);
        chosen.projectOntoEqualities(whole);
        return restrict(whole);
    }

    /** The size of a variable's coefficient beside the largest in its equality, or 1 for a variable in none. */
    double relativeCoefficient(int k) {
        return q[k] == 0 ? 1 : Math.abs(q[k]) / run.set.scales[groups[k]];
    }

    /** The point of the whole problem that a step leads to. A step that reaches a bound ends exactly on it. */
    public double[] pointAfter(double[] step) {
        double[] x = centre.clone();
        for (int k = 0; k < size; k++) {
            int i = variables[k];
            x[i] = step[k] <= below[k] ? run.set.lower[i] : step[k] >= above[k] ? run.set.upper[i] : x[i] + step[k];
        }
        return x;
    }
}
