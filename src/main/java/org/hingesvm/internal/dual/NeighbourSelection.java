package org.hingesvm.internal.dual;

import java.util.List;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.kernel.KernelMatrix;

/**
 * Finds the variables nearest to the worst violator, to share a working set with it.
 *
 * <p>Under a Gaussian kernel the worst violators lie far apart and hardly interact. The bad conditioning is between near
 * rows, so a working set that holds a whole neighbourhood removes it in one round.
 */
final class NeighbourSelection {
    /** A variable on a bound is a candidate if it is within this fraction of the gap from violating. */
    private static final double GAP_FRACTION = 0.03;

    private NeighbourSelection() {}

    /** Up to {@code count} variables, the nearest first. The worst violator comes from I_up or I_low, by turns. */
    static List<Candidate> nearest(DualState state, KernelMatrix matrix, Violators violators, boolean up, int count) {
        Extremes extremes = violators.extremes();
        double[] above = new double[extremes.groupCount()];
        double[] below = new double[above.length];
        int worstGroup = 0;
        for (int group = 0; group < above.length; group++) {
            above[group] = extremes.middle(group) + GAP_FRACTION * extremes.gap();
            below[group] = extremes.middle(group) - GAP_FRACTION * extremes.gap();
            if (extremes.maxUp()[group] - extremes.minLow()[group] == extremes.gap()) {
                worstGroup = group;
            }
        }
        Violators.Group worst = violators.groups().get(worstGroup);
        int centre = state.rowOf((up ? worst.up() : worst.low()).get(0).id());
        TopK nearest = new TopK(count);
        state.offerCandidates(matrix.activeRows(), matrix.row(centre), new Extremes(above, below), nearest);
        return state.candidates(nearest.drain());
    }
}
