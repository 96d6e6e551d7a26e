package org.hingesvm.qp;

import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.gradient.CauchyPath;
import org.hingesvm.internal.qp.gradient.FaceSolver;

/**
 * Gradient projection with subspace minimisation, as in Dalmau Cedeño's lecture "Quadratic
 * Programming: Gradient projection and Interior point methods" (2018). It takes bounds but no
 * equality.
 *
 * <p>It moves to the Cauchy point, the first minimiser along the path {@code P(x − tg)}, and then
 * improves the variables that are free there by conjugate gradients. The lecture's p, α and β are the direction,
 * curvature and slope of {@code CauchyPath}. An iteration is one Cauchy point or one CG step. Each breakpoint of the path
 * costs a {@link Hessian#column}, which is counted as a product, so the method suits Hessians with cheap columns. Immutable
 * and safe to share between threads.
 */
public final class CauchyPoint implements QpSolver {
    /** CG ends at a step that gains at most this fraction of its best step. */
    private static final double SMALL_GAIN = 0.01;

    private CauchyPoint() {}

    /** Returns the method, which has no settings. */
    public static CauchyPoint defaults() {
        return new CauchyPoint();
    }

    /**
     * {@inheritDoc}
     *
     * @throws IllegalArgumentException also if the problem has an equality
     */
    @Override
    public Solution solve(QuadraticProgram qp, double[] start, Stopping stopping) {
        int equalities = qp.set.equalities();
        Require.that(equalities == 0, "for the Cauchy point method the number of equalities must be 0", equalities);
        Run run = qp.newRun(start, stopping);
        CauchyPath path = new CauchyPath(run);
        FaceSolver subspace = new FaceSolver(run, true);
        while (!run.finished()) {
            path.moveToFirstMinimizer();
            minimizeInSubspace(run, subspace);
        }
        return new Solution(run.result());
    }

    private static void minimizeInSubspace(Run run, FaceSolver subspace) {
        subspace.restart();
        while (!run.finished() && subspace.canAdvance()) {
            // CG pauses before a flat direction, which is then worth following to a bound.
            if (subspace.minimize(SMALL_GAIN) != FaceSolver.Outcome.SAME_FACE || !subspace.metFlatDirection()) {
                return;
            }
        }
    }
}
