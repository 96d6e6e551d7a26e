package org.hingesvm.internal.simd;

/**
 * The arrays that SMO's two selection loops work on, and the keys that they compare.
 *
 * <p>A key packs a positive score and its entry into one long, so that a single integer maximum finds both; comparing
 * and blending doubles instead takes twice as long. A negative key stands for an entry that cannot be chosen.
 */
public final class PairSearch {
    /** The most entries in a search. */
    public static final int LONGEST = 1 << 13;

    /** A key's lowest bits hold the entry, counted down so that the first of equal scores wins. */
    static final long ENTRY_BITS = LONGEST - 1;

    /** So that an indefinite matrix gives a long step. */
    static final long LEAST_CURVATURE = Double.doubleToRawLongBits(1e-12);

    /** Keeps a difference of logarithms positive. */
    static final long GAIN_BIAS = 1L << 61;

    /** Scores are told apart to a millionth of the tolerance, and seen down to a million tolerances below zero. */
    private static final double LIFT_IN_TOLERANCES = 0x1p20;

    /** 0, 1, 2 and so on, for the vector loops to load. */
    static final long[] ENTRIES = new long[LONGEST];

    static {
        for (int entry = 0; entry < LONGEST; entry++) {
            ENTRIES[entry] = entry;
        }
    }

    final double[] scores;
    final double[] diagonal;
    final double tolerance;

    /** Added to the scores to make them positive. */
    final double lift;

    final long[] laneKeys = new long[Backend.STEP];

    /** The scores and the diagonal have the same length, a multiple of {@link Backend#STEP}. */
    public PairSearch(double[] scores, double[] diagonal, double tolerance) {
        if (scores.length > LONGEST) {
            throw new IllegalArgumentException(
                    "a working set holds at most " + LONGEST + " variables, not " + scores.length);
        }
        this.scores = scores;
        this.diagonal = diagonal;
        this.tolerance = tolerance;
        lift = LIFT_IN_TOLERANCES * tolerance;
    }

    /** A long that sorts about as slope² / curvature does: a positive double's bits are nearly its logarithm. */
    static long gain(double slope, double curvature) {
        long curvatureBits = Math.max(Double.doubleToRawLongBits(curvature), LEAST_CURVATURE);
        return (Double.doubleToRawLongBits(slope) >>> 1) - (curvatureBits >>> 2) + GAIN_BIAS;
    }

    static long key(long score, int entry) {
        return (score | ENTRY_BITS) - entry;
    }

    static int entryOf(long key) {
        return key < 0 ? -1 : (int) (~key & ENTRY_BITS);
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
