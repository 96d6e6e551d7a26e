package org.hingesvm.internal.dual;

import org.hingesvm.Solver;
import org.hingesvm.Status;

/**
 * How the solving of a dual ended.
 *
 * @param solver the method that did the work
 * @param gap the KKT gap, including the estimated rounding error
 * @param gapCoversAllRows false if a stop came before rows that were set aside could be checked
 * @param levels each constraint group's multiplier, as a descent
 * @param rounds the number of blocks solved
 */
public record Outcome(
        Status status,
        Solver solver,
        double objective,
        double gap,
        boolean gapCoversAllRows,
        double[] levels,
        long iterations,
        long rounds) {

    public Outcome withStatus(Status newStatus) {
        return new Outcome(newStatus, solver, objective, gap, gapCoversAllRows, levels, iterations, rounds);
    }

    public Outcome plusIterations(long more) {
        return new Outcome(status, solver, objective, gap, gapCoversAllRows, levels, iterations + more, rounds);
    }

    /** The decision function is the kernel expansion minus this. */
    public double rho() {
        return levels.length == 1 ? 0 - levels[0] : 0 - (levels[0] + levels[1]) / 2;
    }

    /** The half-width of ν-SVC's margin, in the units of the unscaled dual. */
    public double margin() {
        return (levels[1] - levels[0]) / 2;
    }
}
