package org.hingesvm.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The back ends agree to the last bit, on awkward lengths and offsets. */
class BackendTest {
    private final Backend vector = new VectorBackend();
    private final Backend scalar = Backends.scalar();

    private <T> T agreed(long seed, BiFunction<Backend, Random, T> run) {
        T expected = run.apply(scalar, new Random(seed));
        assertThat(run.apply(vector, new Random(seed))).isEqualTo(expected);
        return expected;
    }

    private static double[] numbers(Random random, int count) {
        return random.doubles(count, -2, 2).toArray();
    }

    private static long[] bars(Random random, int count) {
        return allowedBut(count, random.ints(count, 0, Math.max(1, count)).toArray());
    }

    private static long[] allowedBut(int count, int... barred) {
        long[] mask = new long[count];
        Arrays.setAll(mask, PairSearch::allowed);
        Arrays.stream(barred).forEach(entry -> mask[entry] = PairSearch.BARRED);
        return mask;
    }

    @Property(tries = 100, seed = "1")
    void panelLoops(@ForAll long seed, @ForAll @IntRange(max = 37) int features, @ForAll @IntRange(max = 9) int at) {
        agreed(seed, (backend, random) -> {
            double[] panel = numbers(random, Backend.START + features * Backend.PANEL);
            double[] rows = numbers(random, at + Backend.DENSE_ROWS * features);
            int[] offsets = new int[features];
            Arrays.setAll(offsets, entry -> random.nextInt(features) * Backend.PANEL);
            double[][] out = new double[3][at + 4 * 41];
            backend.sparseDots(offsets, rows, features / 3, features, panel, out[0], at);
            backend.denseDots(rows, at, features, panel, out[1], at, 41);
            backend.denseDistances(rows, at, features, panel, out[2], at, 41);
            return out;
        });
    }

    @Property(tries = 100, seed = "2")
    void kernelRowLoops(@ForAll long seed, @ForAll @IntRange(max = 21) int steps, @ForAll @IntRange(max = 9) int at) {
        int count = steps * Backend.STEP;
        agreed(seed, (backend, random) -> {
            double[] line = numbers(random, at + count + 3);
            double[] sums = numbers(random, count + 3);
            backend.powersOfTwo(line, at, count, -2, 5, sums, -100 * random.nextDouble());
            backend.addScaled(0.3, line, at, sums, count);
            return new double[][] {line, sums, {backend.dot(line, at, sums, 1, count, new double[Backend.STEP])}};
        });
    }

    @Property(tries = 100, seed = "4")
    void floatLoops(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 37) int features,
            @ForAll @IntRange(max = 5) int count) {
        agreed(seed, (backend, random) -> {
            int[] starts = random.ints(count + 1, 0, features).toArray();
            int[] ends = random.ints(count + 1, 0, features + 1).toArray();
            char[] slots = new char[features];
            for (int entry = 0; entry < features; entry++) {
                slots[entry] = (char) random.nextInt(features);
            }
            FloatRows rows = new FloatRows(starts, ends, slots, floats(random, features, 2));
            float[] panel = floats(random, features * Backend.FLOAT_PANEL, 2);
            float[] values = floats(random, 6 * Backend.FLOAT_PANEL, 2);
            backend.floatDots(rows, 1, count, panel, values, values);
            float[] dots = values.clone();
            backend.floatGaussians(floats(random, 6, 40), 1, count, floats(random, Backend.FLOAT_PANEL, 40), values);
            double[] wide = new double[6 * 70];
            backend.widen(values, count, Backend.PANEL, wide, 3, 70);
            backend.addScaledFloats(0.3, dots, 5, wide, count * Backend.STEP);
            return new Object[] {dots, values, wide};
        });
    }

    @Property(tries = 100, seed = "6")
    void theDenseFloatLoop(
            @ForAll long seed, @ForAll @IntRange(max = 37) int features, @ForAll @IntRange(max = 2) int groups) {
        agreed(seed, (backend, random) -> {
            DenseFloatRows rows = new DenseFloatRows(
                    floats(random, 12 * features, 2), features, features / 3, features - features / 4);
            float[] out = floats(random, 8 * Backend.FLOAT_PANEL, 2);
            backend.denseFloatDots(rows, 4, 4 * groups, floats(random, features * Backend.FLOAT_PANEL, 2), out, out);
            return out;
        });
    }

    @Property(tries = 100, seed = "5")
    void shortProductsWrapAround(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 37) int features,
            @ForAll @IntRange(max = 5) int count) {
        agreed(seed, (backend, random) -> {
            int[] starts = random.ints(7, 0, features + 1).sorted().toArray();
            char[] slots = new char[features];
            for (int entry = 0; entry < features; entry++) {
                slots[entry] = (char) random.nextInt(features);
            }
            ShortRows rows = new ShortRows(starts, slots, shorts(random, features), shorts(random, 6));
            short[] out = new short[6 * Backend.SHORT_PANEL];
            backend.shortDots(
                    rows,
                    random.ints(6, 0, 6).toArray(),
                    1,
                    count,
                    shorts(random, Backend.SHORT_START + features * Backend.SHORT_PANEL),
                    out);
            return out;
        });
    }

    private static short[] shorts(Random random, int count) {
        short[] values = new short[count];
        for (int index = 0; index < count; index++) {
            values[index] = (short) random.nextInt();
        }
        return values;
    }

    private static float[] floats(Random random, int count, float largest) {
        float[] values = Backend.floats(count);
        for (int index = 0; index < values.length; index++) {
            values[index] = (random.nextFloat() * 1.25f - 0.25f) * largest;
        }
        return values;
    }

    /** The error bounds of single precision count on two units of rounding. */
    @Example
    void theFloatPowerIsWithinTwoUnitsOfRounding() {
        float[] zeros = Backend.floats(Backend.FLOAT_PANEL);
        float[] distances = Backend.floats(Backend.FLOAT_PANEL);
        double worst = 0;
        for (int step = -100; step < 60_000; step++) {
            for (int lane = Backend.FLOAT_START; lane < distances.length; lane++) {
                distances[lane] = (step + lane / 64f) / 1000.1f;
            }
            float[] values = zeros.clone();
            scalar.floatGaussians(zeros, 0, 1, distances, values);
            for (int lane = Backend.FLOAT_START; lane < distances.length; lane++) {
                worst = Math.max(worst, Math.abs(values[lane] / Math.pow(2, -distances[lane]) - 1));
            }
        }
        assertThat(worst).isLessThan(0x1p-23);
    }

    @Property(tries = 200, seed = "3")
    void searchLoopsWithTies(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int steps) {
        int count = steps * Backend.STEP;
        agreed(seed, (backend, random) -> {
            double[] scores = random.ints(count, -2, 3).asDoubleStream().toArray();
            double[] matrix = random.ints(3 * count, 0, 2).asDoubleStream().toArray();
            double[] diagonal = random.ints(count, 0, 2).asDoubleStream().toArray();
            PairSearch search = new PairSearch(scores, diagonal, 0.7);
            int highest = backend.stepAndFindHighest(search, 0.5, matrix, 0, matrix, count, bars(random, count));
            int partner = backend.bestPartner(
                    search, Math.max(0, highest), random.nextInt(2), matrix, 2 * count, bars(random, count));
            return new double[][] {search.scores, {highest, partner}};
        });
    }

    @Example
    void theSearchesSkipWhatIsBarredOrTooClose() {
        double[] scores = {-3, 9, -1, -1, -2, -1.2, -7, -4};
        double[] diagonal = {1, 1, 0, 0, -0.05, 1e-9, 1, 1};
        double[] row = new double[8];
        long[] allBarred = new long[8];
        for (double scale : new double[] {1, 1e-290, 1e100}) {
            PairSearch search = new PairSearch(
                    Arrays.stream(scores).map(score -> scale * score).toArray(), diagonal, 0.5 * scale);
            for (Backend backend : new Backend[] {vector, scalar}) {
                assertThat(backend.stepAndFindHighest(search, 0, row, 0, row, 0, allowedBut(8, 1)))
                        .isEqualTo(2);
                assertThat(backend.bestPartner(search, 2, 0, row, 0, allowedBut(8, 6)))
                        .isEqualTo(5);
                assertThat(backend.bestPartner(search, 2, 1, row, 0, allowedBut(8, 6, 7)))
                        .isEqualTo(4);
                assertThat(backend.bestPartner(search, 6, 0, row, 0, allowedBut(8)))
                        .isEqualTo(-1);
                assertThat(backend.stepAndFindHighest(search, 0, row, 0, row, 0, allBarred))
                        .isEqualTo(-1);
                assertThat(backend.bestPartner(search, 2, 0, row, 0, allBarred)).isEqualTo(-1);
            }
        }
    }

    @Example
    void powersOfTwoAreAccurateAndUnderflowToZero() {
        double[] exponents = new Random(4)
                .doubles(4096, -999, 60)
                .map(wide -> wide < -500 ? wide / 100 : wide)
                .toArray();
        double[] special = {0, -1000, -1e300, Double.NEGATIVE_INFINITY, Double.NaN, -999.5, 1, -0.5};
        System.arraycopy(special, 0, exponents, 0, special.length);

        double[] powers = agreed(0, (backend, random) -> {
            double[] line = exponents.clone();
            backend.powersOfTwo(line, 0, line.length, 1, 0, new double[line.length], 1);
            return line;
        });

        assertThat(powers).startsWith(1, 0, 0, 0, 0);
        for (int i = 5; i < powers.length; i++) {
            assertThat(powers[i] / StrictMath.pow(2, exponents[i])).isCloseTo(1, within(1e-15));
        }
    }
}
