package org.hingesvm.internal.dual;

/**
 * A feasible point of a {@link DualProblem}.
 *
 * @param values each variable
 * @param products each row's entry of Kβ, also for rows that took no part; stale unless the gap covers all rows
 * @param kernelValues the kernel values that were computed on the way
 * @param cacheHits the kernel values that were read from the cache
 */
public record DualSolution(Outcome outcome, double[] values, double[] products, long kernelValues, long cacheHits) {
    /** This point, with the iterations and kernel values of another solve counted as its own. */
    public DualSolution plusWorkOf(DualSolution other) {
        return new DualSolution(
                outcome.plusIterations(other.outcome.iterations()),
                values,
                products,
                kernelValues + other.kernelValues,
                cacheHits + other.cacheHits);
    }
}
