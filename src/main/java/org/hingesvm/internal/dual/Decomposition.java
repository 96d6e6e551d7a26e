package org.hingesvm.internal.dual;

import java.util.List;
import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.Submatrix;
import org.hingesvm.internal.parallel.Halt;
import org.jspecify.annotations.Nullable;

/**
 * The main loop. Each round finds the most violating variables, checks convergence, shrinks, solves a working set of a
 * few hundred variables, and updates the gradient. Only a check of all rows can end it as converged.
 */
public final class Decomposition {
    /** Near the end, working sets aim this far below the target, so that the last rounds are few. */
    private static final double TARGET_FRACTION = 0.5;

    /** A round on the whole active set leaves no variable out, so it aims just below the target. */
    private static final double ACTIVE_SET_TARGET_FRACTION = 0.99;

    private static final int IDLE_ROUNDS = 100;
    private static final int SLOW_ROUNDS = 5000;

    private final DualRows rows;
    private final Plan usualPlan;
    private final Goal goal;
    private final Resources resources;
    private final SolverLog log;
    private final ConvergenceMonitor monitor;
    private Plan plan;
    private int rescueRounds;
    private int[] keptIds = new int[0];
    private @Nullable Violators latest;
    private double objective;
    private long iterations;

    public Decomposition(DualRows rows, Plan plan, Goal goal, Resources resources, SolverLog log) {
        this.rows = rows;
        this.goal = goal;
        this.resources = resources;
        this.log = log;
        this.plan = plan;
        usualPlan = plan;
        monitor = new ConvergenceMonitor(goal.tolerance(), IDLE_ROUNDS, SLOW_ROUNDS, resources.halt());
    }

    /** Runs once, from the rows' present point. Unless they know their gradient there, it is computed first. */
    public Outcome run(int groupCount, boolean gradientKnown) {
        follow(usualPlan);
        try {
            log.enter("gradient update");
            if (!gradientKnown) {
                rows.recomputeGradient();
            }
            objective = rows.sums().objective();
            return iterate();
        } catch (Halt.Abandoned overdue) {
            Violators last = latest;
            double[] multipliers =
                    last == null ? new double[groupCount] : rows.sums().multipliers(last.extremes());
            double gap = last == null ? Double.POSITIVE_INFINITY : last.gap();
            return outcome(resources.halt().reason(), gap, false, multipliers);
        }
    }

    private Outcome iterate() {
        while (true) {
            Violators violators = findViolators();
            RoundingError rounding = violators.rounding();
            Status ending =
                    monitor.check(violators.gap(), rounding, violators.supportVectors() / plan.workingSetSize());
            if (ending == null && rows.isOverBudget()) {
                return outcome(
                        Status.ITERATION_LIMIT,
                        violators.gap(),
                        false,
                        rows.sums().multipliers(violators.extremes()));
            } else if (ending == null) {
                runRound(violators);
            } else if (!refreshGradient(ending, rounding)) {
                DualSums sums = rows.sums();
                objective = sums.objective();
                return outcome(
                        ending, violators.gap() + rounding.total(), true, sums.multipliers(violators.extremes()));
            }
        }
    }

    private Violators findViolators() {
        log.enter("selection");
        Violators found = rows.findViolators((plan.workingSetSize() - plan.neighbours()) / 2, keptIds);
        latest = found;
        goal.listener().progressed(found.gap(), objective, found.supportVectors(), iterations);
        log.progress(found.gap(), objective, found.activeRows(), found.free());
        return found;
    }

    /** Unshrinks, or recomputes a gradient that has drifted. Returns whether it did, and the check must be repeated. */
    private boolean refreshGradient(Status ending, RoundingError rounding) {
        log.enter("unshrinking");
        if (rows.unshrink()) {
            return true;
        }
        if (monitor.needsFreshGradient(ending, rounding)) {
            log.enter("gradient update");
            rows.recomputeGradient();
            return true;
        }
        return false;
    }

    private void runRound(Violators violators) {
        log.enter("shrinking");
        rows.shrink(violators);
        keptIds = new int[0];
        double target = monitor.target(violators.rounding());
        Step step = plan.solver() == Solver.SMO
                ? rows.solveActiveSet(violators, ACTIVE_SET_TARGET_FRACTION * target)
                : null;
        if (step == null) {
            step = solveWorkingSet(violators, Math.max(plan.gapFraction() * violators.gap(), TARGET_FRACTION * target));
        }
        objective = rows.objectiveAfter(objective, step.gain());
        iterations += step.iterations();
        monitor.recordRound(violators.gap(), step.gain(), objective, step.moved());
        startOrEndRescue(violators.supportVectors());
        if (rows.hasNeighbours() && plan.solver() == usualPlan.solver()) {
            Plan next = Policy.neighbourPlan(usualPlan, violators.free(), violators.supportVectors());
            if (next.neighbours() != plan.neighbours()) {
                follow(next);
            }
        }
    }

    private Step solveWorkingSet(Violators violators, double tolerance) {
        log.enter("selection");
        List<Candidate> given =
                plan.neighbours() > 0 ? rows.neighbours(violators, plan.neighbours()) : violators.kept();
        WorkingSet set = WorkingSetSelection.choose(violators, given, plan.workingSetSize());
        log.enter("working-set kernel");
        Submatrix kernel = rows.submatrix(set);
        log.enter("working-set solve");
        Step step = plan.workingSetSolver(goal.seed(), resources).solve(set, kernel, tolerance);
        log.enter("gradient update");
        rows.update(set, step.values());
        if (plan.neighbours() == 0) {
            keptIds = WorkingSetSelection.idsToKeep(set, step.values(), plan.workingSetSize() / 2);
        }
        return step;
    }

    /** Under {@code auto}, the interior point method may take over once, for a limited number of rounds. */
    private void startOrEndRescue(int supportVectors) {
        if (rescueRounds == 0
                && goal.solver() == Solver.AUTO
                && Policy.needsRescue(monitor.roundsSinceHalving(), supportVectors)) {
            rescueRounds++;
            follow(Policy.rescuePlan(supportVectors));
        } else if (rescueRounds > 0 && rescueRounds++ == Policy.RESCUE_ROUNDS) {
            follow(usualPlan);
        }
    }

    private void follow(Plan next) {
        plan = next;
        keptIds = new int[0];
        log.note("plan: %s on working sets of %d, because %s", plan.solver(), plan.workingSetSize(), plan.reason());
    }

    private Outcome outcome(Status status, double gap, boolean allRows, double[] multipliers) {
        return new Outcome(status, plan.solver(), objective, gap, allRows, multipliers, iterations, monitor.rounds());
    }
}
