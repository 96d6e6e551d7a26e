package org.hingesvm.internal.simd;

/** The loops in plain Java, for JVMs without the Vector API. */
final class ScalarBackend implements Backend {
    // Without the instruction, Math.fma computes in BigDecimal.
    private static final boolean FUSED = JvmTraits.hasFusedMultiplyAdd();

    @Override
    public String name() {
        return "scalar";
    }

    private static double multiplyAdd(double left, double right, double addend) {
        return FUSED ? Math.fma(left, right, addend) : left * right + addend;
    }

    private static float multiplyAdd(float left, float right, float addend) {
        return FUSED ? Math.fma(left, right, addend) : (float) ((double) left * right + addend);
    }

    static double sumOfParts(double[] parts) {
        return ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
    }

    @Override
    public void sparseDots(int[] offsets, double[] values, int from, int to, double[] panel, double[] out, int outAt) {
        for (int lane = 0; lane < PANEL; lane += 4) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int entry = from; entry < to; entry++) {
                int at = START + offsets[entry] + lane;
                sum0 = multiplyAdd(panel[at], values[entry], sum0);
                sum1 = multiplyAdd(panel[at + 1], values[entry], sum1);
                sum2 = multiplyAdd(panel[at + 2], values[entry], sum2);
                sum3 = multiplyAdd(panel[at + 3], values[entry], sum3);
            }
            store(out, outAt + lane, 1, sum0, sum1, sum2, sum3);
        }
    }

    @Override
    public void denseDots(
            double[] rows, int rowsAt, int features, double[] panel, double[] out, int outAt, int outStride) {
        for (int lane = 0; lane < PANEL; lane++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int feature = 0; feature < features; feature++) {
                double value = panel[START + feature * PANEL + lane];
                int at = rowsAt + feature * DENSE_ROWS;
                sum0 = multiplyAdd(value, rows[at], sum0);
                sum1 = multiplyAdd(value, rows[at + 1], sum1);
                sum2 = multiplyAdd(value, rows[at + 2], sum2);
                sum3 = multiplyAdd(value, rows[at + 3], sum3);
            }
            store(out, outAt + lane, outStride, sum0, sum1, sum2, sum3);
        }
    }

    private static void store(double[] out, int at, int stride, double sum0, double sum1, double sum2, double sum3) {
        out[at] = sum0;
        out[at + stride] = sum1;
        out[at + 2 * stride] = sum2;
        out[at + 3 * stride] = sum3;
    }

    @Override
    public void denseDistances(
            double[] rows, int rowsAt, int features, double[] panel, double[] out, int outAt, int outStride) {
        for (int row = 0; row < DENSE_ROWS; row++) {
            for (int lane = 0; lane < PANEL; lane++) {
                double sum = 0;
                for (int feature = 0; feature < features; feature++) {
                    double difference =
                            panel[START + feature * PANEL + lane] - rows[rowsAt + feature * DENSE_ROWS + row];
                    sum = multiplyAdd(difference, difference, sum);
                }
                out[outAt + row * outStride + lane] = sum;
            }
        }
    }

    @Override
    public void powersOfTwo(
            double[] values, int at, int count, double factor, double shift, double[] shifts, double rate) {
        for (int i = 0; i < count; i++) {
            values[at + i] = powerOfTwo(multiplyAdd(values[at + i], factor, shifts[i] + shift) * rate);
        }
    }

    private static double powerOfTwo(double exponent) {
        double whole = exponent + Exp2.ROUNDER;
        double fraction = exponent - (whole - Exp2.ROUNDER);
        double power = multiplyAdd(Exp2.C10, fraction, Exp2.C9);
        power = multiplyAdd(power, fraction, Exp2.C8);
        power = multiplyAdd(power, fraction, Exp2.C7);
        power = multiplyAdd(power, fraction, Exp2.C6);
        power = multiplyAdd(power, fraction, Exp2.C5);
        power = multiplyAdd(power, fraction, Exp2.C4);
        power = multiplyAdd(power, fraction, Exp2.C3);
        power = multiplyAdd(power, fraction, Exp2.C2);
        power = multiplyAdd(power, fraction, Exp2.C1);
        power = multiplyAdd(power, fraction, 1);
        long bits = Double.doubleToRawLongBits(power) + (Double.doubleToRawLongBits(whole) << Exp2.MANTISSA_BITS);
        return exponent > Exp2.LEAST_EXPONENT ? Double.longBitsToDouble(bits) : 0;
    }

    @Override
    public void floatDots(FloatRows rows, int first, int count, float[] panel, float[] partial, float[] out) {
        char[] features = rows.features();
        float[] values = rows.values();
        for (int row = 0; row < count; row++) {
            int end = rows.ends()[first + row];
            for (int lane = 0; lane < FLOAT_PANEL; lane += 4) {
                int outAt = FLOAT_START + row * FLOAT_PANEL + lane;
                float sum0 = partial[outAt];
                float sum1 = partial[outAt + 1];
                float sum2 = partial[outAt + 2];
                float sum3 = partial[outAt + 3];
                for (int entry = rows.starts()[first + row]; entry < end; entry++) {
                    int at = FLOAT_START + features[entry] * FLOAT_PANEL + lane;
                    sum0 = multiplyAdd(panel[at], values[entry], sum0);
                    sum1 = multiplyAdd(panel[at + 1], values[entry], sum1);
                    sum2 = multiplyAdd(panel[at + 2], values[entry], sum2);
                    sum3 = multiplyAdd(panel[at + 3], values[entry], sum3);
                }
                out[outAt] = sum0;
                out[outAt + 1] = sum1;
                out[outAt + 2] = sum2;
                out[outAt + 3] = sum3;
            }
        }
    }

    @Override
    public void denseFloatDots(DenseFloatRows rows, int first, int count, float[] panel, float[] partial, float[] out) {
        float[] values = rows.values();
        for (int row = 0; row < count; row += DENSE_ROWS) {
            for (int lane = 0; lane < FLOAT_PANEL; lane++) {
                int outAt = FLOAT_START + row * FLOAT_PANEL + lane;
                float sum0 = partial[outAt];
                float sum1 = partial[outAt + FLOAT_PANEL];
                float sum2 = partial[outAt + 2 * FLOAT_PANEL];
                float sum3 = partial[outAt + 3 * FLOAT_PANEL];
                for (int feature = rows.from(); feature < rows.to(); feature++) {
                    float value = panel[FLOAT_START + feature * FLOAT_PANEL + lane];
                    int at = (first + row) * rows.features() + feature * DENSE_ROWS;
                    sum0 = multiplyAdd(value, values[at], sum0);
                    sum1 = multiplyAdd(value, values[at + 1], sum1);
                    sum2 = multiplyAdd(value, values[at + 2], sum2);
                    sum3 = multiplyAdd(value, values[at + 3], sum3);
                }
                out[outAt] = sum0;
                out[outAt + FLOAT_PANEL] = sum1;
                out[outAt + 2 * FLOAT_PANEL] = sum2;
                out[outAt + 3 * FLOAT_PANEL] = sum3;
            }
        }
    }

    @Override
    public void floatGaussians(float[] rowNorms, int first, int count, float[] panelNorms, float[] values) {
        for (int row = 0; row < count; row++) {
            for (int lane = 0; lane < FLOAT_PANEL; lane++) {
                int at = FLOAT_START + row * FLOAT_PANEL + lane;
                values[at] = floatGaussian(
                        multiplyAdd(values[at], -2f, panelNorms[FLOAT_START + lane] + rowNorms[first + row]));
            }
        }
    }

    private static float floatGaussian(float squaredDistance) {
        float distance = Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(squaredDistance), Exp2.FARTHEST_BITS));
        float whole = Exp2.FLOAT_ROUNDER - distance;
        float fraction = (Exp2.FLOAT_ROUNDER - whole) - distance;
        float power = multiplyAdd(Exp2.F6, fraction, Exp2.F5);
        power = multiplyAdd(power, fraction, Exp2.F4);
        power = multiplyAdd(power, fraction, Exp2.F3);
        power = multiplyAdd(power, fraction, Exp2.F2);
        power = multiplyAdd(power, fraction, Exp2.F1);
        power = multiplyAdd(power, fraction, 1f);
        return Float.intBitsToFloat(
                Float.floatToRawIntBits(power) + (Float.floatToRawIntBits(whole) << Exp2.FLOAT_MANTISSA_BITS));
    }

    @Override
    public void widen(float[] values, int rows, int count, double[] out, int outAt, int outStride) {
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < count; i++) {
                out[outAt + row * outStride + i] = values[FLOAT_START + row * FLOAT_PANEL + i];
            }
        }
    }

    @Override
    public void shortDots(ShortRows rows, int[] chosen, int first, int count, short[] panel, short[] out) {
        char[] features = rows.features();
        short[] values = rows.values();
        for (int index = 0; index < count; index++) {
            int row = chosen[first + index];
            int end = rows.starts()[row + 1];
            for (int lane = 0; lane < SHORT_PANEL; lane += 4) {
                int sum0 = rows.constants()[row];
                int sum1 = sum0;
                int sum2 = sum0;
                int sum3 = sum0;
                for (int entry = rows.starts()[row]; entry < end; entry++) {
                    int at = SHORT_START + features[entry] * SHORT_PANEL + lane;
                    sum0 += values[entry] * panel[at];
                    sum1 += values[entry] * panel[at + 1];
                    sum2 += values[entry] * panel[at + 2];
                    sum3 += values[entry] * panel[at + 3];
                }
                int outAt = index * SHORT_PANEL + lane;
                out[outAt] = (short) sum0;
                out[outAt + 1] = (short) sum1;
                out[outAt + 2] = (short) sum2;
                out[outAt + 3] = (short) sum3;
            }
        }
    }

    @Override
    public void addScaled(double weight, double[] source, int sourceAt, double[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] = multiplyAdd(source[sourceAt + i], weight, sums[i]);
        }
    }

    @Override
    public void addScaledFloats(double weight, float[] source, int sourceAt, double[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] = multiplyAdd(source[FLOAT_START + sourceAt + i], weight, sums[i]);
        }
    }

    @Override
    public double dot(double[] left, int leftAt, double[] right, int rightAt, int count, double[] scratch) {
        for (int part = 0; part < STEP; part++) {
            double sum = 0;
            for (int i = part; i < count; i += STEP) {
                sum = multiplyAdd(left[leftAt + i], right[rightAt + i], sum);
            }
            scratch[part] = sum;
        }
        return sumOfParts(scratch);
    }

    @Override
    public int stepAndFindHighest(
            PairSearch search, double step, double[] plus, int plusAt, double[] minus, int minusAt, long[] mask) {
        double[] scores = search.scores;
        double scaledStep = step / search.unit;
        long highest = 0;
        for (int i = 0; i < mask.length; i++) {
            scores[i] = multiplyAdd(minus[minusAt + i] - plus[plusAt + i], scaledStep, scores[i]);
            highest = Math.max(highest, PairSearch.key(Double.doubleToRawLongBits(scores[i]), mask[i]));
        }
        return PairSearch.entryOf(highest);
    }

    @Override
    public int bestPartner(PairSearch search, int chosen, int tolerances, double[] row, int rowAt, long[] mask) {
        double[] scores = search.scores;
        long best = 0;
        for (int i = 0; i < mask.length; i++) {
            double excess = (scores[chosen] - tolerances) - scores[i];
            if (excess > 0) {
                double curvature = multiplyAdd(row[rowAt + i], -2, search.diagonal[i] + search.diagonal[chosen]);
                best = Math.max(best, PairSearch.key(PairSearch.gain(excess, curvature), mask[i]));
            }
        }
        return PairSearch.entryOf(best);
    }
}
