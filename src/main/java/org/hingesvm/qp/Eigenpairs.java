package org.hingesvm.qp;

/**
 * Eigenvalues from one end of a spectrum, the most extreme first, with their vectors. Immutable and safe to share between
 * threads.
 */
public final class Eigenpairs {
    private final Solution.Status status;
    private final double[] values;
    private final double[][] vectors;
    private final double residual;
    private final long iterations;

    Eigenpairs(Solution.Status status, double[] values, double[][] vectors, double residual, long iterations) {
        this.status = status;
        this.values = values;
        this.vectors = vectors;
        this.residual = residual;
        this.iterations = iterations;
    }

    /** Returns why the method ended. It is never {@code INFEASIBLE} or {@code UNBOUNDED}. */
    public Solution.Status status() {
        return status;
    }

    /** Returns a copy of the eigenvalues. */
    public double[] values() {
        return values.clone();
    }

    /**
     * Returns a copy of the unit eigenvector for {@code values()[index]}. Its sign is arbitrary.
     *
     * @throws IndexOutOfBoundsException if there is no such value
     */
    public double[] vector(int index) {
        return vectors[index].clone();
    }

    /** Returns the largest {@code ‖Av − λv‖}. Each value is within this of a true eigenvalue. */
    public double residual() {
        return residual;
    }

    /** Returns the number of BB steps. */
    public long iterations() {
        return iterations;
    }
}
