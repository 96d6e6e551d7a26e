package org.hingesvm.internal.simd;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The loops on the Vector API. Only {@link Backends} may name this class, because it cannot load without the module.
 *
 * <p>A vector that crosses a call which the JIT does not inline is boxed on the heap, so the methods stand alone.
 */
final class VectorBackend extends VectorNarrowLoops {
    static int lanes() {
        return LANES;
    }

    @Override
    public String name() {
        return "vector (" + SPECIES.vectorBitSize() + " bits)";
    }

    @Override
    public void sparseDots(int[] offsets, double[] values, int from, int to, double[] panel, double[] out, int outAt) {
        for (int lane = 0; lane < PANEL; lane += 8 * LANES) {
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            DoubleVector sum4 = sum0;
            DoubleVector sum5 = sum0;
            DoubleVector sum6 = sum0;
            DoubleVector sum7 = sum0;
            for (int entry = from; entry < to; entry++) {
                DoubleVector value = DoubleVector.broadcast(SPECIES, values[entry]);
                int at = (offsets[entry] + (START + lane)) & INDEX;
                sum0 = value.fma(TYPE.cast(DoubleVector.fromArray(SPECIES, panel, at)), sum0);
                sum1 = value.fma(TYPE.cast(DoubleVector.fromArray(SPECIES, panel, at + LANES)), sum1);
                sum2 = value.fma(TYPE.cast(DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES)), sum2);
                sum3 = value.fma(TYPE.cast(DoubleVector.fromArray(SPECIES, panel, at + 3 * LANES)), sum3);
                if (EIGHT_IN_PANEL) {
                    sum4 = value.fma(TYPE.cast(DoubleVector.fromArray(SPECIES, panel, at + 4 * LANES)), sum4);
                    sum5 = value.fma(TYPE.cast(DoubleVector.fromArray(SPECIES, panel, at + 5 * LANES)), sum5);
                    sum6 = value.fma(TYPE.cast(DoubleVector.fromArray(SPECIES, panel, at + 6 * LANES)), sum6);
                    sum7 = value.fma(TYPE.cast(DoubleVector.fromArray(SPECIES, panel, at + 7 * LANES)), sum7);
                }
            }
            int laneAt = (outAt + lane) & INDEX;
            sum0.intoArray(out, laneAt);
            sum1.intoArray(out, laneAt + LANES);
            sum2.intoArray(out, laneAt + 2 * LANES);
            sum3.intoArray(out, laneAt + 3 * LANES);
            if (EIGHT_IN_PANEL) {
                sum4.intoArray(out, laneAt + 4 * LANES);
                sum5.intoArray(out, laneAt + 5 * LANES);
                sum6.intoArray(out, laneAt + 6 * LANES);
                sum7.intoArray(out, laneAt + 7 * LANES);
            }
        }
    }

    @Override
    public void denseDots(
            double[] rows, int rowsAt, int features, double[] panel, double[] out, int outAt, int outStride) {
        int end = (rowsAt + features * DENSE_ROWS) & INDEX;
        for (int lane = 0; lane < PANEL; lane += 2 * LANES) {
            DoubleVector zero = DoubleVector.zero(SPECIES);
            DoubleVector left0 = zero;
            DoubleVector right0 = zero;
            DoubleVector left1 = zero;
            DoubleVector right1 = zero;
            DoubleVector left2 = zero;
            DoubleVector right2 = zero;
            DoubleVector left3 = zero;
            DoubleVector right3 = zero;
            int panelAt = (START + lane) & INDEX;
            for (int at = rowsAt & INDEX; at < end; at += DENSE_ROWS, panelAt = (panelAt + PANEL) & INDEX) {
                DoubleVector left = DoubleVector.fromArray(SPECIES, panel, panelAt);
                DoubleVector right = DoubleVector.fromArray(SPECIES, panel, panelAt + LANES);
                DoubleVector value = DoubleVector.broadcast(SPECIES, rows[at]);
                left0 = left.fma(value, left0);
                right0 = right.fma(value, right0);
                value = DoubleVector.broadcast(SPECIES, rows[at + 1]);
                left1 = left.fma(value, left1);
                right1 = right.fma(value, right1);
                value = DoubleVector.broadcast(SPECIES, rows[at + 2]);
                left2 = left.fma(value, left2);
                right2 = right.fma(value, right2);
                value = DoubleVector.broadcast(SPECIES, rows[at + 3]);
                left3 = left.fma(value, left3);
                right3 = right.fma(value, right3);
            }
            left0.intoArray(out, outAt + lane);
            right0.intoArray(out, outAt + lane + LANES);
            left1.intoArray(out, outAt + lane + outStride);
            right1.intoArray(out, outAt + lane + outStride + LANES);
            left2.intoArray(out, outAt + lane + 2 * outStride);
            right2.intoArray(out, outAt + lane + 2 * outStride + LANES);
            left3.intoArray(out, outAt + lane + 3 * outStride);
            right3.intoArray(out, outAt + lane + 3 * outStride + LANES);
        }
    }

    @Override
    public void denseDistances(
            double[] rows, int rowsAt, int features, double[] panel, double[] out, int outAt, int outStride) {
        for (int lane = 0; lane < PANEL; lane += LANES) {
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int feature = 0; feature < features; feature++) {
                DoubleVector column = DoubleVector.fromArray(SPECIES, panel, START + feature * PANEL + lane);
                int at = rowsAt + feature * DENSE_ROWS;
                DoubleVector difference = column.sub(DoubleVector.broadcast(SPECIES, rows[at]));
                sum0 = difference.fma(difference, sum0);
                difference = column.sub(DoubleVector.broadcast(SPECIES, rows[at + 1]));
                sum1 = difference.fma(difference, sum1);
                difference = column.sub(DoubleVector.broadcast(SPECIES, rows[at + 2]));
                sum2 = difference.fma(difference, sum2);
                difference = column.sub(DoubleVector.broadcast(SPECIES, rows[at + 3]));
                sum3 = difference.fma(difference, sum3);
            }
            sum0.intoArray(out, outAt + lane);
            sum1.intoArray(out, outAt + lane + outStride);
            sum2.intoArray(out, outAt + lane + 2 * outStride);
            sum3.intoArray(out, outAt + lane + 3 * outStride);
        }
    }

    @Override
    public void powersOfTwo(
            double[] values, int at, int count, double factor, double shift, double[] shifts, double rate) {
        DoubleVector factors = DoubleVector.broadcast(SPECIES, factor);
        DoubleVector common = DoubleVector.broadcast(SPECIES, shift);
        DoubleVector rates = DoubleVector.broadcast(SPECIES, rate);
        DoubleVector rounder = DoubleVector.broadcast(SPECIES, Exp2.ROUNDER);
        DoubleVector least = DoubleVector.broadcast(SPECIES, Exp2.LEAST_EXPONENT);
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector offset = DoubleVector.fromArray(SPECIES, shifts, i).add(common);
            DoubleVector exponent = DoubleVector.fromArray(SPECIES, values, at + i)
                    .fma(factors, offset)
                    .mul(rates);
            DoubleVector whole = exponent.add(rounder);
            DoubleVector fraction = exponent.sub(whole.sub(rounder));
            DoubleVector power = DoubleVector.broadcast(SPECIES, Exp2.C10)
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C9))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C8))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C7))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C6))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C5))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C4))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C3))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C2))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, Exp2.C1))
                    .fma(fraction, DoubleVector.broadcast(SPECIES, 1.0))
                    .reinterpretAsLongs()
                    .add(whole.reinterpretAsLongs().lanewise(LSHL, Exp2.MANTISSA_BITS))
                    .reinterpretAsDoubles();
            zero.blend(power, exponent.compare(GT, least)).intoArray(values, at + i);
        }
    }

    @Override
    public void addScaled(double weight, double[] source, int sourceAt, double[] sums, int count) {
        DoubleVector weights = DoubleVector.broadcast(SPECIES, weight);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector.fromArray(SPECIES, source, sourceAt + i)
                    .fma(weights, DoubleVector.fromArray(SPECIES, sums, i))
                    .intoArray(sums, i);
        }
    }

    @Override
    public double dot(double[] left, int leftAt, double[] right, int rightAt, int count, double[] scratch) {
        for (int lane = 0; lane < STEP; lane += 2 * LANES) {
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = sum0;
            for (int i = lane; i < count; i += STEP) {
                int onLeft = (leftAt + i) & INDEX;
                int onRight = (rightAt + i) & INDEX;
                sum0 = DoubleVector.fromArray(SPECIES, left, onLeft)
                        .fma(TYPE.cast(DoubleVector.fromArray(SPECIES, right, onRight)), sum0);
                if (LANES < STEP) {
                    sum1 = DoubleVector.fromArray(SPECIES, left, onLeft + LANES)
                            .fma(TYPE.cast(DoubleVector.fromArray(SPECIES, right, onRight + LANES)), sum1);
                }
            }
            sum0.intoArray(scratch, lane);
            if (LANES < STEP) {
                sum1.intoArray(scratch, lane + LANES);
            }
        }
        return ScalarBackend.sumOfParts(scratch);
    }

    @Override
    public int stepAndFindHighest(
            PairSearch search, double step, double[] plus, int plusAt, double[] minus, int minusAt, long[] mask) {
        double[] scores = search.scores;
        DoubleVector steps = DoubleVector.broadcast(SPECIES, step / search.unit);
        LongVector entryBits = LongVector.broadcast(LONGS, PairSearch.ENTRY_BITS);
        LongVector highest = LongVector.broadcast(LONGS, 0);
        int onPlus = plusAt & INDEX;
        int onMinus = minusAt & INDEX;
        for (int i = 0; i < mask.length; i += LANES) {
            DoubleVector score = DoubleVector.fromArray(SPECIES, minus, onMinus + i)
                    .sub(DoubleVector.fromArray(SPECIES, plus, onPlus + i))
                    .fma(steps, DoubleVector.fromArray(SPECIES, scores, i));
            score.intoArray(scores, i);
            highest = highest.max(score.reinterpretAsLongs().or(entryBits).and(LongVector.fromArray(LONGS, mask, i)));
        }
        highest.intoArray(search.laneKeys, 0);
        return search.bestOfLanes(LANES);
    }

    @Override
    public int bestPartner(PairSearch search, int chosen, int tolerances, double[] row, int rowAt, long[] mask) {
        double[] scores = search.scores;
        double[] diagonal = search.diagonal;
        DoubleVector threshold = DoubleVector.broadcast(SPECIES, scores[chosen] - tolerances);
        DoubleVector chosenDiagonal = DoubleVector.broadcast(SPECIES, diagonal[chosen]);
        DoubleVector minusTwo = DoubleVector.broadcast(SPECIES, -2.0);
        LongVector noSign = LongVector.broadcast(LONGS, Long.MAX_VALUE);
        LongVector entryBits = LongVector.broadcast(LONGS, PairSearch.ENTRY_BITS);
        LongVector best = LongVector.broadcast(LONGS, 0);
        int onRow = rowAt & INDEX;
        for (int i = 0; i < mask.length; i += LANES) {
            LongVector curvature = DoubleVector.fromArray(SPECIES, row, onRow + i)
                    .fma(minusTwo, DoubleVector.fromArray(SPECIES, diagonal, i).add(chosenDiagonal))
                    .reinterpretAsLongs()
                    .and(noSign);
            LongVector gain = threshold
                    .sub(DoubleVector.fromArray(SPECIES, scores, i))
                    .reinterpretAsLongs()
                    .sub(curvature.lanewise(LSHR, 1));
            best = best.max(gain.or(entryBits).and(LongVector.fromArray(LONGS, mask, i)));
        }
        best.intoArray(search.laneKeys, 0);
        return search.bestOfLanes(LANES);
    }
}
