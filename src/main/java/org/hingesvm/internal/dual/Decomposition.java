package org.hingesvm.internal.dual;

import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/**
 * Solves a dual a block at a time: survey the violators, solve the worst few hundred, update the gradient, and repeat.
 *
 * <p>It reports convergence only from a survey of all rows, whose gap is within the tolerance even after adding the
 * estimated rounding error.
 */
public final class Decomposition {
    /** A block is solved to this share of the gap; more is wasted, because its neighbours are about to move. */
    private static final double BLOCK_GAP_SHARE = 0.1;

    /** Near the end, blocks aim this far below the target, so that the last rounds are few. */
    private static final double TARGET_SHARE = 0.5;

    /** A round on all rows has no neighbours to wait for, and aims just below the target. */
    private static final double WHOLE_TARGET_SHARE = 0.99;

    private static final int ROUNDS_BEFORE_RESCUE = 400;
    private static final int MOST_RESCUE_ROUNDS = 40;

    private final DualRows rows;
    private final Strategy usual;
    private final Backend backend;
    private final Goal goal;
    private final Halt halt;
    private final Headway headway = new Headway();
    private Strategy strategy;
    private int rescueRounds;
    private int[] keptIds = new int[0];
    private @Nullable Survey latest;
    private double objective;
    private long iterations;

    public Decomposition(DualRows rows, Strategy strategy, Goal goal, Backend backend, Halt halt) {
        this.rows = rows;
        usual = strategy;
        this.strategy = strategy;
        this.backend = backend;
        this.goal = goal;
        this.halt = halt;
    }

    /** Runs once, from the point where the rows are. Unless they know their gradient there, it is computed first. */
    public Outcome run(int groupCount, boolean gradientKnown) {
        try {
            if (!gradientKnown) {
                rows.recompute();
            }
            objective = rows.tally().objective();
            return search();
        } catch (Halt.Abandoned overdue) {
            Survey survey = latest;
            double[] levels =
                    survey == null ? new double[groupCount] : rows.tally().levels(survey);
            double gap = survey == null ? Double.POSITIVE_INFINITY : survey.gap();
            return outcome(halt.reason(), objective, gap, false, levels);
        }
    }

    /** The iterations so far, for a caller whose rows have ended the run with an exception. */
    public long iterations() {
        return iterations;
    }

    private Outcome search() {
        double doubtedGap = Double.POSITIVE_INFINITY;
        while (true) {
            Survey survey = survey();
            if (survey.gap() > doubtedGap) {
                headway.forgive();
            }
            Status ending = ending(survey);
            doubtedGap = ending == null ? Double.POSITIVE_INFINITY : survey.gap();
            if (ending == null) {
                improve(survey);
            } else if (!putsVerdictInDoubt(survey, ending)) {
                Tally tally = rows.tally();
                return outcome(ending, tally.objective(), survey.gap() + error(survey), true, tally.levels(survey));
            }
        }
    }

    private Survey survey() {
        Survey survey = rows.survey(strategy.blockSize() / 2, keptIds);
        latest = survey;
        goal.listener().progressed(survey.gap(), objective, survey.supportVectors(), iterations);
        return survey;
    }

    private static double error(Survey survey) {
        return survey.rounding().floor() + survey.rounding().drift();
    }

    /** The gap to work towards: what leaves room for rounding, or, where there is no room, what rounding allows. */
    private double target(Survey survey) {
        double floor = survey.rounding().floor();
        return Math.max(goal.tolerance() - floor - Math.min(survey.rounding().drift(), goal.tolerance() / 4), floor);
    }

    /** How the solve ends if this survey is to be believed, or null if it goes on. */
    private @Nullable Status ending(Survey survey) {
        if (survey.gap() + error(survey) <= goal.tolerance()) {
            return Status.CONVERGED;
        }
        if (halt.requested()) {
            return halt.reason();
        }
        if (survey.gap() <= target(survey)) {
            return Status.STALLED;
        }
        return headway.verdict(survey.supportVectors() / strategy.blockSize());
    }

    /** Brings back the rows that the survey missed, or removes drift that blurs it. Then it must be taken again. */
    private boolean putsVerdictInDoubt(Survey survey, Status ending) {
        if (rows.restore()) {
            return true;
        }
        if (ending == Status.STALLED && survey.rounding().drift() > goal.tolerance() / 8) {
            rows.recompute();
            return true;
        }
        return false;
    }

    private void improve(Survey survey) {
        rows.shrink(survey);
        keptIds = new int[0];
        Step step =
                strategy.solver() == Solver.SMO ? rows.improveAll(survey, WHOLE_TARGET_SHARE * target(survey)) : null;
        if (step == null) {
            step = improveBlock(survey);
        }
        objective -= step.gain();
        iterations += step.iterations();
        headway.record(survey.gap(), step.gain(), objective, step.moved());
        chooseStrategy(survey);
    }

    /** Gives the rescue one spell, once the usual method has begun to crawl on a problem that is small enough for it. */
    private void chooseStrategy(Survey survey) {
        boolean crawls = goal.solver() == Solver.AUTO && headway.roundsSinceMilestone() > ROUNDS_BEFORE_RESCUE;
        if (rescueRounds == 0 && crawls && survey.supportVectors() <= Strategy.LARGEST_RESCUE) {
            rescueRounds++;
            strategy = Strategy.rescue(survey.supportVectors());
            keptIds = new int[0];
        } else if (rescueRounds > 0 && rescueRounds++ == MOST_RESCUE_ROUNDS) {
            strategy = usual;
            keptIds = new int[0];
        }
    }

    private Step improveBlock(Survey survey) {
        Block block = Block.choose(survey, strategy.blockSize());
        double tolerance = Math.max(BLOCK_GAP_SHARE * survey.gap(), TARGET_SHARE * target(survey));
        Step step = strategy.blockSolver(goal.seed(), backend, halt).solve(block, rows.kernelAmong(block), tolerance);
        rows.move(block, step.values());
        keptIds = block.idsToKeep(step.values(), strategy.blockSize() / 2);
        return step;
    }

    private Outcome outcome(Status status, double finalObjective, double gap, boolean allRows, double[] levels) {
        return new Outcome(
                status, strategy.solver(), finalObjective, gap, allRows, levels, iterations, headway.rounds());
    }
}
