package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.HashCommon;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Starts a large problem on a sample of its rows, whose rough solution shows which other rows are near the margin.
 *
 * <p>If most of the sample's support vectors are bounded, the rows that violate its solution by far will end on their
 * bounds too. They are put there in one step, and only the rows near the margin are left to solve. Portnoy and Koenker do
 * this for quantile regression ("The Gaussian hare and the Laplacian tortoise", Statistical Science 12, 1997).
 */
final class SampleStart {
    private static final int ONE_IN = 8;

    // As fractions of the first gap: where the sample is solved well enough, how near its margin a row becomes active,
    // and how far beyond it a row goes to its bound.
    private static final double SOLVED = 0.1;
    private static final double NEAR = 0.12;
    private static final double FAR = 0.06;

    /** Bounds this many times the sample's largest value are hardly reached, and their rounding would break the equality. */
    private static final double LARGEST_STEP = 1024;

    private final DualState state;
    private final KernelMatrix matrix;
    private final Shrinking shrinking;
    private final SolverLog log;
    private boolean sampling;
    private double firstGap;
    private @Nullable Fallback fallback;

    // The gain of the step to the bounds is unknown until every row has been active again.
    private boolean lostObjective;
    private @Nullable Double foundObjective;

    /** The sample's solution, which is far better than the point straight after the step to the bounds. */
    record Fallback(DualState state, Extremes extremes) {
        DualSolution solution(Outcome stopped, long kernelValues, long cacheHits) {
            DualSums sums = state.sums();
            Outcome outcome = new Outcome(
                    stopped.status(),
                    stopped.solver(),
                    sums.objective(),
                    extremes.gap() + state.rounding().total(),
                    true,
                    sums.multipliers(extremes),
                    stopped.iterations(),
                    stopped.rounds());
            return new DualSolution(outcome, state.values(), state.products(), kernelValues, cacheHits);
        }
    }

    SampleStart(DualState state, KernelMatrix matrix, Shrinking shrinking, SolverLog log) {
        this.state = state;
        this.matrix = matrix;
        this.shrinking = shrinking;
        this.log = log;
    }

    /** Shrinks a problem to the sample, unless it has begun to move. */
    void begin() {
        if (!shrinking.hasMoved()) {
            shrinking.shrink(row -> Math.floorMod(HashCommon.mix(row), ONE_IN) == 0);
            sampling = true;
            log.note("starting on one row in %d, because the problem is large and its kernel is cheap", ONE_IN);
        }
    }

    boolean isSampling() {
        return sampling;
    }

    /** Gives up the sample, because every row is about to become active. */
    void abandon() {
        sampling = false;
    }

    /** What a stopped solve should return if its own gap is wider, or null. */
    @Nullable
    Fallback fallback() {
        return fallback;
    }

    /** Call before a round shrinks. It finds a lost objective if it can. */
    void noteObjective() {
        if (lostObjective && shrinking.isAllActive()) {
            foundObjective = state.sums().objective();
        }
    }

    /** The objective after a round's gain. While it is lost, it stays what it was. */
    double objectiveAfter(double objective, double gain) {
        if (lostObjective && foundObjective != null) {
            lostObjective = false;
            return foundObjective - gain;
        }
        return lostObjective ? objective : objective - gain;
    }

    /** Once the sample is roughly solved, makes the rows near its margin the active set. Returns whether it did. */
    boolean endIfSolved(Violators violators) {
        firstGap = shrinking.hasMoved() ? firstGap : violators.gap();
        if (!sampling || !shrinking.hasMoved() || violators.gap() > SOLVED * firstGap) {
            return false;
        }
        shrinking.unshrink();
        sampling = false;
        double middle = violators.extremes().middle(0);
        Extremes band = new Extremes(new double[] {middle + NEAR * firstGap}, new double[] {middle - NEAR * firstGap});
        if (Policy.endsMostlyBounded(violators.supportVectors(), violators.free())) {
            stepToBounds(middle, band);
        } else {
            shrinking.shrinkIfManyLeave(row -> state.coefficients()[row] != 0 || state.mayMove(row, band));
        }
        return true;
    }

    private void stepToBounds(double middle, Extremes band) {
        int[] up = farViolators(true, middle + FAR * firstGap);
        int[] low = farViolators(false, FAR * firstGap - middle);
        double total = Math.min(room(up), room(low));
        double[] values = state.values().clone();
        double[] changes = new double[matrix.size()];
        boolean[] bounded = new boolean[matrix.size()];
        fill(up, total, values, changes, bounded);
        fill(low, total, values, changes, bounded);
        lostObjective = true;
        fallback = new Fallback(new DualState(state), state.extremes(matrix.activeRows()));

        shrinking.shrink(row ->
                !bounded[row] && (state.coefficients()[row] != 0 || changes[row] != 0 || state.mayMove(row, band)));
        int[] moved = Gather.nonZeroIndices(changes);
        log.note("%d rows go to their bounds at once, because most of the sample's are bounded", moved.length);
        state.addToProducts(matrix.activeRows(), matrix.rowSums().overActive(moved, Gather.doubles(changes, moved)));
        for (int variable = 0; variable < values.length; variable++) {
            state.assign(variable, values[variable]);
        }
    }

    /** The variables of unused rows that violate by more than a threshold, the worst first. */
    private int[] farViolators(boolean up, double threshold) {
        DualProblem problem = state.problem();
        double largest = 0;
        for (double value : state.values()) {
            largest = Math.max(largest, Math.abs(value));
        }
        TopK worst = new TopK(problem.rowCount());
        for (int variable = 0; variable < problem.size(); variable++) {
            double violation = (up ? 1 : -1) * state.negativeGradient(variable);
            double step = up ? problem.upper()[variable] : -problem.lower()[variable];
            if (step > 0
                    && step <= LARGEST_STEP * largest
                    && violation > threshold
                    && state.values()[variable] == 0
                    && state.coefficients()[problem.rowOf(variable)] == 0) {
                worst.offer(violation, variable);
            }
        }
        return worst.drain();
    }

    private double room(int[] variables) {
        double room = 0;
        for (int variable : variables) {
            room += state.problem().upper()[variable] - state.problem().lower()[variable];
        }
        return room;
    }

    /** Moves variables from 0 to their other bound, in turn, until they have moved by the total. */
    private void fill(int[] variables, double total, double[] values, double[] changes, boolean[] bounded) {
        DualProblem problem = state.problem();
        double moved = 0;
        for (int index = 0; index < variables.length && moved < total; index++) {
            int variable = variables[index];
            double bound = problem.upper()[variable] + problem.lower()[variable];
            int row = problem.rowOf(variable);
            bounded[row] = moved + Math.abs(bound) <= total;
            values[variable] = bounded[row] ? bound : Math.copySign(total - moved, bound);
            changes[row] += values[variable];
            moved += Math.abs(bound);
        }
    }
}
