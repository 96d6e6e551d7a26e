package org.hingesvm.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hingesvm.internal.tune.Axes.Point;

/**
 * A pattern search over a grid. It scores the neighbours of a point, two at a time, and moves as soon as that gains
 * something. Where none does, it tries a regression's ε or ν, then looks further if it stands on a plateau, and then
 * halves its stride. Its path depends only on the scores.
 */
final class Climb {
    /** A gain of less than this fraction of the loss is noise, and would only lead on to costlier settings. */
    private static final double LEAST_GAIN = 0.002;

    /** Steps in gamma and C: to a closer fit, along the ridge where C rises as gamma falls, and to a smoother fit. */
    private static final int[][][] PAIRS = {{{0, 1}, {1, 0}}, {{-1, 1}, {1, -1}}, {{0, -1}, {-1, 0}}};

    private static final int[][] NEIGHBOURS =
            Arrays.stream(PAIRS).flatMap(Arrays::stream).toArray(int[][]::new);

    /** A plateau may also end where both rise, or both fall. */
    private static final int[][] ALL_ROUND = {{0, -1}, {0, 1}, {-1, 0}, {1, 0}, {-1, 1}, {1, -1}, {1, 1}, {-1, -1}};

    /** In strides, which crosses any default axis. */
    private static final int FURTHEST = 8;

    /** The scores that a climb sees. */
    interface Losses {
        /** Scores those of the points that are new, and returns false if a stop came first. */
        boolean score(List<Point> points);

        /** How far a scored point is from perfect: 0 or more, and infinite if it has no score. */
        double loss(Point point);

        /** Whether a loss is within chance of what a constant prediction has. */
        boolean isTrivial(double loss);
    }

    private final Axes axes;
    private final Losses losses;
    private Point here;
    private Point stride;
    private int lastPair;
    private boolean stopped;

    private Climb(Axes axes, Losses losses) {
        this.axes = axes;
        this.losses = losses;
        here = axes.start();
        stride = axes.stride();
    }

    static void run(Axes axes, Losses losses) {
        Climb climb = new Climb(axes, losses);
        boolean goesOn = true;
        while (goesOn && !climb.stopped) {
            goesOn = climb.moveToNeighbour()
                    || climb.moveToBestOf(climb.otherTubes())
                    || climb.leavePlateau()
                    || climb.halveStride();
        }
    }

    /** The pair that gained last is the likeliest to gain again. */
    private boolean moveToNeighbour() {
        for (int tried = 0; tried < PAIRS.length; tried++) {
            if (moveToBestOf(around(PAIRS[lastPair], 1))) {
                return true;
            }
            lastPair = (lastPair + 1) % PAIRS.length;
        }
        return false;
    }

    private boolean moveToBestOf(List<Point> candidates) {
        List<Point> points = new ArrayList<>(candidates);
        points.add(here);
        stopped = stopped || !losses.score(points);
        if (stopped) {
            return false;
        }
        Point best =
                points.stream().min(Comparator.comparingDouble(losses::loss)).orElseThrow();
        boolean gains = losses.loss(best) < (1 - LEAST_GAIN) * losses.loss(here);
        here = gains ? best : here;
        return gains;
    }

    /** ν-SVC has no C. Lowering its ν does what raising C does. */
    private List<Point> around(int[][] directions, int strides) {
        List<Point> points = new ArrayList<>();
        for (int[] direction : directions) {
            int harder = strides * direction[1];
            points.add(axes.clamped(
                    here.gamma() + strides * direction[0] * stride.gamma(),
                    here.nu() - (axes.hasCost() ? 0 : harder * stride.nu()),
                    here.epsilon(),
                    here.cost() + harder * stride.cost()));
        }
        return points;
    }

    /** The width of a regression's tube matters less than C and gamma, and hardly moves their best values. */
    private List<Point> otherTubes() {
        List<Point> points = new ArrayList<>();
        for (int sign : new int[] {-1, 1}) {
            points.add(axes.clamped(
                    here.gamma(),
                    here.nu() + sign * stride.nu(),
                    here.epsilon() + sign * stride.epsilon(),
                    here.cost()));
        }
        return points;
    }

    /** Looks twice as far if the score is flat, and ever further while nothing has been learnt. */
    private boolean leavePlateau() {
        if (stopped || losses.loss(here) == 0) {
            return false;
        }
        int furthest = losses.isTrivial(losses.loss(here)) ? FURTHEST : isFlat() ? 2 : 0;
        for (int strides = 2; strides <= furthest; strides *= 2) {
            if (moveToBestOf(around(ALL_ROUND, strides))) {
                return true;
            }
        }
        return false;
    }

    /** Whether half of the neighbours score exactly the same, as they do while a rare class is never predicted. */
    private boolean isFlat() {
        List<Point> others = around(NEIGHBOURS, 1).stream()
                .filter(point -> !point.equals(here))
                .distinct()
                .toList();
        long ties = others.stream()
                .filter(point -> losses.loss(point) == losses.loss(here))
                .count();
        return 2 * ties >= others.size();
    }

    private boolean halveStride() {
        Point before = stride;
        stride = new Point(half(stride.gamma()), half(stride.nu()), half(stride.epsilon()), half(stride.cost()));
        return !stride.equals(before);
    }

    private static int half(int indices) {
        return (indices + 1) / 2;
    }
}
