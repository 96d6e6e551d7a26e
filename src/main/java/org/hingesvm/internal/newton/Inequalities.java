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
     * How far an inequality gives way in a Newton step, for each unit by which its multiplier grows. That caps its weight
     * at the inverse, before it drowns H in {@code H + AᵀWA}. A bound needs no cap, as it weighs on the diagonal alone.
     */
    default double give(int row) {
        return 0;
    }
}
