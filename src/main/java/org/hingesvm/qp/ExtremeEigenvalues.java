package org.hingesvm.qp;

import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.gradient.EigenBlock;
import org.hingesvm.qp.Solution.Status;

/**
 * Finds the smallest or largest eigenvalues of a symmetric matrix A from its products, by Algorithm 2
 * of the paper behind {@link ProjectedBb}.
 *
 * <p>For a shift μ above the r-th eigenvalue, a minimiser X of {@code ¼‖XᵀX‖² + ½ tr(Xᵀ(A − μI)X)}
 * spans the first r eigenvectors. BB steps minimise that function in stages, and between stages a
 * Rayleigh–Ritz step lowers μ. The largest value plus its residual can serve as {@link
 * ProximalGradient#lipschitz}. Interrupting the thread cancels. Immutable and safe to share between threads.
 */
public final class ExtremeEigenvalues {
    private static final int MIN_BLOCK = 10;
    private static final double SPARE_COLUMNS = 1.1;
    private static final double REDUCTION_PER_STAGE = 0.03;
    private static final int MIN_STAGE_STEPS = 40;
    private static final int MAX_FRUITLESS_STAGES = 10;

    private final double tolerance;
    private final long maxIterations;

    private ExtremeEigenvalues(double tolerance, long maxIterations) {
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
    }

    /** Returns the method with a tolerance of 1e-6 and at most 100,000 iterations. */
    public static ExtremeEigenvalues defaults() {
        return new ExtremeEigenvalues(1e-6, 100_000);
    }

    /** Returns a method that stops when each residual is at most this positive fraction of the matrix's norm. The default is 1e-6. */
    public ExtremeEigenvalues tolerance(double fraction) {
        return new ExtremeEigenvalues(Require.positive("tolerance", fraction), maxIterations);
    }

    /** Returns a method with this limit on BB steps, 0 or more. The default is 100,000. */
    public ExtremeEigenvalues maxIterations(long limit) {
        Require.that(limit >= 0, "maxIterations must not be negative", (double) limit);
        return new ExtremeEigenvalues(tolerance, limit);
    }

    /**
     * Returns the {@code count} smallest eigenvalues, in rising order.
     *
     * @throws IllegalArgumentException unless {@code count} is from 1 to the matrix's size and the products are finite
     */
    public Eigenpairs smallest(Hessian matrix, int count) {
        return find(matrix, count, 1);
    }

    /**
     * Returns the {@code count} largest eigenvalues, in falling order.
     *
     * @throws IllegalArgumentException unless {@code count} is from 1 to the matrix's size and the products are finite
     */
    public Eigenpairs largest(Hessian matrix, int count) {
        return find(matrix, count, -1);
    }

    private Eigenpairs find(Hessian matrix, int count, int sign) {
        Require.that(count >= 1 && count <= matrix.size(), "count must be from 1 to " + matrix.size(), count);
        int width = Math.min(matrix.size(), Math.max(MIN_BLOCK, (int) Math.round(SPARE_COLUMNS * count)));
        EigenBlock block = new EigenBlock(matrix::multiply, matrix.size(), sign, width);
        SmoothProgram program = SmoothProgram.minimize(width * matrix.size(), block::evaluate);
        Stopping stage = Stopping.relativeProjectedGradient(REDUCTION_PER_STAGE);
        long iterations = 0;
        int fruitless = 0;
        while (block.residual(count) > tolerance * block.normEstimate()) {
            if (iterations == maxIterations || fruitless == MAX_FRUITLESS_STAGES) {
                Status status = iterations == maxIterations ? Status.ITERATION_LIMIT : Status.STALLED;
                return new Eigenpairs(status, block, count, iterations);
            }
            // The spare columns converge last, and a stage need not wait for them.
            long steps = Math.min(Math.max(MIN_STAGE_STEPS, iterations / 2), maxIterations - iterations);
            double before = block.residual(count);
            Solution minimum = ProjectedBb.defaults().solve(program, block.lowerShift(), stage.maxIterations(steps));
            iterations += minimum.iterations();
            block.rayleighRitz(minimum.x());
            if (minimum.status() == Status.CANCELLED) {
                return new Eigenpairs(Status.CANCELLED, block, count, iterations);
            }
            if (minimum.status() != Status.ITERATION_LIMIT && block.residual(count) > 0.9 * before) {
                fruitless++;
            }
        }
        return new Eigenpairs(Status.CONVERGED, block, count, iterations);
    }
}
