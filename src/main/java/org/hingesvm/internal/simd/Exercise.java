package org.hingesvm.internal.simd;

/**
 * Calls the loops on made-up values until the JIT has compiled them. The count suits the thresholds in {@code
 * conf/jvm.options}. Loops of varying length, empty ones too, keep the compiled code from being thrown away later.
 */
public final class Exercise {
    private static final int CALLS = 8;
    private static final int LENGTH = 2 * Backend.STEP;

    private final Backend backend;
    private final double[] values = new double[4 * Backend.PANEL];
    private final double[] row = new double[Backend.PANEL];

    public Exercise(Backend backend) {
        this.backend = backend;
    }

    /** The loops that compute kernel values. */
    public void kernel() {
        int[] offsets = {0, Backend.PANEL, 2 * Backend.PANEL};
        for (int call = 0; call < CALLS; call++) {
            backend.sparseDots(offsets, values, 0, call % (offsets.length + 1), values, row, 0);
        }
        for (int call = 0; call < CALLS; call++) {
            backend.powersOfTwo(row, 0, LENGTH, 1, 1, values, -1);
        }
    }

    /** The loops that training adds to those. */
    public void training() {
        PairSearch search = new PairSearch(new double[LENGTH], new double[LENGTH], 1);
        for (int call = 0; call < CALLS; call++) {
            backend.addScaled(1, values, 0, row, LENGTH);
            backend.stepAndFindHighest(search, 0, values, 0, values, 0, values);
            backend.bestPartner(search, 0, values, 0, values);
        }
    }
}
