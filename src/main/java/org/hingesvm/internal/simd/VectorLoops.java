package org.hingesvm.internal.simd;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API. Only {@link Backend} may name this class, because it cannot load without the module.
 *
 * <p>A vector that crosses a call which the JIT does not inline is boxed on the heap, so the methods stand alone.
 */
final class VectorLoops implements Loops {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > STEP ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final double[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

    static int lanes() {
        return LANES;
    }

    @Override
    public String name() {
        return "vector (" + SPECIES.vectorBitSize() + " bits)";
    }

    @Override
    public void sparseDots(int[] offsets, double[] values, int from, int to, double[] panel, double[] out, int outAt) {
        for (int lane = 0; lane < PANEL; lane += 4 * LANES) {
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int entry = from; entry < to; entry++) {
                DoubleVector value = DoubleVector.broadcast(SPECIES, values[entry]);
                int at = offsets[entry] + lane;
                sum0 = DoubleVector.fromArray(SPECIES, panel, at).fma(value, sum0);
                sum1 = DoubleVector.fromArray(SPECIES, panel, at + LANES).fma(value, sum1);
                sum2 = DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES).fma(value, sum2);
                sum3 = DoubleVector.fromArray(SPECIES, panel, at + 3 * LANES).fma(value, sum3);
            }
            sum0.intoArray(out, outAt + lane);
            sum1.intoArray(out, outAt + lane + LANES);
            sum2.intoArray(out, outAt + lane + 2 * LANES);
            sum3.intoArray(out, outAt + lane + 3 * LANES);
        }
    }

    @Override
    public void denseDots(
            double[] rows, int rowsAt, int features, double[] panel, double[] out, int outAt, int outStride) {
        for (int lane = 0; lane < PANEL; lane += LANES) {
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = sum0;
            DoubleVector sum2 = sum0;
            DoubleVector sum3 = sum0;
            for (int feature = 0; feature < features; feature++) {
                DoubleVector column = DoubleVector.fromArray(SPECIES, panel, feature * PANEL + lane);
                int at = rowsAt + feature;
                sum0 = column.fma(DoubleVector.broadcast(SPECIES, rows[at]), sum0);
                sum1 = column.fma(DoubleVector.broadcast(SPECIES, rows[at + features]), sum1);
                sum2 = column.fma(DoubleVector.broadcast(SPECIES, rows[at + 2 * features]), sum2);
                sum3 = column.fma(DoubleVector.broadcast(SPECIES, rows[at + 3 * features]), sum3);
            }
            sum0.intoArray(out, outAt + lane);
            sum1.intoArray(out, outAt + lane + outStride);
            sum2.intoArray(out, outAt + lane + 2 * outStride);
            sum3.intoArray(out, outAt + lane + 3 * outStride);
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
                DoubleVector column = DoubleVector.fromArray(SPECIES, panel, feature * PANEL + lane);
                int at = rowsAt + feature;
                DoubleVector difference = column.sub(DoubleVector.broadcast(SPECIES, rows[at]));
                sum0 = difference.fma(difference, sum0);
                difference = column.sub(DoubleVector.broadcast(SPECIES, rows[at + features]));
                sum1 = difference.fma(difference, sum1);
                difference = column.sub(DoubleVector.broadcast(SPECIES, rows[at + 2 * features]));
                sum2 = difference.fma(difference, sum2);
                difference = column.sub(DoubleVector.broadcast(SPECIES, rows[at + 3 * features]));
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
            DoubleVector.broadcast(SPECIES, Exp2.C10)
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
                    .reinterpretAsDoubles()
                    .blend(zero, exponent.compare(GT, least).not())
                    .intoArray(values, at + i);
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
        for (int lane = 0; lane < STEP; lane += LANES) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = lane; i < count; i += STEP) {
                sum = DoubleVector.fromArray(SPECIES, left, leftAt + i)
                        .fma(DoubleVector.fromArray(SPECIES, right, rightAt + i), sum);
            }
            sum.intoArray(scratch, lane);
        }
        return ScalarLoops.sumOfParts(scratch);
    }

    @Override
    public int stepAndFindHighest(
            double[] scores, double step, double[] matrix, int plusAt, int minusAt, double[] bars, int count) {
        DoubleVector steps = DoubleVector.broadcast(SPECIES, step);
        DoubleVector stride = DoubleVector.broadcast(SPECIES, (double) LANES);
        DoubleVector entries = DoubleVector.fromArray(SPECIES, LANE_NUMBERS, 0);
        DoubleVector highest = DoubleVector.broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        DoubleVector highestEntries = DoubleVector.broadcast(SPECIES, -1.0);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector score = DoubleVector.fromArray(SPECIES, matrix, minusAt + i)
                    .sub(DoubleVector.fromArray(SPECIES, matrix, plusAt + i))
                    .fma(steps, DoubleVector.fromArray(SPECIES, scores, i));
            score.intoArray(scores, i);
            DoubleVector barred = score.add(DoubleVector.fromArray(SPECIES, bars, i));
            VectorMask<Double> higher = barred.compare(GT, highest);
            highest = highest.blend(barred, higher);
            highestEntries = highestEntries.blend(entries, higher);
            entries = entries.add(stride);
        }
        highest.intoArray(scores, count);
        highestEntries.intoArray(scores, count + STEP);
        return firstBestLane(scores, count);
    }

    @Override
    public int bestPartner(
            double[] scores,
            int chosen,
            double tolerance,
            double[] matrix,
            int rowAt,
            double[] diagonal,
            double[] bars) {
        int count = diagonal.length;
        DoubleVector chosenScore = DoubleVector.broadcast(SPECIES, scores[chosen]);
        DoubleVector chosenDiagonal = DoubleVector.broadcast(SPECIES, diagonal[chosen]);
        DoubleVector minusTwo = DoubleVector.broadcast(SPECIES, -2.0);
        DoubleVector least = DoubleVector.broadcast(SPECIES, LEAST_CURVATURE);
        DoubleVector tolerances = DoubleVector.broadcast(SPECIES, tolerance);
        DoubleVector stride = DoubleVector.broadcast(SPECIES, (double) LANES);
        DoubleVector entries = DoubleVector.fromArray(SPECIES, LANE_NUMBERS, 0);
        DoubleVector none = DoubleVector.broadcast(SPECIES, -1.0);
        DoubleVector best = none;
        DoubleVector bestEntries = none;
        for (int i = 0; i < count; i += LANES) {
            DoubleVector slope = chosenScore
                    .sub(DoubleVector.fromArray(SPECIES, scores, i))
                    .add(DoubleVector.fromArray(SPECIES, bars, i));
            DoubleVector curvature = DoubleVector.fromArray(SPECIES, matrix, rowAt + i)
                    .fma(minusTwo, DoubleVector.fromArray(SPECIES, diagonal, i).add(chosenDiagonal));
            DoubleVector gain = none.blend(
                    slope.mul(slope).div(curvature.blend(least, curvature.compare(LT, least))),
                    slope.compare(GT, tolerances));
            VectorMask<Double> better = gain.compare(GT, best);
            best = best.blend(gain, better);
            bestEntries = bestEntries.blend(entries, better);
            entries = entries.add(stride);
        }
        best.intoArray(scores, count);
        bestEntries.intoArray(scores, count + STEP);
        return firstBestLane(scores, count);
    }

    /** Picks among the lanes' best values, stored at {@code at}, and their entries, stored one step further. */
    private static int firstBestLane(double[] lanes, int at) {
        int best = at;
        for (int lane = at + 1; lane < at + LANES; lane++) {
            if (lanes[lane] > lanes[best] || (lanes[lane] == lanes[best] && lanes[lane + STEP] < lanes[best + STEP])) {
                best = lane;
            }
        }
        return (int) lanes[best + STEP];
    }
}
