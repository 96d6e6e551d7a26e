package org.hingesvm.internal.dual;

import org.hingesvm.Solver;
import org.hingesvm.Status;

/**
 * How the solving of a dual ended.
 *
 * @param solver the method that did the work
 * @param gap the KKT gap, including the estimated rounding error
 * @param gapCoversAllRows false if a stop came before the shrunk rows could be checked
 * @param multipliers the multiplier of each group's equality: the negative gradient of its free variables
 * @param rounds the number of working sets solved
 */
public record Outcome(
        Status status,
        Solver solver,
        double objective,
        double gap,
        boolean gapCoversAllRows,
        double[] multipliers,
        long iterations,
        long rounds) {

    public Outcome withStatus(Status newStatus) {
        return new Outcome(newStatus, solver, objective, gap, gapCoversAllRows, multipliers, iterations, rounds);
    }

    public Outcome plusIterations(long more) {
        return new Outcome(status, solver, objective, gap, gapCoversAllRows, multipliers, iterations + more, rounds);
    }

    /** The decision function is the kernel expansion minus this. */
    public double rho() {
        return multipliers.length == 1 ? 0 - multipliers[0] : 0 - (multipliers[0] + multipliers[1]) / 2;
    }

    /** The half-width of ν-SVC's margin, in the units of the unscaled dual. */
    public double margin() {
        return (multipliers[1] - multipliers[0]) / 2;
    }
}
