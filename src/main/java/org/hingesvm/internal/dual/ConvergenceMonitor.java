package org.hingesvm.internal.dual;

import org.hingesvm.Status;
import org.hingesvm.internal.parallel.Halt;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a solve ends. It has converged when the KKT gap plus its rounding error is within the tolerance. It has
 * stalled when neither the gap nor the objective falls, and it reaches its iteration limit when the gap stops halving.
 */
public final class ConvergenceMonitor {
    /** A fall in the objective below this fraction of it cannot be told from rounding. */
    private static final double VISIBLE_GAIN = 1e-13;

    private static final int MOST_RESETS = 50;

    private final double tolerance;
    private final int idleLimit;
    private final int slowLimit;
    private final Halt halt;
    private long rounds;
    private double bestGap = Double.POSITIVE_INFINITY;
    private long lastProgress;
    private double gainSinceProgress;
    private double gapAtHalving = Double.POSITIVE_INFINITY;
    private long lastHalving;
    private boolean frozen;
    private double gapAtEnding = Double.POSITIVE_INFINITY;
    private int resets;

    /**
     * Starts a monitor. Methods whose rounds do more work set lower limits.
     *
     * @param idleLimit the rounds allowed without progress, to which a quarter of all rounds is added
     * @param slowLimit the rounds allowed without a halving of the gap, to which large problems add
     */
    public ConvergenceMonitor(double tolerance, int idleLimit, int slowLimit, Halt halt) {
        this.tolerance = tolerance;
        this.idleLimit = idleLimit;
        this.slowLimit = slowLimit;
        this.halt = halt;
    }

    /**
     * How the solve ends at this gap, or null if it goes on. A caller whose gap covered only the active set unshrinks and
     * asks again. If the gap is then wider, the earlier rounds solved another problem, so stall detection is reset.
     *
     * @param roundsPerSweep the rounds that it takes to move every support vector once
     */
    public @Nullable Status check(double gap, RoundingError rounding, int roundsPerSweep) {
        if (gap > gapAtEnding && resets++ < MOST_RESETS) {
            bestGap = Double.POSITIVE_INFINITY;
            gapAtHalving = Double.POSITIVE_INFINITY;
            lastProgress = rounds;
            lastHalving = rounds;
            frozen = false;
        }
        Status ending = ending(gap, rounding, roundsPerSweep);
        gapAtEnding = ending == null ? Double.POSITIVE_INFINITY : gap;
        return ending;
    }

    private @Nullable Status ending(double gap, RoundingError rounding, int roundsPerSweep) {
        if (gap + rounding.total() <= tolerance) {
            return Status.CONVERGED;
        }
        if (halt.requested()) {
            return halt.reason();
        }
        if (gap <= target(rounding) || frozen || rounds - lastProgress > idleLimit + rounds / 4) {
            return Status.STALLED;
        }
        return roundsSinceHalving() > slowLimit + (long) idleLimit * roundsPerSweep ? Status.ITERATION_LIMIT : null;
    }

    /** The gap to aim for: the tolerance less the rounding error, but no less than rounding allows. */
    public double target(RoundingError rounding) {
        return Math.max(tolerance - rounding.floor() - Math.min(rounding.drift(), tolerance / 4), rounding.floor());
    }

    /** Whether a stall may be due to the rounding in the gradient's updates, which recomputing it would remove. */
    public boolean needsFreshGradient(Status ending, RoundingError rounding) {
        return ending == Status.STALLED && rounding.drift() > tolerance / 8;
    }

    /** Records a round that lowered the objective by {@code gain}. */
    public void recordRound(double gap, double gain, double objective, boolean moved) {
        rounds++;
        frozen = !moved;
        gainSinceProgress += gain;
        if (gap < bestGap || gainSinceProgress > VISIBLE_GAIN * Math.abs(objective)) {
            bestGap = Math.min(bestGap, gap);
            lastProgress = rounds;
            gainSinceProgress = 0;
        }
        if (gap < gapAtHalving / 2) {
            gapAtHalving = gap;
            lastHalving = rounds;
        }
    }

    long rounds() {
        return rounds;
    }

    long roundsSinceHalving() {
        return rounds - lastHalving;
    }
}
