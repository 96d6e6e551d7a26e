package org.hingesvm.internal.train;

import org.hingesvm.Report;
import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.model.Calibration;

/**
 * One trained decision function.
 *
 * @param rows the support vectors, as rows of the data
 * @param coefficients one for each of them
 * @param divisor what the dual's coefficients were divided by: ν-SVC's margin, or any factor on the weights
 * @param hasMargin false for a ν-SVC whose margin cannot be told from zero
 */
public record Fit(
        int[] rows,
        double[] coefficients,
        int boundedSupportVectorCount,
        Outcome outcome,
        double divisor,
        boolean hasMargin,
        Calibration calibration,
        Effort effort,
        Diagnostics diagnostics,
        Start start)
        implements Report.Problem {

    /** How a fit relates to the function of a start model. */
    public enum Start {
        /** There was none, or it had to be changed to suit the problem. */
        NONE,
        /** The solve began at that function, so its objective is at least as good. */
        CONTINUED,
        /** It is that function, because a halt came before the first step. */
        KEPT
    }

    /** A fit without diagnostics. */
    public Fit(
            int[] rows,
            double[] coefficients,
            int boundedSupportVectorCount,
            Outcome outcome,
            double divisor,
            boolean hasMargin,
            Calibration calibration,
            Effort effort) {
        this(
                rows,
                coefficients,
                boundedSupportVectorCount,
                outcome,
                divisor,
                hasMargin,
                calibration,
                effort,
                Diagnostics.NONE,
                Start.NONE);
    }

    Fit with(Start newStart) {
        return new Fit(
                rows,
                coefficients,
                boundedSupportVectorCount,
                outcome,
                divisor,
                hasMargin,
                calibration,
                effort,
                diagnostics,
                newStart);
    }

    /** The work behind a fit, including that for its probabilities, and the worst way in which any of it ended. */
    public record Effort(Status status, long kernelValues, long cacheHits) {
        public static final Effort NONE = new Effort(Status.CONVERGED, 0, 0);

        Effort plus(Effort other) {
            return new Effort(
                    worse(status, other.status), kernelValues + other.kernelValues, cacheHits + other.cacheHits);
        }
    }

    /** The status that says more about why a result is short of the optimum. */
    public static Status worse(Status one, Status other) {
        return severity(one) >= severity(other) ? one : other;
    }

    private static int severity(Status status) {
        return switch (status) {
            case CONVERGED -> 0;
            case STALLED -> 1;
            case ITERATION_LIMIT -> 2;
            case TIME_LIMIT -> 3;
            case CANCELLED -> 4;
        };
    }

    /** Whether a status means that the caller or the clock stopped the work. */
    public static boolean isHalted(Status status) {
        return status == Status.TIME_LIMIT || status == Status.CANCELLED;
    }

    /** The fit of a problem that a halt left no time to start. */
    static Fit unstarted(Status reason, Solver solver) {
        Outcome outcome = new Outcome(reason, solver, 0, Double.POSITIVE_INFINITY, false, new double[1], 0, 0);
        return new Fit(new int[0], new double[0], 0, outcome, 1, true, Calibration.NONE, new Effort(reason, 0, 0));
    }

    /** Whether a halt came before the first step that moved anything. Such a decision function knows nothing. */
    public boolean isUntrained() {
        return isHalted(outcome.status()) && start != Start.KEPT && (iterations() == 0 || rows.length == 0);
    }

    /** Whether this is a ν-SVC that ran its course and found no margin, so that its decisions are noise. */
    public boolean isDegenerate() {
        return !hasMargin && !isHalted(status());
    }

    public double rho() {
        return outcome.rho() / divisor;
    }

    @Override
    public Status status() {
        return effort.status();
    }

    @Override
    public double objective() {
        return outcome.objective() / (divisor * divisor);
    }

    @Override
    public double gap() {
        return outcome.gap();
    }

    @Override
    public long iterations() {
        return outcome.iterations();
    }

    @Override
    public int supportVectorCount() {
        return rows.length;
    }
}
