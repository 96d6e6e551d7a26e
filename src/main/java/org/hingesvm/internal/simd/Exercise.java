package org.hingesvm.internal.simd;

/**
 * Calls the loops on made-up values until the JIT has compiled them. The count suits the thresholds in {@code
 * conf/jvm.options}. Loops of varying length, empty ones too, keep the compiled code from being thrown away later.
 */
public final class Exercise {
    private static final int CALLS = 40;
    private static final int LENGTH = 2 * Backend.STEP;

    private final Backend backend;
    private final double[] values = new double[4 * Backend.PANEL];
    private final double[] row = new double[Backend.PANEL];

    public Exercise(Backend backend) {
        this.backend = backend;
    }

    public void products() {
        int[] offsets = {0, Backend.PANEL, 2 * Backend.PANEL};
        for (int call = 0; call < CALLS; call++) {
            backend.sparseDots(offsets, values, 0, call % (offsets.length + 1), values, row, 0);
        }
    }

    public void denseProducts() {
        for (int call = 0; call < CALLS; call++) {
            backend.denseDots(values, 0, call % 4, values, row, 0, 0);
        }
    }

    public void exponential() {
        for (int call = 0; call < CALLS; call++) {
            backend.powersOfTwo(row, 0, length(call), 1, 1, values, -1);
        }
    }

    /** The sums of prediction. */
    public void expansion() {
        for (int call = 0; call < CALLS; call++) {
            backend.dot(values, 0, values, 0, call % 3 * Backend.STEP, row);
        }
    }

    /** The loops of a kernel in single precision. */
    public void floatKernel() {
        float[] floats = Backend.floats(3 * Backend.FLOAT_PANEL);
        FloatRows rows = new FloatRows(new int[3], new int[] {0, 1, 3}, new char[3], floats);
        for (int call = 0; call < CALLS; call++) {
            backend.floatDots(rows, 0, call % 4, floats, floats, floats);
        }
        for (int call = 0; call < CALLS; call++) {
            backend.floatGaussians(floats, 0, call % 3, floats, floats);
        }
        for (int call = 0; call < CALLS; call++) {
            backend.widen(floats, call % 3, LENGTH, row, 0, 0);
            backend.addScaledFloats(1, floats, 0, row, length(call));
        }
    }

    /** The loop of a kernel on indicators and counts. */
    public void shortKernel() {
        short[] shorts = new short[3 * Backend.SHORT_PANEL];
        ShortRows rows = new ShortRows(new int[] {0, 0, 1, 4}, new char[4], shorts, shorts);
        for (int call = 0; call < CALLS; call++) {
            backend.shortDots(rows, new int[] {0, 1, 2}, 0, call % 4, shorts, shorts);
        }
    }

    /** The loops of SMO and of the gradient update. */
    public void training() {
        PairSearch search = new PairSearch(new double[LENGTH], new double[LENGTH], 1);
        for (int call = 0; call < CALLS; call++) {
            backend.addScaled(1, values, 0, row, length(call));
            long[] mask = new long[length(call)];
            backend.stepAndFindHighest(search, 0, values, 0, values, 0, mask);
            backend.bestPartner(search, 0, 0, values, 0, mask);
        }
    }

    /** The first call is interpreted, and a loop in it would be compiled once more. */
    private static int length(int call) {
        return call == 0 ? 0 : LENGTH;
    }
}
