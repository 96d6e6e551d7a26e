package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntPredicate;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.KernelMatrix;

/**
 * Sets aside rows that sit on a bound and violate nothing, so that their gradient need not follow every move.
 *
 * <p>Rows that leave together remember the coefficients of that moment. To come back they need only the net change
 * since then, in which a variable that moved a hundred times counts once. Decisions rest on counts of work that
 * depend on the data alone, so the cache and the threads do not change the model.
 */
final class Shrinking {
    /** Fewer rows than this share of those in play do not pay for a new layout. */
    private static final double LEAST_SHARE = 0.2;

    private static final int LEAST_ROWS = 512;
    private static final int PROBES = 512;

    /** Rows come back once the work without them is this many times what bringing them back can cost. */
    private static final double WORK_PER_RESTORE = 8;

    /** Costly rows stay until the average support vector has moved this often. */
    private static final double COSTLY_REPEATS = 8;

    private static final int SAMPLED_ROWS = 8192;
    private static final int SAMPLE_ONE_IN = 8;

    // As shares of the first gap: where a sample is solved well enough, and how safe a row must then look to stay out.
    private static final double SAMPLE_GAP_SHARE = 0.1;
    private static final double BAND_SHARE = 0.12;

    private final Variables variables;
    private final KernelMatrix matrix;
    private final Deque<Departure> departures = new ArrayDeque<>();
    private long moves;
    private double workSinceRestore;
    private int supportVectors;
    private boolean sampling;
    private double firstGap;

    private record Departure(int[] rows, double[] coefficientsThen) {}

    Shrinking(Variables variables, KernelMatrix matrix) {
        this.variables = variables;
        this.matrix = matrix;
    }

    void recordMoves(int count) {
        moves += count;
        workSinceRestore += departures.isEmpty() ? 0 : (double) count * matrix.inPlay().length;
    }

    /**
     * Starts a large problem on a sample of its rows. The first rounds move many variables to and fro, and here they do
     * it cheaply; the rough answer then shows which of the other rows are worth a look.
     */
    void startWithSample() {
        if (matrix.inPlay().length >= SAMPLED_ROWS && !matrix.isCostly() && moves == 0) {
            matrix.narrow(depart(row -> Math.floorMod(HashCommon.mix(row), SAMPLE_ONE_IN) == 0));
            sampling = true;
        }
    }

    boolean isSampling() {
        return sampling;
    }

    /** Sets rows aside if there are enough to pay for a new layout. The survey must be of the present point. */
    void shrinkIfWorthwhile(Survey survey) {
        supportVectors = survey.supportVectors();
        firstGap = moves == 0 ? survey.gap() : firstGap;
        // Costly rows are cached whole, and a repeated move is cheap; rows set aside would have to be computed again.
        if (matrix.inPlay().length < LEAST_ROWS || (matrix.isCostly() && moves < COSTLY_REPEATS * supportVectors)) {
            return;
        }
        setAside(variables.mayMove(survey));
    }

    private void setAside(IntPredicate stays) {
        if (leavingShare(stays) >= LEAST_SHARE) {
            matrix.narrow(depart(stays));
        }
    }

    /** An estimate from evenly spaced rows, because most rounds find too few. */
    private double leavingShare(IntPredicate stays) {
        int[] inPlay = matrix.inPlay();
        int probes = Math.min(PROBES, inPlay.length);
        int leaving = 0;
        for (long probe = 0; probe < probes; probe++) {
            leaving += stays.test(inPlay[(int) (probe * inPlay.length / probes)]) ? 0 : 1;
        }
        return (double) leaving / probes;
    }

    /** Records the rows that leave, and returns the places of those that stay. */
    private int[] depart(IntPredicate stays) {
        int[] inPlay = matrix.inPlay();
        int[] stayingPlaces = new int[inPlay.length];
        int[] leaving = new int[inPlay.length];
        int staying = partition(inPlay, stays, stayingPlaces, leaving);
        departures.add(new Departure(
                Arrays.copyOf(leaving, inPlay.length - staying),
                variables.coefficients().clone()));
        return Arrays.copyOf(stayingPlaces, staying);
    }

    private static int partition(int[] inPlay, IntPredicate stays, int[] stayingPlaces, int[] leaving) {
        int staying = 0;
        for (int place = 0; place < inPlay.length; place++) {
            if (stays.test(inPlay[place])) {
                stayingPlaces[staying++] = place;
            } else {
                leaving[place - staying] = inPlay[place];
            }
        }
        return staying;
    }

    /** Looks at all rows again once that costs little beside the work on what may be the wrong ones. */
    void restoreIfDue() {
        if (!sampling && workSinceRestore > WORK_PER_RESTORE * supportVectors * matrix.size()) {
            restore();
        }
    }

    /** Trades a sample that is roughly solved for the rows near its margin, and returns whether it did. */
    boolean widenSampleIfSolved(Survey survey) {
        if (!sampling || moves == 0 || survey.gap() > SAMPLE_GAP_SHARE * firstGap) {
            return false;
        }
        restore();
        double[] above = {survey.groups().get(0).middle() + BAND_SHARE * firstGap};
        double[] below = {survey.groups().get(0).middle() - BAND_SHARE * firstGap};
        setAside(row -> variables.coefficients()[row] != 0 || variables.mayMove(row, above, below));
        return true;
    }

    /** Brings every row back, and returns whether there were any. */
    boolean restore() {
        boolean any = !departures.isEmpty();
        while (!departures.isEmpty()) {
            catchUp(departures.getLast());
            departures.removeLast();
        }
        matrix.widen();
        workSinceRestore = 0;
        sampling = false;
        return any;
    }

    private void catchUp(Departure departure) {
        double[] changes = variables.coefficients().clone();
        for (int row = 0; row < changes.length; row++) {
            changes[row] -= departure.coefficientsThen()[row];
        }
        int[] changed = Gather.nonZeroPlaces(changes);
        variables.addToProducts(
                departure.rows(), matrix.sumOver(departure.rows(), changed, Gather.doubles(changes, changed)));
    }
}
