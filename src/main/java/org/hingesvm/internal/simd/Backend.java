package org.hingesvm.internal.simd;

/**
 * The hot loops, which have a SIMD and a scalar back end. Only arrays cross this interface.
 *
 * <p>Both back ends do the same operations in the same order, so on a CPU with fused multiply-add they agree to the last
 * bit at any vector width. Every {@code count} is a multiple of {@link #STEP}: callers pad, and no loop has a tail.
 */
public interface Backend {
    /** The most lanes that a vector has. */
    int STEP = 8;

    /** The rows in a panel. A panel holds their values of one feature, then of the next, and so on. */
    int PANEL = 32;

    /** The rows in a panel of single-precision values. */
    int FLOAT_PANEL = 64;

    /** The rows in a panel of small whole numbers. */
    int SHORT_PANEL = 128;

    /**
     * Where the values start in a panel. After an array's header of 16 bytes that is a multiple of 64, so no vector
     * straddles two cache lines if the JVM aligns its objects, as the launcher asks it to.
     */
    int START = 48 / Double.BYTES;

    /** The same in a panel of shorts. */
    int SHORT_START = 48 / Short.BYTES;

    /** The same for floats. Results in single precision serve as panels, so they start there too, as do a panel's norms. */
    int FLOAT_START = 48 / Float.BYTES;

    /** The rows that are multiplied with a panel at once in the dense loops. */
    int DENSE_ROWS = 4;

    /** The least multiple of {@code unit} that is {@code count} or more. */
    static int padded(int count, int unit) {
        return (count + unit - 1) / unit * unit;
    }

    /** An array for so many floats from {@link #FLOAT_START} on. */
    static float[] floats(int count) {
        return new float[FLOAT_START + count];
    }

    /** The back end's name, for reports. */
    String name();

    /** Writes the products of one sparse row with a panel's rows. An offset is a feature's index in the panel. */
    void sparseDots(int[] offsets, double[] values, int from, int to, double[] panel, double[] out, int outAt);

    /** Writes the products of {@link #DENSE_ROWS} dense rows with a panel's rows. They are interleaved, as a panel is. */
    void denseDots(double[] rows, int rowsAt, int features, double[] panel, double[] out, int outAt, int outStride);

    /** As {@link #denseDots}, but writes squared distances, summed from the differences. */
    void denseDistances(
            double[] rows, int rowsAt, int features, double[] panel, double[] out, int outAt, int outStride);

    /**
     * Replaces each value by {@code 2^(rate * (factor * value + (shift + shifts[i])))}, or by 0 where that exponent
     * is below −1000 or is NaN. The exponent must not exceed 1000.
     */
    void powersOfTwo(double[] values, int at, int count, double factor, double shift, double[] shifts, double rate);

    /**
     * {@link #sparseDots} in single precision, for {@code count} rows. Each row has {@link #FLOAT_PANEL} results, whose
     * sums begin at the values in {@code partial}. That may be {@code out} itself.
     */
    void floatDots(FloatRows rows, int first, int count, float[] panel, float[] partial, float[] out);

    /** The same for dense rows, with the same results. The first and the count are multiples of {@link #DENSE_ROWS}. */
    void denseFloatDots(DenseFloatRows rows, int first, int count, float[] panel, float[] partial, float[] out);

    /** Turns such dot products into {@code 2^−|a − b|²}, but no less than 2⁻⁶⁰. The norms are squared. */
    void floatGaussians(float[] rowNorms, int first, int count, float[] panelNorms, float[] values);

    /** Copies the first {@code count} results of some such rows into double precision. */
    void widen(float[] values, int rows, int count, double[] out, int outAt, int outStride);

    /** Writes {@link #SHORT_PANEL} products with a panel's rows for each of {@code count} chosen rows, modulo 2¹⁶. */
    void shortDots(ShortRows rows, int[] chosen, int first, int count, short[] panel, short[] out);

    /** Adds {@code weight * source} to the start of {@code sums}. */
    void addScaled(double weight, double[] source, int sourceAt, double[] sums, int count);

    /** The same for a source in single precision. */
    void addScaledFloats(double weight, float[] source, int sourceAt, double[] sums, int count);

    /** The dot product, summed in {@link #STEP} interleaved parts. The scratch array has that length. */
    double dot(double[] left, int leftAt, double[] right, int rightAt, int count, double[] scratch);

    /**
     * SMO's gradient update and its choice of i. Subtracts {@code step} times the difference of two kernel rows from the
     * scores, which are the negative gradient.
     *
     * @param mask for each entry, {@link PairSearch#allowed} or {@link PairSearch#BARRED}
     * @return the entry with the highest score of those that may be chosen, or −1
     */
    int stepAndFindHighest(
            PairSearch search, double step, double[] plus, int plusAt, double[] minus, int minusAt, long[] mask);

    /**
     * SMO's second-order choice of j. Finds the entry that gains most, to within a fifth, when paired with {@code chosen}:
     * the squared difference in score over the pair's curvature.
     *
     * @param tolerances so many are taken off each difference
     * @param rowAt where the chosen entry's row of the matrix starts
     * @param mask for each entry, {@link PairSearch#allowed} or {@link PairSearch#BARRED}
     * @return that entry, or −1 if no difference is positive
     */
    int bestPartner(PairSearch search, int chosen, int tolerances, double[] row, int rowAt, long[] mask);
}
