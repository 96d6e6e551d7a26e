package org.hingesvm.internal.dual;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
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
    private static final double LEAST_SHARE = Integer.getInteger("ls", 20) / 100.0;
    private static final int LEAST_ROWS = Integer.getInteger("lr", 512);
    private static final double WORK_PER_RESTORE = Integer.getInteger("wpr", 8);
    private static final double COSTLY_REPEATS = Integer.getInteger("cr", 8);

    private final Variables variables;
    private final KernelMatrix matrix;
    private final Deque<Departure> departures = new ArrayDeque<>();
    private long moves;
    private double workSinceRestore;
    private int supportVectors;

    private record Departure(int[] rows, double[] coefficientsThen) {}

    Shrinking(Variables variables, KernelMatrix matrix) {
        this.variables = variables;
        this.matrix = matrix;
    }

    void recordMoves(int count) {
        moves += count;
        workSinceRestore += departures.isEmpty() ? 0 : (double) count * matrix.inPlay().length;
    }

    /** Sets rows aside if there are enough to pay for a new layout. The survey must be of the present point. */
    void shrinkIfWorthwhile(Survey survey) {
        int[] inPlay = matrix.inPlay();
        supportVectors = survey.supportVectors();
        // Costly rows are cached whole, and a repeated move is cheap; rows set aside would have to be computed again.
        if (inPlay.length < LEAST_ROWS || (matrix.isCostly() && moves < COSTLY_REPEATS * supportVectors)) {
            return;
        }
        double[] highest = new double[survey.groups().size()];
        double[] lowest = new double[highest.length];
        for (int group = 0; group < highest.length; group++) {
            highest[group] = survey.groups().get(group).highest();
            lowest[group] = survey.groups().get(group).lowest();
        }
        int[] stayingPlaces = new int[inPlay.length];
        int[] leaving = new int[inPlay.length];
        int staying = partition(inPlay, highest, lowest, stayingPlaces, leaving);
        if (inPlay.length - staying >= LEAST_SHARE * inPlay.length) {
            departures.add(new Departure(
                    Arrays.copyOf(leaving, inPlay.length - staying),
                    variables.coefficients().clone()));
            matrix.narrow(Arrays.copyOf(stayingPlaces, staying));
        }
    }

    private int partition(int[] inPlay, double[] highest, double[] lowest, int[] stayingPlaces, int[] leaving) {
        int staying = 0;
        for (int place = 0; place < inPlay.length; place++) {
            if (variables.mayMove(inPlay[place], highest, lowest)) {
                stayingPlaces[staying++] = place;
            } else {
                leaving[place - staying] = inPlay[place];
            }
        }
        return staying;
    }

    /** Looks at all rows again once that costs little beside the work on what may be the wrong ones. */
    void restoreIfDue() {
        if (workSinceRestore > WORK_PER_RESTORE * supportVectors * matrix.size()) {
            restore();
        }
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
