package org.hingesvm.internal.dual;

import org.hingesvm.Status;
import org.jspecify.annotations.Nullable;

/** Watches the rounds for the two ways in which a solve would never end: standing still, and crawling. */
final class Headway {
    /** A fall in the objective below this share of it cannot be told from rounding. */
    private static final double VISIBLE_GAIN = 1e-13;

    private static final int PATIENCE = 100;
    private static final int CRAWL_PATIENCE = 5000;

    private static final int MOST_FRESH_STARTS = 50;

    private int freshStarts;
    private long rounds;
    private double bestGap = Double.POSITIVE_INFINITY;
    private long lastHeadway;
    private double gainSinceHeadway;
    private double milestoneGap = Double.POSITIVE_INFINITY;
    private long lastMilestone;
    private boolean frozen;

    long rounds() {
        return rounds;
    }

    /** The rounds since the gap last halved. */
    long roundsSinceMilestone() {
        return rounds - lastMilestone;
    }

    /** Notes a round that started from the given gap. */
    void record(double gap, double gain, double objective, boolean moved) {
        rounds++;
        frozen = !moved;
        gainSinceHeadway += gain;
        if (gap < bestGap || gainSinceHeadway > VISIBLE_GAIN * Math.abs(objective)) {
            bestGap = Math.min(bestGap, gap);
            lastHeadway = rounds;
            gainSinceHeadway = 0;
        }
        if (gap < milestoneGap / 2) {
            milestoneGap = gap;
            lastMilestone = rounds;
        }
    }

    /** Notes that a closer look found a wider gap. The rounds so far were on another problem, so patience starts afresh. */
    void forgive() {
        if (freshStarts++ < MOST_FRESH_STARTS) {
            bestGap = Double.POSITIVE_INFINITY;
            milestoneGap = Double.POSITIVE_INFINITY;
            lastHeadway = rounds;
            lastMilestone = rounds;
            frozen = false;
        }
    }

    /** Why to give up, or null to go on. One sweep is the number of blocks that it takes to move every vector. */
    @Nullable
    Status verdict(int roundsPerSweep) {
        if (frozen || rounds - lastHeadway > PATIENCE + rounds / 4) {
            return Status.STALLED;
        }
        return roundsSinceMilestone() > CRAWL_PATIENCE + (long) PATIENCE * roundsPerSweep
                ? Status.ITERATION_LIMIT
                : null;
    }
}
