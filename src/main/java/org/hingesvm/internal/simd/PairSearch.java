package org.hingesvm.internal.simd;

/**
 * The scores that SMO's two selection loops work on, and the keys that they compare.
 *
 * <p>A key packs a positive score and its entry into one long, so that a single integer maximum finds both; comparing
 * and blending doubles instead takes twice as long. An entry whose score is not positive cannot be chosen.
 */
public final class PairSearch {
    /** The most entries in a search. */
    public static final int LONGEST = 1 << 13;

    /** The mask of an entry that may not be chosen. */
    public static final long BARRED = 0;

    /** A key's lowest bits hold the entry, counted down so that the first of equal scores wins. */
    static final long ENTRY_BITS = LONGEST - 1;

    /** Scores are told apart to a millionth of the tolerance, and seen down to a million tolerances below zero. */
    private static final double LIFT = 0x1p20;

    /** A smaller tolerance, as a fraction of the scores, is lost in their rounding. */
    private static final double LEAST_TOLERANCE = 0x1p-60;

    /** In units of the tolerance, and lifted to be positive. */
    final double[] scores;

    final double[] diagonal;
    final double unit;
    final long[] laneKeys = new long[Backend.STEP];

    /** The diagonal is padded to a multiple of {@link Backend#STEP}. */
    public PairSearch(double[] firstScores, double[] diagonal, double tolerance) {
        if (diagonal.length > LONGEST) {
            throw new IllegalArgumentException(
                    "a working set holds at most " + LONGEST + " variables, not " + firstScores.length);
        }
        this.diagonal = diagonal;
        double largest = 0;
        for (double score : firstScores) {
            largest = Math.abs(score) > largest ? Math.abs(score) : largest;
        }
        unit = Math.max(tolerance, LEAST_TOLERANCE * largest);
        scores = new double[diagonal.length];
        for (int entry = 0; entry < firstScores.length; entry++) {
            scores[entry] = firstScores[entry] / unit + LIFT;
        }
    }

    /** The mask of an entry that may be chosen. */
    public static long allowed(int entry) {
        return ~entry;
    }

    /** By how much one entry's score exceeds another's. */
    public double difference(int one, int other) {
        return (scores[one] - scores[other]) * unit;
    }

    /**
     * A long that sorts about as excess² / |curvature| does, since a double's bits are nearly its logarithm. It is positive
     * only if the excess is: a difference of lifted scores is never tiny, and no curvature comes near the largest double.
     */
    static long gain(double excess, double curvature) {
        return Double.doubleToRawLongBits(excess) - ((Double.doubleToRawLongBits(curvature) & Long.MAX_VALUE) >>> 1);
    }

    static long key(long score, long mask) {
        return (score | ENTRY_BITS) & mask;
    }

    static int entryOf(long key) {
        return key <= ENTRY_BITS ? -1 : (int) (~key & ENTRY_BITS);
    }

    /** The entry of the best of the keys that a vector loop left. */
    int bestOfLanes(int lanes) {
        long best = laneKeys[0];
        for (int lane = 1; lane < lanes; lane++) {
            best = Math.max(best, laneKeys[lane]);
        }
        return entryOf(best);
    }
}
