package org.hingesvm.internal.simd;

/**
 * Calls the loops on made-up values until the JIT has compiled them. The count suits the thresholds in {@code
 * conf/jvm.options}. Loops of varying length, empty ones too, keep the compiled code from being thrown away later.
 */
public final class Exercise {
    private static final int CALLS = 8;
    private static final int LENGTH = 2 * Loops.STEP;

    private final Loops loops;
    private final double[] values = new double[4 * Loops.PANEL];
    private final double[] line = new double[Loops.PANEL];

    public Exercise(Loops loops) {
        this.loops = loops;
    }

    /** The loops that compute kernel values. */
    public void kernel() {
        int[] offsets = {0, Loops.PANEL, 2 * Loops.PANEL};
        for (int call = 0; call < CALLS; call++) {
            loops.sparseDots(offsets, values, 0, call % (offsets.length + 1), values, line, 0);
        }
        for (int call = 0; call < CALLS; call++) {
            loops.powersOfTwo(line, 0, LENGTH, 1, 1, values, -1);
        }
    }

    /** The loops that training adds to those. */
    public void training() {
        PairSearch search = new PairSearch(new double[LENGTH], new double[LENGTH], 1);
        for (int call = 0; call < CALLS; call++) {
            loops.addScaled(1, values, 0, line, LENGTH);
            loops.stepAndFindHighest(search, 0, values, 0, values, 0, values);
            loops.bestPartner(search, 0, values, 0, values);
        }
    }
}
