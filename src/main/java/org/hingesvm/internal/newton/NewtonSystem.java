package org.hingesvm.internal.newton;

/**
 * A convex quadratic objective and its equalities, as {@link Mehrotra} sees them. The system keeps the multipliers of
 * the equalities, and any other unknowns of its own, to itself.
 */
public interface NewtonSystem {
    /** Writes the gradient at {@code x}, less the equalities times their multipliers. The next solves start from this point. */
    void gradient(double[] x, double[] result);

    /** Factors {@code H + AᵀWA}, given the diagonal of W: a weight for each inequality. */
    void factor(double[] weights);

    /** Writes the step that solves the factored system and ends on the equalities. */
    void solve(double[] rightSide, double[] step);

    /** Moves the system's own unknowns by a fraction of their part in the last solve. */
    void advance(double fraction);
}
