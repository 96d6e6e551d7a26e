package org.hingesvm.internal.dual;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntPredicate;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.KernelMatrix;

/**
 * Shrinking removes rows from the active set whose variables are on a bound and in no violating pair, so that their
 * gradient need not be updated. Unshrinking reconstructs that gradient.
 *
 * <p>Rows that are shrunk together keep the coefficients of that moment. Reconstruction then needs only the net change
 * since, in which a variable that moved a hundred times counts once. Decisions rest on counts that depend on the data
 * alone, so the cache and the threads do not change the model.
 */
final class Shrinking {
    /** Removing less than this fraction of the active set does not pay for a new layout. */
    private static final double LEAST_FRACTION = 0.2;

    private static final int PROBES = 512;

    /** Unshrinking is due once the work on the active set is this many times what unshrinking can cost. */
    private static final double WORK_PER_UNSHRINKING = 8;

    /** A warm start's active set is a guess, so it is checked sooner. The interval then doubles up to the usual one. */
    private static final double FIRST_WORK_AT_WARM_START = 2;

    // For each row that is free or violates at a warm start: the rows that are active, and those that count as near.
    private static final int ACTIVE_PER_MOVING = 2;
    private static final int NEAR_PER_MOVING = 8;

    private final DualState state;
    private final KernelMatrix matrix;
    private final SolverLog log;
    private final Deque<ShrunkRows> shrunk = new ArrayDeque<>();
    private long moves;
    private double workSinceUnshrinking;
    private double workPerUnshrinking = WORK_PER_UNSHRINKING;
    private int supportVectors;
    private long movesAtUnshrinking;

    // While the first batch holds the rows far from a warm start's margin, these are the others.
    private boolean holdsFarRows;
    private int[] nearRows = new int[0];

    private record ShrunkRows(int[] rows, double[] coefficientsThen) {}

    Shrinking(DualState state, KernelMatrix matrix, SolverLog log) {
        this.state = state;
        this.matrix = matrix;
        this.log = log;
    }

    boolean hasMoved() {
        return moves > 0;
    }

    /** Whether every row is active, and so has its gradient up to date. */
    boolean isAllActive() {
        return shrunk.isEmpty();
    }

    void recordMoves(int count) {
        moves += count;
        workSinceUnshrinking += shrunk.isEmpty() ? 0 : (double) count * matrix.activeRows().length;
    }

    /** The violators must be those of the present point. */
    void shrinkIfWorthwhile(Violators violators) {
        supportVectors = violators.supportVectors();
        if (Policy.mayShrink(matrix, moves, supportVectors)) {
            Extremes extremes = violators.extremes();
            shrinkIfManyLeave(row -> state.mayMove(row, extremes));
        }
    }

    /** Probes evenly spaced rows first, because most rounds find too few. */
    void shrinkIfManyLeave(IntPredicate stays) {
        int[] active = matrix.activeRows();
        int probes = Math.min(PROBES, active.length);
        int leaving = 0;
        for (long probe = 0; probe < probes; probe++) {
            leaving += stays.test(active[(int) (probe * active.length / probes)]) ? 0 : 1;
        }
        if ((double) leaving / probes >= LEAST_FRACTION) {
            shrink(stays);
        }
    }

    void shrink(IntPredicate stays) {
        int[] active = matrix.activeRows();
        int[] stayingIndices = new int[active.length];
        int[] leaving = new int[active.length];
        int staying = partition(active, stays, stayingIndices, leaving);
        shrunk.add(new ShrunkRows(
                Arrays.copyOf(leaving, active.length - staying),
                state.coefficients().clone()));
        matrix.shrink(Arrays.copyOf(stayingIndices, staying));
    }

    private static int partition(int[] active, IntPredicate stays, int[] stayingIndices, int[] leaving) {
        int staying = 0;
        for (int index = 0; index < active.length; index++) {
            if (stays.test(active[index])) {
                stayingIndices[staying++] = index;
            } else {
                leaving[index - staying] = active[index];
            }
        }
        return staying;
    }

    /** Unshrinks once that costs little beside the work on what may be the wrong active set. */
    void unshrinkIfDue() {
        if (workSinceUnshrinking > workPerUnshrinking * supportVectors * matrix.size()) {
            workPerUnshrinking = Math.min(WORK_PER_UNSHRINKING, 2 * workPerUnshrinking);
            unshrink();
        }
    }

    /**
     * Makes more rows active, and returns false if all were. That is every row, except that those far from a warm start's
     * margin wait until no other is shrunk: their gradient is then mostly reconstructed only once.
     */
    boolean unshrink() {
        log.enter("unshrinking");
        boolean any = !shrunk.isEmpty();
        holdsFarRows &= shrunk.size() > 1 && moves > movesAtUnshrinking;
        while (shrunk.size() > (holdsFarRows ? 1 : 0)) {
            reconstructGradient(shrunk.getLast());
            shrunk.removeLast();
        }
        matrix.unshrink();
        if (holdsFarRows) {
            matrix.shrink(nearRows);
        }
        movesAtUnshrinking = moves;
        workSinceUnshrinking = 0;
        return any;
    }

    /** Shrinks a start that is near the optimum to the rows around its margin, since the others will hardly move. */
    void shrinkToMargin() {
        if (moves > 0 || !shrunk.isEmpty() || !Policy.mayStartAtMargin(matrix, state.supportVectors())) {
            return;
        }
        MarginDistances distances = new MarginDistances(state);
        int moving = distances.moving();
        if (moving == 0 || moving > matrix.size() / 2 / ACTIVE_PER_MOVING) {
            return;
        }
        if (moving <= matrix.size() / 2 / NEAR_PER_MOVING) {
            shrink(row -> distances.isAmongNearest(row, NEAR_PER_MOVING * moving));
            nearRows = matrix.activeRows();
            holdsFarRows = true;
        }
        workPerUnshrinking = FIRST_WORK_AT_WARM_START;
        shrink(row -> distances.isAmongNearest(row, ACTIVE_PER_MOVING * moving));
        log.note(
                "starting on %d rows near the margin, because only %d are free or violate",
                matrix.activeRows().length, moving);
    }

    private void reconstructGradient(ShrunkRows batch) {
        double[] changes = state.coefficients().clone();
        for (int row = 0; row < changes.length; row++) {
            changes[row] -= batch.coefficientsThen()[row];
        }
        int[] changed = Gather.nonZeroIndices(changes);
        state.addToProducts(
                batch.rows(), matrix.rowSums().over(batch.rows(), changed, Gather.doubles(changes, changed)));
    }
}
