package org.hingesvm.internal.distributed;

import java.util.List;
import java.util.Map;
import org.hingesvm.Status;
import org.hingesvm.internal.dual.ConvergenceMonitor;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.DualSolver;
import org.hingesvm.internal.dual.DualSolvers;
import org.hingesvm.internal.dual.DualSums;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.dual.RoundingError;
import org.hingesvm.internal.dual.Violators;
import org.hingesvm.internal.dual.linear.LinearDualSolver;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.hingesvm.internal.parallel.Halt;
import org.jspecify.annotations.Nullable;

/** One problem on the driver: it judges what the partitions report, and solves the working sets that they send. */
final class Solve {
    /** A working set is solved to this fraction of the gap. More is wasted, because other rows are about to join. */
    private static final double GAP_FRACTION = 0.1;

    /** The last working sets aim this far below the target, so that rounding in the check cannot undo them. */
    private static final double TARGET_FRACTION = 0.9;

    /** A round takes this fraction of the support vectors anew, so that rounds grow with their logarithm. */
    private static final double GROWTH = 0.125;

    /**
     * With so many free variables, and this fraction of the rows, and more in each round, the driver would soon spend more
     * on solving its working sets again and again than on solving all rows once.
     */
    private static final int MANY_FREE = 2048;

    private static final double MANY_FREE_FRACTION = 0.02;
    private static final double FREE_GROWTH = 1.2;

    /**
     * Whole one-vs-one problems share the values within their classes. With no more rows than so many working sets, each of
     * several rounds would cost about as much as the whole.
     */
    private static final int WORKING_SETS_IN_PAIR = 4;

    private static final int IDLE_ROUNDS = 5;
    private static final int SLOW_ROUNDS = 1000;

    final Problem problem;
    final Expansion expansion;

    private final Goal goal;
    private final boolean isLinear;
    private final ConvergenceMonitor monitor;
    private Outcome outcome;
    private boolean finished;
    private boolean needsFreshGradient = true;
    private boolean gaveUp;
    private int supportVectors;
    private int free;
    private int freeBefore;
    private double firstGap;
    private int workingSetSize = 1;

    /** What screening has left of the equality constraint's residual. No point counts as optimal before it is gone. */
    private double excess;

    Solve(int number, Problem problem, Screening.@Nullable Start start, boolean isLinear, Goal goal, Halt halt) {
        this.problem = problem;
        this.goal = goal;
        this.isLinear = isLinear;
        expansion = new Expansion(number, problem, isLinear, start);
        monitor = new ConvergenceMonitor(goal.tolerance(), IDLE_ROUNDS, SLOW_ROUNDS, halt);
        excess = start == null ? 0 : start.excess();
        free = start == null ? 0 : start.band();
        // Screening that was stopped leaves a w and an offset, but no feasible point that would have a gap.
        finished = start != null && start.stop() != null;
        Status status = start == null || start.stop() == null ? Status.ITERATION_LIMIT : start.stop();
        double[] offset = {start == null ? 0 : start.point().unknowns()[0]};
        outcome = new Outcome(status, goal.solver(), 0, Double.POSITIVE_INFINITY, false, offset, 0, 0);
    }

    boolean isFinished() {
        return finished;
    }

    Outcome outcome() {
        return outcome;
    }

    int supportVectors() {
        return supportVectors;
    }

    /** What brings the partitions up to date. A linear gradient follows from w, so it is always computed afresh. */
    boolean changesFromScratch() {
        return needsFreshGradient || isLinear;
    }

    /** The next working set: the free variables and as many new rows, but no fewer than asked, within a limit. */
    Selection.Quota quota(int fewestNewRows, int mostRows, boolean sharesClasses) {
        boolean mostlyFree =
                free > Math.max(MANY_FREE, Math.max(MANY_FREE_FRACTION * problem.rows(), FREE_GROWTH * freeBefore));
        boolean fewRows = sharesClasses && problem.rows() <= (long) WORKING_SETS_IN_PAIR * fewestNewRows;
        if ((mostlyFree || fewRows) && !isLinear && problem.rows() <= mostRows) {
            return Selection.Quota.ALL;
        }
        double wanted = Math.max(
                fewestNewRows, Math.max(free, GROWTH * expansion.terms().size()));
        double kept = Math.min(free, mostRows / 2.0);
        return new Selection.Quota(mostRows / 2.0 / problem.rows(), Math.min(wanted, mostRows - kept) / problem.rows());
    }

    /** Ends the solve if the check of all rows allows it, and otherwise solves the working set. */
    void advance(
            List<Selection.Part> parts,
            Rows rows,
            Map<Double, int[]> sharedClasses,
            TrainingKernel kernel,
            Resources resources) {
        Violators worst = parts.stream()
                .map(Selection.Part::worst)
                .reduce((one, other) -> one.plus(other, 1))
                .orElseThrow();
        DualSums sums =
                parts.stream().map(Selection.Part::sums).reduce(DualSums::plus).orElseThrow();
        double gap = worst.extremes().gap();
        RoundingError rounding = worst.rounding();
        supportVectors = worst.supportVectors();
        Status ending = excess != 0 ? null : monitor.check(gap, rounding, supportVectors / workingSetSize);
        if (ending == null && gaveUp) {
            ending = Status.ITERATION_LIMIT;
        }
        needsFreshGradient = ending != null && !changesFromScratch() && monitor.needsFreshGradient(ending, rounding);
        finished = ending != null && !needsFreshGradient;
        outcome = new Outcome(
                ending == null ? Status.ITERATION_LIMIT : ending,
                goal.solver(),
                sums.objective(),
                gap + rounding.total(),
                true,
                sums.multipliers(worst.extremes()),
                0,
                0);
        if (ending == null) {
            solve(new Chunk(problem, parts, rows), worst, sharedClasses, kernel, resources);
        }
    }

    private void solve(
            Chunk chunk,
            Violators worst,
            Map<Double, int[]> sharedClasses,
            TrainingKernel kernel,
            Resources resources) {
        boolean fromZero = worst.supportVectors() == 0;
        boolean isWhole = expansion.isComplete() && chunk.members.length == worst.activeRows();
        double gap = worst.extremes().gap();
        firstGap = fromZero ? gap : firstGap;
        double target = TARGET_FRACTION * monitor.target(worst.rounding());
        // Newton's method gains digits so fast that a linear working set is always solved to the end.
        double tolerance =
                isWhole && fromZero ? goal.tolerance() : isWhole || isLinear ? target : roughTolerance(gap, target);
        double[] startProducts = fromZero || excess != 0 ? null : new double[chunk.members.length];
        excess = chunk.absorb(excess);
        DualSolver solver = isLinear
                ? new LinearDualSolver(
                        chunk.rows.features(), chunk.members, kernel.matrix(chunk.members, resources), resources)
                : DualSolvers.of(kernel, chunk.members, chunk.wholeClasses(problem, sharedClasses), resources);
        DualSolution found = solver.solve(chunk.steps(), startProducts, goal.withTolerance(tolerance));
        boolean moved = expansion.move(chunk, found.values());
        monitor.recordRound(gap, -found.outcome().objective(), outcome.objective(), moved);
        gaveUp = found.outcome().status() == Status.ITERATION_LIMIT;
        freeBefore = free;
        free = chunk.freeCount(found.values());
        workingSetSize = Math.max(1, chunk.members.length);
        if (isWhole) {
            acceptIfConverged(found.outcome(), fromZero ? 0 : worst.rounding().total());
        }
    }

    /** As the gap falls, fewer rows join, and it pays to gain more digits in one round. */
    private double roughTolerance(double gap, double target) {
        double rough = GAP_FRACTION * gap * Math.min(1, gap / firstGap);
        return GAP_FRACTION * rough > target ? rough : target;
    }

    /** The working set held every row, so its solver has checked them all, up to the rounding in what it was given. */
    private void acceptIfConverged(Outcome found, double rounding) {
        if (found.status() == Status.CONVERGED && found.gap() + rounding <= goal.tolerance()) {
            double objective = outcome.objective() + found.objective();
            outcome = new Outcome(
                    Status.CONVERGED,
                    goal.solver(),
                    objective,
                    found.gap() + rounding,
                    true,
                    found.multipliers(),
                    0,
                    0);
            finished = true;
        }
    }
}
