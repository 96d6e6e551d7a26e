package org.hingesvm.internal.newton;

/** The constraints {@code Ax ≥ b}. */
public interface Inequalities {
    /** Returns b, to read only. */
    double[] rightSides();

    /** Overwrites {@code result} with {@code Ax}. */
    void multiply(double[] x, double[] result);

    /** Adds {@code Aᵀv} to {@code sums}. */
    void addTransposed(double[] v, double[] sums);

    /**
     * The dual regularisation: how far a Newton step may miss an inequality for each unit of change in its multiplier. That caps its weight
     * at the inverse, before it drowns H in {@code H + AᵀWA}. A bound needs no cap, as it weighs on the diagonal alone.
     */
    default double regularization(int row) {
        return 0;
    }
}
