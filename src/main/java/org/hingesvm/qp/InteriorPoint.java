package org.hingesvm.qp;

import org.hingesvm.internal.newton.Bounds;
import org.hingesvm.internal.newton.Mehrotra;
import org.hingesvm.internal.qp.Result.Status;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.dense.DenseNewtonSystem;
import org.hingesvm.internal.qp.dense.Incumbent;
import org.hingesvm.internal.qp.dense.InequalityRun;
import org.hingesvm.internal.qp.dense.LocalModel;

/**
 * Mehrotra's predictor-corrector interior point method, after Dalmau Cedeño, "Quadratic Programming: Gradient projection
 * and Interior point methods" (2018). Its y and λ are the slacks and multipliers of {@code Mehrotra}.
 *
 * <p>It needs a few dozen iterations however badly the problem is conditioned. An iteration factors a dense matrix, so
 * for n variables it takes time in n³, and the method holds 16n² bytes.
 *
 * <p>An interior iterate touches no bound. After each iteration, a copy of it is moved onto the bounds that it is heading
 * for, and the stopping rule is put to the best such point. A non-convex problem is solved as a series of convex ones,
 * each with a proximal term around the last point. Immutable and safe to share between threads.
 */
public final class InteriorPoint implements QpSolver {
    /** A path ends when it can gain only this fraction of what it has gained, and its points have stopped improving. */
    private static final double EXHAUSTED = 1e-12;

    private static final int PATIENCE = 3;

    /** The path of a convexified model ends sooner, since a model around its end will be better. */
    private static final double ROUGHLY_SOLVED = 1e-4;

    private InteriorPoint() {}

    /** Returns the method, which has no settings. */
    public static InteriorPoint defaults() {
        return new InteriorPoint();
    }

    @Override
    public Solution solve(QuadraticProgram qp, double[] start, Stopping stopping) {
        Run run = qp.newRun(start, stopping);
        Incumbent best = new Incumbent(run);
        LocalModel model = null;
        while (!run.finished()) {
            model = model == null ? LocalModel.around(run) : model.next();
            if (!followCentralPath(run, model, best) && !run.monitor.hasStopped()) {
                run.monitor.stop(Status.STALLED);
            }
        }
        return new Solution(run.result());
    }

    /**
     * Solves a convex problem under the further constraints {@code Ax ≥ b}. The stopping rule is put to the KKT conditions
     * in x and the multipliers of these rows together: see {@link InequalitySolution#kktGap()}. After 200 iterations
     * the run ends as {@link Solution.Status#STALLED}.
     *
     * @param a the rows of A, each with an entry for every variable
     * @param b an entry for every row
     * @throws IllegalArgumentException if the arrays do not fit or are not finite, or the problem is not convex
     */
    public InequalitySolution solve(QuadraticProgram qp, double[][] a, double[] b, Stopping stopping) {
        InequalityRun run =
                new InequalityRun(qp.newRun(new double[qp.size()], Stopping.defaults()), a, b, stopping.rule);
        return new InequalitySolution(new Solution(run.solve()), run.scales);
    }

    /** Returns whether the path led to a better point. */
    private static boolean followCentralPath(Run run, LocalModel model, Incumbent best) {
        Bounds bounds = new Bounds(model.below, model.above);
        double radius = model.radius();
        DenseNewtonSystem system = new DenseNewtonSystem(model, bounds, new double[0][]);
        Mehrotra path = new Mehrotra(system, model.size, bounds, bounds.startingSlacks(radius), model.slope() * radius);
        double gainBefore = best.gain();
        double gainOfOneStep = best.gap() * Math.min(radius, best.gap() / model.hessian.scale);
        int lastImprovement = 0;
        for (int steps = 1; steps <= Mehrotra.MAX_ITERATIONS && !run.finished() && path.iterate(); steps++) {
            run.monitor.countIteration();
            if (best.offer(model.pointAfter(bounds.snap(path)))) {
                lastImprovement = steps;
            }
            double gain = best.gain() - gainBefore;
            boolean exhausted = path.complementarity() <= EXHAUSTED * Math.max(gain, gainOfOneStep)
                    && steps - lastImprovement >= PATIENCE;
            if (exhausted || (model.hessian.convexifyingShift > 0 && path.complementarity() < ROUGHLY_SOLVED * gain)) {
                break;
            }
        }
        return lastImprovement > 0;
    }
}
