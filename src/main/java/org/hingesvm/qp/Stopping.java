package org.hingesvm.qp;

import java.util.Objects;
import java.util.function.Predicate;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.Monitor;
import org.hingesvm.internal.qp.StoppingRule;

/**
 * When a solver stops: a residual and its tolerance, a limit, and an observer. Interrupting the
 * solving thread cancels too, and leaves its flag set. Immutable, and safe to share between threads if its
 * observer is.
 *
 * <p>A tolerance must be finite and at least 0. No rule depends on the scale of a constraint. A tolerance in the units of the
 * gradient asks for the same point only if it is rescaled with the objective.
 */
public final class Stopping {
    /** Watches a run from the solving thread. */
    @FunctionalInterface
    public interface Observer {
        /**
         * Is called after each iteration, or after each run of CG or SDC steps. Returns whether to go on: false cancels. An
         * exception ends the solve and reaches its caller.
         */
        boolean proceed(Progress progress);
    }

    /** The state of a run, valid only during the call that receives it. */
    public sealed interface Progress {
        /** Returns the number of iterations so far. */
        long iterations();

        /** Returns the objective at the current point. */
        double objective();

        /** Returns the value that the stopping rule compares with its tolerance. It may cost a pass over the variables. */
        double residual();
    }

    private record View(long iterations, double objective, Monitor monitor) implements Progress {
        @Override
        public double residual() {
            return monitor.residual();
        }
    }

    private static final long DEFAULT_ITERATIONS = 10_000_000;

    final StoppingRule rule;

    private Stopping(StoppingRule rule) {
        this.rule = rule;
    }

    private static Stopping of(StoppingRule.Residual residual, double tolerance) {
        Require.that(
                tolerance >= 0 && Double.isFinite(tolerance), "tolerance must be finite and at least 0", tolerance);
        return new Stopping(new StoppingRule(residual, tolerance, DEFAULT_ITERATIONS, monitor -> true));
    }

    /**
     * Returns a rule that guarantees {@code kktGap(1e-6)}. Where the gradient at the start and c have no entry as large as 1,
     * it goes on to 1e-6 of their largest entry, rounding permitting, so a small objective is solved as well as any other.
     */
    public static Stopping defaults() {
        return of(StoppingRule.Residual.DEFAULT, 1e-6);
    }

    /** Stops when {@link Solution#kktGap()} is at most {@code tolerance}, in the units of the gradient. This is LIBSVM's rule. */
    public static Stopping kktGap(double tolerance) {
        return of(StoppingRule.Residual.KKT_GAP, tolerance);
    }

    /** Stops when {@link Solution#projectedGradientNorm()} is at most {@code tolerance}, in the units of the gradient. */
    public static Stopping projectedGradient(double tolerance) {
        return of(StoppingRule.Residual.PROJECTED_GRADIENT, tolerance);
    }

    /** Stops when the projected gradient's norm is at most {@code fraction} of its value at the start. */
    public static Stopping relativeProjectedGradient(double fraction) {
        return of(StoppingRule.Residual.RELATIVE_PROJECTED_GRADIENT, fraction);
    }

    /**
     * Stops after a step of Euclidean length at most {@code tolerance}, in the units of x. Papers use this rule,
     * but a short step does not prove that the point is near a solution.
     */
    public static Stopping stepLength(double tolerance) {
        return of(StoppingRule.Residual.STEP_LENGTH, tolerance);
    }

    /** Returns this rule with a limit on iterations, 0 or more. The default is ten million. */
    public Stopping maxIterations(long limit) {
        Require.that(limit >= 0, "maxIterations must not be negative", (double) limit);
        return new Stopping(new StoppingRule(rule.residual(), rule.tolerance(), limit, rule.observer()));
    }

    /** Returns this rule with an observer in place of any earlier one. By default there is none. */
    public Stopping observedBy(Observer observer) {
        Objects.requireNonNull(observer, "observer");
        Predicate<Monitor> proceed = run -> observer.proceed(new View(run.iterations(), run.objective(), run));
        return new Stopping(new StoppingRule(rule.residual(), rule.tolerance(), rule.maxIterations(), proceed));
    }
}
