package org.hingesvm.qp;

import java.util.Arrays;
import org.hingesvm.internal.qp.FeasibleSet;
import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Optimality;
import org.hingesvm.internal.qp.Result;
import org.hingesvm.internal.qp.Vectors;

/**
 * Where a solver ended, and why. The objective, residuals and multipliers come from a gradient
 * computed afresh at {@link #x()}. Immutable and safe to share between threads.
 */
public final class Solution {
    /** Why a solver ended. Later releases may add values. */
    public enum Status {
        /** The point meets the stopping rule. */
        CONVERGED,
        /** The limit on iterations was reached. */
        ITERATION_LIMIT,
        /** The observer returned false, or the thread was interrupted. */
        CANCELLED,
        /** No point meets the constraints. The point is the start, its KKT gap is infinite, and its multipliers mean nothing. */
        INFEASIBLE,
        /** The objective falls without limit along a feasible ray. */
        UNBOUNDED,
        /** Rounding or overflow prevents further progress. */
        STALLED
    }

    private final Result result;
    private final FeasibleSet set;

    Solution(Result result) {
        this.result = result;
        set = result.set();
    }

    /** Returns why the solver ended. */
    public Status status() {
        return Status.valueOf(result.status().name());
    }

    /**
     * Returns a copy of the point. Unless the problem is infeasible it lies within the bounds and, up
     * to rounding, meets the equalities and is no worse than the start. A variable on a bound equals it.
     */
    public double[] x() {
        return set.order.restore(result.x());
    }

    /** Returns the objective at the point. */
    public double objective() {
        return result.objective();
    }

    /** Returns a copy of the gradient {@code g} at the point. */
    public double[] gradient() {
        return set.order.restore(result.gradient());
    }

    /**
     * Returns the largest violation of optimality, in the units of the gradient. For an equality it
     * is the largest {@code −g/q} among variables whose term {@code qx} can rise, less the smallest
     * among those whose term can fall, with q divided by its largest entry in size. For a variable in no equality it is {@code |g|}, unless a
     * bound blocks the way down. It is 0 at a stationary point, and infinite if the problem is
     * infeasible or the objective is not finite.
     */
    public double kktGap() {
        return hasResiduals() ? Optimality.kktGap(set, result.x(), result.gradient()) : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the Euclidean length of {@code −g} projected onto the feasible directions, in the units of the gradient. It
     * is infinite when {@link #kktGap()} is.
     */
    public double projectedGradientNorm() {
        if (!hasResiduals()) {
            return Double.POSITIVE_INFINITY;
        }
        Iterate point = new Iterate(set, result.x());
        System.arraycopy(result.gradient(), 0, point.gradient, 0, set.size());
        return Vectors.norm(point.steepestDescent());
    }

    /** Returns the largest {@code |qᵀx − b|} over the equalities, in the units of b, or 0 without any. */
    public double equalityResidual() {
        double largest = 0;
        for (int group = 0; group < set.equalities(); group++) {
            largest = Math.max(largest, Math.abs(set.residual(group, result.x())));
        }
        return largest;
    }

    /**
     * Returns a multiplier {@code ρ} for each equality, in the order they were added. At a solution
     * {@code g = Σ ρq + boundMultipliers}, so {@code ρ} is the rate at which the optimum grows with
     * {@code b}.
     */
    public double[] equalityMultipliers() {
        return Arrays.copyOf(Optimality.multipliers(set, result.x(), result.gradient()), set.equalities());
    }

    /**
     * Returns a multiplier for each variable, in the units of the gradient: 0 for a free one and, at a solution, at least 0 on a
     * lower bound and at most 0 on an upper one.
     */
    public double[] boundMultipliers() {
        return set.order.restore(Optimality.boundMultipliers(set, result.x(), result.gradient()));
    }

    /** Returns the number of iterations. Each solver says what it counts as one. */
    public long iterations() {
        return result.iterations();
    }

    /** Returns the number of Hessian products, restricted ones included, or of function evaluations. */
    public long products() {
        return result.products();
    }

    /** Returns the number of projections onto the feasible set, a face or a cone of directions. */
    public long projections() {
        return result.projections();
    }

    /** A gradient that is not finite spoils the objective too. Its NaNs would pass for no violation. */
    private boolean hasResiduals() {
        return status() != Status.INFEASIBLE && Double.isFinite(objective());
    }

    /** Returns a summary for people, whose wording may change. */
    @Override
    public String toString() {
        return status() + " after " + iterations() + " iterations: objective " + objective() + ", KKT gap " + kktGap();
    }
}
