package org.hingesvm.internal.qp;

import org.hingesvm.internal.qp.Result.Status;
import org.hingesvm.internal.qp.StoppingRule.Residual;
import org.jspecify.annotations.Nullable;

/** Counts a run's iterations and decides when and why it ends. */
public final class Monitor {
    /** What is being minimised. */
    public interface Objective {
        /** Removes drift from the point, and computes its gradient and objective afresh. */
        void refresh();

        /** Whether the point meets the constraints that its feasible set does not hold. */
        default boolean isFeasible() {
            return true;
        }
    }

    /** A run stalls when it has gone without progress for this many iterations more than it took before. */
    private static final int PATIENCE = 1000;

    /** The objective shows progress for free, so the residual is asked only after this many iterations without. */
    private static final int RESIDUAL_CHECK_AFTER = 20;

    private static final int MAX_IDLE_STEPS = 8;
    private static final int MAX_FAILED_REFRESHES = 10;
    private static final double NOTABLE_FRACTION = 0.9;

    private final StoppingRule rule;
    private final Iterate point;
    private final Objective function;

    private @Nullable Status status;
    private long iterations;
    private long checkedAt = -1;
    private double residualUnit = 1;
    private double tolerance;

    private int idleSteps;
    private long lastProgressAt;
    private double bestObjective = Double.POSITIVE_INFINITY;
    private double bestResidual = Double.POSITIVE_INFINITY;
    private int failedRefreshes;
    private double bestRefreshedResidual = Double.POSITIVE_INFINITY;

    public Monitor(StoppingRule rule, Iterate point, Objective function) {
        this.rule = rule;
        this.point = point;
        this.function = function;
        tolerance = rule.tolerance();
    }

    /** Tightens the default tolerance for an objective whose gradient has this size, if that is below 1. */
    public void fitTolerance(double gradientScale) {
        if (rule.residual() == Residual.DEFAULT && gradientScale < 1) {
            tolerance = rule.tolerance() * gradientScale;
        }
    }

    /** A KKT gap that is known to end the run. */
    public double sufficientGap() {
        return rule.residual() == Residual.KKT_GAP || rule.residual() == Residual.DEFAULT ? tolerance : 0;
    }

    /** Whether the run is over. It looks at the point once an iteration, however often it is asked. */
    public boolean finished() {
        if (status == null && checkedAt != iterations) {
            status = check();
            checkedAt = iterations;
        }
        return status != null;
    }

    public void countIteration() {
        iterations++;
    }

    /** Whether an inner loop, which does not move the point, may take another iteration. */
    public boolean allowsIteration() {
        return iterations < rule.maxIterations() && !Thread.currentThread().isInterrupted();
    }

    public void noteMove() {
        idleSteps = 0;
    }

    /** Notes a step that rounding reduced to nothing. */
    public void noteIdleStep() {
        idleSteps++;
        point.lastMove = 0;
    }

    public void stop(Status reason) {
        status = reason;
    }

    public boolean hasStopped() {
        return status != null;
    }

    /** Why the run ended. A run that gave up may yet turn out to meet its rule. */
    public Status termination() {
        Status reason = status == null ? Status.STALLED : status;
        return reason == Status.STALLED && meets(rule.tolerance()) ? Status.CONVERGED : reason;
    }

    /** The outcome of a run that has ended. */
    public Result result(Status reason, long products) {
        return new Result(
                reason, point.set, point.x, point.gradient, point.objective, iterations, products, point.projections);
    }

    private @Nullable Status check() {
        if (checkedAt < 0 && rule.residual() == Residual.RELATIVE_PROJECTED_GRADIENT) {
            residualUnit = Math.max(Vectors.norm(point.steepestDescent()), Double.MIN_NORMAL);
        }
        boolean converged = meetsRule() && survivesRefresh();
        boolean proceed = iterations == 0 || rule.observer().test(this);
        if (converged) {
            return Status.CONVERGED;
        }
        if (!proceed || Thread.currentThread().isInterrupted()) {
            return Status.CANCELLED;
        }
        if (iterations >= rule.maxIterations()) {
            return Status.ITERATION_LIMIT;
        }
        return hasStalled() ? Status.STALLED : null;
    }

    public boolean meetsRule() {
        return meets(tolerance);
    }

    private boolean meets(double limit) {
        return residualUpTo(limit) <= limit && Double.isFinite(point.objective) && function.isFeasible();
    }

    /** The residual, or for one beyond the limit, any value beyond it. */
    private double residualUpTo(double limit) {
        return switch (rule.residual()) {
            case DEFAULT, KKT_GAP -> Optimality.kktGapUpTo(limit, point.set, point.x, point.gradient);
            case PROJECTED_GRADIENT, RELATIVE_PROJECTED_GRADIENT ->
                Vectors.norm(point.steepestDescent()) / residualUnit;
            case STEP_LENGTH -> point.lastMove;
        };
    }

    /** An updated gradient drifts, so only a fresh one can confirm convergence. */
    boolean survivesRefresh() {
        function.refresh();
        if (meetsRule()) {
            return true;
        }
        double residual = residual();
        if (residual < NOTABLE_FRACTION * bestRefreshedResidual) {
            bestRefreshedResidual = residual;
        } else {
            failedRefreshes++;
        }
        return false;
    }

    private boolean hasStalled() {
        if (point.objective + 16 * Math.ulp(point.objective) < bestObjective) {
            bestObjective = point.objective;
            lastProgressAt = iterations;
        } else if (iterations - lastProgressAt > RESIDUAL_CHECK_AFTER
                && residualUpTo(bestResidual) < NOTABLE_FRACTION * bestResidual) {
            bestResidual = residual();
            lastProgressAt = iterations;
        }
        return idleSteps >= MAX_IDLE_STEPS
                || failedRefreshes >= MAX_FAILED_REFRESHES
                || iterations - lastProgressAt > PATIENCE + lastProgressAt
                || !Double.isFinite(point.objective);
    }

    public long iterations() {
        return iterations;
    }

    public double objective() {
        return point.objective;
    }

    public double residual() {
        return residualUpTo(Double.POSITIVE_INFINITY);
    }
}
