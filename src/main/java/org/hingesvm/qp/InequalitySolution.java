package org.hingesvm.qp;

import java.util.Arrays;

/**
 * Where {@link InteriorPoint} ended on a problem with the constraints {@code Ax ≥ b}, and why. Immutable and safe to share
 * between threads.
 */
public final class InequalitySolution {
    /** The solution in x followed by λ. */
    private final Solution pair;

    private final int size;

    InequalitySolution(Solution pair, int size) {
        this.pair = pair;
        this.size = size;
    }

    /** Returns why the solver ended. */
    public Solution.Status status() {
        return pair.status();
    }

    /**
     * Returns a copy of the point. Unless the problem is infeasible it lies within the bounds, meets the equalities up to
     * rounding, and misses no row of {@code Ax ≥ b} by more than {@link #kktGap()}.
     */
    public double[] x() {
        return Arrays.copyOf(pair.x(), size);
    }

    /** Returns the objective at the point. */
    public double objective() {
        return pair.objective();
    }

    /** Returns a multiplier λ for each row of A: at least 0, and exactly 0 for a row that does not bind. */
    public double[] multipliers() {
        double[] both = pair.x();
        return Arrays.copyOfRange(both, size, both.length);
    }

    /**
     * Returns the largest violation of optimality: the {@link Solution#kktGap()} of the gradient {@code Hx − c − Aᵀλ}, the
     * amount by which a row is missed, or the slack of a row with a positive multiplier. The last two are in the
     * units of b, so scale the rows to suit the gradient.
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
