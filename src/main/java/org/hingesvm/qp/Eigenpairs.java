package org.hingesvm.qp;

import java.util.stream.IntStream;
import org.hingesvm.internal.qp.gradient.EigenBlock;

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

    Eigenpairs(Solution.Status status, EigenBlock block, int count, long iterations) {
        this.status = status;
        values = IntStream.range(0, count).mapToDouble(block::eigenvalue).toArray();
        vectors = IntStream.range(0, count).mapToObj(block::eigenvector).toArray(double[][]::new);
        residual = block.residual(count);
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
