package org.hingesvm.qp;

import java.util.Arrays;

/**
 * Where {@link InteriorPoint} ended on a problem with the constraints {@code Ax ≥ b}, and why. Immutable and safe to share
 * between threads.
 */
public final class InequalitySolution {
    /** The solution in x followed by λ. */
    private final Solution pair;

    /** What each row was divided by. */
    private final double[] scales;

    InequalitySolution(Solution pair, double[] scales) {
        this.pair = pair;
        this.scales = scales;
    }

    /** Returns why the solver ended. */
    public Solution.Status status() {
        return pair.status();
    }

    /**
     * Returns a copy of the point. Unless the problem is infeasible it lies within the bounds and meets the equalities up to
     * rounding. If it has converged it also meets each row of {@code Ax ≥ b}, to 1e-10 of the size of the row's terms.
     */
    public double[] x() {
        double[] both = pair.x();
        return Arrays.copyOf(both, both.length - scales.length);
    }

    /** Returns the objective at the point. */
    public double objective() {
        return pair.objective();
    }

    /** Returns a multiplier λ for each row of A: at least 0, and exactly 0 for a row that does not bind. */
    public double[] multipliers() {
        double[] both = pair.x();
        double[] multipliers = new double[scales.length];
        Arrays.setAll(multipliers, k -> both[both.length - scales.length + k] / scales[k]);
        return multipliers;
    }

    /**
     * Returns the largest violation of optimality: the {@link Solution#kktGap()} of the gradient {@code Hx − c − Aᵀλ}, the
     * amount by which a row is missed, or the slack of a row with a positive multiplier. The last two are taken as
     * fractions of the row's terms and multiplied by the size of the gradient at the start, so all three have its units.
     */
    public double kktGap() {
        return pair.kktGap();
    }

    /** Returns the number of predictor-corrector steps. */
    public long iterations() {
        return pair.iterations();
    }

    /** Returns a summary for people, whose wording may change. */
    @Override
    public String toString() {
        return pair.toString();
    }
}
