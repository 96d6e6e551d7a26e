package org.hingesvm.internal.simd;

import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The part of {@link VectorBackend} that works on floats and shorts, with the vector shapes that all its loops use. */
abstract class VectorNarrowLoops implements Backend {
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > STEP ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
    private static final VectorSpecies<Float> FLOATS = SPECIES.withLanes(float.class);
    private static final VectorSpecies<Float> HALF_FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(LANES * Float.SIZE));
    private static final int FLOAT_LANES = FLOATS.length();
    private static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
    private static final VectorSpecies<Short> SHORTS = SPECIES.withLanes(short.class);
    private static final int SHORT_LANES = SHORTS.length();

    /** Eight sums at once hide the latency of a multiply-add, but only four of the widest vectors fit a panel. */
    static final boolean EIGHT_IN_PANEL = 8 * LANES <= PANEL;

    /**
     * Masking an index tells the JIT that adding to it cannot overflow. It then folds the addition into the address, and
     * a load that is a multiply-add's second factor into that instruction. Together that doubles a dot product's speed.
     */
    static final int INDEX = (1 << 30) - 1;

    // A cast to these gives the JIT a loaded vector's exact class. Without that or a ripe profile, it boxes the vector.
    static final Class<? extends DoubleVector> TYPE = SPECIES.vectorType().asSubclass(DoubleVector.class);
    private static final Class<? extends FloatVector> FLOAT_TYPE =
            FLOATS.vectorType().asSubclass(FloatVector.class);
    private static final Class<? extends ShortVector> SHORT_TYPE =
            SHORTS.vectorType().asSubclass(ShortVector.class);

    @Override
    public void floatDots(FloatRows rows, int first, int count, float[] panel, float[] partial, float[] out) {
        int[] starts = rows.starts();
        int[] ends = rows.ends();
        char[] features = rows.features();
        float[] values = rows.values();
        for (int row = 0; row < count; row++) {
            int end = ends[first + row];
            for (int lane = 0; lane < FLOAT_PANEL; lane += 8 * FLOAT_LANES) {
                int outAt = (FLOAT_START + row * FLOAT_PANEL + lane) & INDEX;
                FloatVector sum0 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt));
                FloatVector sum1 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + FLOAT_LANES));
                FloatVector sum2 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 2 * FLOAT_LANES));
                FloatVector sum3 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 3 * FLOAT_LANES));
                FloatVector sum4 = EIGHT_IN_PANEL
                        ? FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 4 * FLOAT_LANES))
                        : sum0;
                FloatVector sum5 = EIGHT_IN_PANEL
                        ? FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 5 * FLOAT_LANES))
                        : sum0;
                FloatVector sum6 = EIGHT_IN_PANEL
                        ? FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 6 * FLOAT_LANES))
                        : sum0;
                FloatVector sum7 = EIGHT_IN_PANEL
                        ? FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 7 * FLOAT_LANES))
                        : sum0;
                for (int entry = starts[first + row]; entry < end; entry++) {
                    FloatVector value = FloatVector.broadcast(FLOATS, values[entry]);
                    int at = FLOAT_START + features[entry] * FLOAT_PANEL + (lane & INDEX);
                    sum0 = value.fma(FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, at)), sum0);
                    sum1 = value.fma(FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, at + FLOAT_LANES)), sum1);
                    sum2 = value.fma(FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, at + 2 * FLOAT_LANES)), sum2);
                    sum3 = value.fma(FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, at + 3 * FLOAT_LANES)), sum3);
                    if (EIGHT_IN_PANEL) {
                        sum4 = value.fma(
                                FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, at + 4 * FLOAT_LANES)), sum4);
                        sum5 = value.fma(
                                FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, at + 5 * FLOAT_LANES)), sum5);
                        sum6 = value.fma(
                                FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, at + 6 * FLOAT_LANES)), sum6);
                        sum7 = value.fma(
                                FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, at + 7 * FLOAT_LANES)), sum7);
                    }
                }
                sum0.intoArray(out, outAt);
                sum1.intoArray(out, outAt + FLOAT_LANES);
                sum2.intoArray(out, outAt + 2 * FLOAT_LANES);
                sum3.intoArray(out, outAt + 3 * FLOAT_LANES);
                if (EIGHT_IN_PANEL) {
                    sum4.intoArray(out, outAt + 4 * FLOAT_LANES);
                    sum5.intoArray(out, outAt + 5 * FLOAT_LANES);
                    sum6.intoArray(out, outAt + 6 * FLOAT_LANES);
                    sum7.intoArray(out, outAt + 7 * FLOAT_LANES);
                }
            }
        }
    }

    @Override
    public void denseFloatDots(DenseFloatRows rows, int first, int count, float[] panel, float[] partial, float[] out) {
        float[] values = rows.values();
        for (int row = 0; row < count; row += DENSE_ROWS) {
            int start = ((first + row) * rows.features() + rows.from() * DENSE_ROWS) & INDEX;
            int end = ((first + row) * rows.features() + rows.to() * DENSE_ROWS) & INDEX;
            for (int lane = 0; lane < FLOAT_PANEL; lane += 2 * FLOAT_LANES) {
                int outAt = (FLOAT_START + row * FLOAT_PANEL + lane) & INDEX;
                FloatVector left0 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt));
                FloatVector right0 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + FLOAT_LANES));
                FloatVector left1 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + FLOAT_PANEL));
                FloatVector right1 =
                        FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + FLOAT_PANEL + FLOAT_LANES));
                FloatVector left2 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 2 * FLOAT_PANEL));
                FloatVector right2 =
                        FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 2 * FLOAT_PANEL + FLOAT_LANES));
                FloatVector left3 = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 3 * FLOAT_PANEL));
                FloatVector right3 =
                        FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, partial, outAt + 3 * FLOAT_PANEL + FLOAT_LANES));
                int panelAt = (FLOAT_START + rows.from() * FLOAT_PANEL + lane) & INDEX;
                for (int at = start; at < end; at += DENSE_ROWS, panelAt = (panelAt + FLOAT_PANEL) & INDEX) {
                    FloatVector left = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, panelAt));
                    FloatVector right = FLOAT_TYPE.cast(FloatVector.fromArray(FLOATS, panel, panelAt + FLOAT_LANES));
                    FloatVector value = FloatVector.broadcast(FLOATS, values[at]);
                    left0 = left.fma(value, left0);
                    right0 = right.fma(value, right0);
                    value = FloatVector.broadcast(FLOATS, values[at + 1]);
                    left1 = left.fma(value, left1);
                    right1 = right.fma(value, right1);
                    value = FloatVector.broadcast(FLOATS, values[at + 2]);
                    left2 = left.fma(value, left2);
                    right2 = right.fma(value, right2);
                    value = FloatVector.broadcast(FLOATS, values[at + 3]);
                    left3 = left.fma(value, left3);
                    right3 = right.fma(value, right3);
                }
                left0.intoArray(out, outAt);
                right0.intoArray(out, outAt + FLOAT_LANES);
                left1.intoArray(out, outAt + FLOAT_PANEL);
                right1.intoArray(out, outAt + FLOAT_PANEL + FLOAT_LANES);
                left2.intoArray(out, outAt + 2 * FLOAT_PANEL);
                right2.intoArray(out, outAt + 2 * FLOAT_PANEL + FLOAT_LANES);
                left3.intoArray(out, outAt + 3 * FLOAT_PANEL);
                right3.intoArray(out, outAt + 3 * FLOAT_PANEL + FLOAT_LANES);
            }
        }
    }

    @Override
    public void floatGaussians(float[] rowNorms, int first, int count, float[] panelNorms, float[] values) {
        FloatVector rounder = FloatVector.broadcast(FLOATS, Exp2.FLOAT_ROUNDER);
        FloatVector minusTwo = FloatVector.broadcast(FLOATS, -2f);
        IntVector farthest = IntVector.broadcast(INTS, Exp2.FARTHEST_BITS);
        for (int row = 0; row < count; row++) {
            FloatVector rowNorm = FloatVector.broadcast(FLOATS, rowNorms[first + row]);
            int rowAt = (FLOAT_START + row * FLOAT_PANEL) & INDEX;
            for (int lane = 0; lane < FLOAT_PANEL; lane += FLOAT_LANES) {
                int at = rowAt + lane;
                FloatVector norms = FloatVector.fromArray(FLOATS, panelNorms, FLOAT_START + lane)
                        .add(rowNorm);
                FloatVector distance = FloatVector.fromArray(FLOATS, values, at)
                        .fma(minusTwo, norms)
                        .reinterpretAsInts()
                        .min(farthest)
                        .reinterpretAsFloats();
                FloatVector whole = rounder.sub(distance);
                FloatVector fraction = rounder.sub(whole).sub(distance);
                FloatVector.broadcast(FLOATS, Exp2.F6)
                        .fma(fraction, FloatVector.broadcast(FLOATS, Exp2.F5))
                        .fma(fraction, FloatVector.broadcast(FLOATS, Exp2.F4))
                        .fma(fraction, FloatVector.broadcast(FLOATS, Exp2.F3))
                        .fma(fraction, FloatVector.broadcast(FLOATS, Exp2.F2))
                        .fma(fraction, FloatVector.broadcast(FLOATS, Exp2.F1))
                        .fma(fraction, FloatVector.broadcast(FLOATS, 1f))
                        .reinterpretAsInts()
                        .add(whole.reinterpretAsInts().lanewise(LSHL, Exp2.FLOAT_MANTISSA_BITS))
                        .reinterpretAsFloats()
                        .intoArray(values, at);
            }
        }
    }

    @Override
    public void widen(float[] values, int rows, int count, double[] out, int outAt, int outStride) {
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < count; i += LANES) {
                FloatVector floats = FloatVector.fromArray(HALF_FLOATS, values, FLOAT_START + row * FLOAT_PANEL + i);
                ((DoubleVector) floats.convertShape(F2D, SPECIES, 0)).intoArray(out, outAt + row * outStride + i);
            }
        }
    }

    @Override
    public void addScaledFloats(double weight, float[] source, int sourceAt, double[] sums, int count) {
        DoubleVector weights = DoubleVector.broadcast(SPECIES, weight);
        for (int i = 0; i < count; i += LANES) {
            FloatVector floats = FloatVector.fromArray(HALF_FLOATS, source, FLOAT_START + sourceAt + i);
            TYPE.cast(floats.convertShape(F2D, SPECIES, 0))
                    .fma(weights, DoubleVector.fromArray(SPECIES, sums, i))
                    .intoArray(sums, i);
        }
    }

    @Override
    public void shortDots(ShortRows rows, int[] chosen, int first, int count, short[] panel, short[] out) {
        int[] starts = rows.starts();
        char[] features = rows.features();
        short[] values = rows.values();
        for (int index = 0; index < count; index++) {
            int row = chosen[first + index];
            int end = starts[row + 1];
            for (int lane = 0; lane < SHORT_PANEL; lane += 8 * SHORT_LANES) {
                ShortVector sum0 = ShortVector.broadcast(SHORTS, rows.constants()[row]);
                ShortVector sum1 = sum0;
                ShortVector sum2 = sum0;
                ShortVector sum3 = sum0;
                ShortVector sum4 = sum0;
                ShortVector sum5 = sum0;
                ShortVector sum6 = sum0;
                ShortVector sum7 = sum0;

                for (int entry = starts[row]; entry < end; entry++) {
                    ShortVector value = ShortVector.broadcast(SHORTS, values[entry]);
                    int at = SHORT_START + features[entry] * SHORT_PANEL + (lane & INDEX);
                    sum0 = sum0.add(value.mul(SHORT_TYPE.cast(ShortVector.fromArray(SHORTS, panel, at))));
                    sum1 = sum1.add(value.mul(SHORT_TYPE.cast(ShortVector.fromArray(SHORTS, panel, at + SHORT_LANES))));
                    sum2 = sum2.add(
                            value.mul(SHORT_TYPE.cast(ShortVector.fromArray(SHORTS, panel, at + 2 * SHORT_LANES))));
                    sum3 = sum3.add(
                            value.mul(SHORT_TYPE.cast(ShortVector.fromArray(SHORTS, panel, at + 3 * SHORT_LANES))));
                    if (EIGHT_IN_PANEL) {
                        sum4 = sum4.add(
                                value.mul(SHORT_TYPE.cast(ShortVector.fromArray(SHORTS, panel, at + 4 * SHORT_LANES))));
                        sum5 = sum5.add(
                                value.mul(SHORT_TYPE.cast(ShortVector.fromArray(SHORTS, panel, at + 5 * SHORT_LANES))));
                        sum6 = sum6.add(
                                value.mul(SHORT_TYPE.cast(ShortVector.fromArray(SHORTS, panel, at + 6 * SHORT_LANES))));
                        sum7 = sum7.add(
                                value.mul(SHORT_TYPE.cast(ShortVector.fromArray(SHORTS, panel, at + 7 * SHORT_LANES))));
                    }
                }
                int outAt = (index * SHORT_PANEL + lane) & INDEX;
                sum0.intoArray(out, outAt);
                sum1.intoArray(out, outAt + SHORT_LANES);
                sum2.intoArray(out, outAt + 2 * SHORT_LANES);
                sum3.intoArray(out, outAt + 3 * SHORT_LANES);
                if (EIGHT_IN_PANEL) {
                    sum4.intoArray(out, outAt + 4 * SHORT_LANES);
                    sum5.intoArray(out, outAt + 5 * SHORT_LANES);
                    sum6.intoArray(out, outAt + 6 * SHORT_LANES);
                    sum7.intoArray(out, outAt + 7 * SHORT_LANES);
                }
            }
        }
    }
}
