package org.hingesvm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LatticeEvaluatorTest {
    private static final Kernel KERNEL = Kernel.gaussian(0.002);

    /** Whole multiples of a unit, and then some given rows. */
    private static SparseRows multiples(
            int features, double density, int least, int most, double unit, double[]... more) {
        Random random = new Random(features);
        SparseRowsBuilder rows = new SparseRowsBuilder();
        for (int row = 0; row < 291; row++) {
            double[] values = new double[features];
            for (int feature = 0; feature < features; feature++) {
                values[feature] = random.nextDouble() < density ? unit * random.nextInt(least, most + 1) : 0;
            }
            rows.add(Row.dense(values));
        }
        for (double[] values : more) {
            rows.add(Row.dense(values));
        }
        return rows.build();
    }

    private static double[] ones(int from, int to) {
        double[] values = new double[to];
        Arrays.fill(values, from, to, 1);
        return values;
    }

    static Stream<Arguments> dataSets() {
        // Opposite rows of squared norm 2047 are as far apart as the table allows.
        double[] longest = {45, 3, 3, 2};
        double[] opposite = {-45, -3, -3, -2};
        return Stream.of(
                Arguments.of("indicators", multiples(90, 0.05, 1, 1, 1), true),
                Arguments.of(
                        "categories", Examples.of(Samples.indicators(300, 8)).rows(), true),
                Arguments.of("a subnormal unit", multiples(5, 0.5, -3, 3, Double.MIN_VALUE), true),
                Arguments.of("a huge unit", multiples(5, 0.5, -3, 3, 0x1p510), true),
                Arguments.of("a unit whose square overflows", multiples(5, 0.5, -3, 3, 0x1p600), false),
                Arguments.of("a late first value", multiples(3, 0, 1, 1, 1, new double[] {1}), false),
                Arguments.of("scaled indicators", multiples(30, 0.4, 1, 1, 0.182574), true),
                Arguments.of(
                        "the largest distance in a byte",
                        multiples(256, 0.05, 1, 1, 1, ones(0, 127), ones(127, 254)),
                        true),
                Arguments.of(
                        "indicators beyond a byte", multiples(256, 0.05, 1, 1, 1, ones(0, 128), ones(128, 256)), true),
                Arguments.of(
                        "signs within a byte",
                        multiples(4, 0.4, -3, 3, 1, new double[] {7, 3, 2, 1}, new double[] {-7, -3, -2, -1}),
                        true),
                Arguments.of(
                        "signs beyond a byte", multiples(4, 0.4, -3, 3, 1, new double[] {8}, new double[] {-8}), true),
                Arguments.of("signed counts", multiples(12, 1, -7, 7, 0.5), true),
                Arguments.of(
                        "the largest norm", multiples(4, 0.4, -9, 9, 1, longest, opposite, longest, opposite), true),
                Arguments.of("a larger norm", multiples(4, 0.4, -9, 9, 1, new double[] {32, 32}), false),
                Arguments.of(
                        "a norm that its shift makes larger",
                        multiples(2, 1, 1, 30, 1, new double[] {-31, -31}),
                        false),
                Arguments.of("a late fraction", multiples(9, 1, 0, 1, 1, new double[] {1, 0.5}), false),
                Arguments.of("nearly whole", multiples(9, 1, 0, 1, 1, new double[] {Math.nextUp(1.0)}), false),
                Arguments.of("a wide vocabulary", multiples(900, 0.004, 1, 1, 1), false),
                Arguments.of("only zeros", multiples(3, 0, 1, 1, 1), false));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("dataSets")
    void givesTheKernelsDefinitionOrStepsAside(String name, SparseRows rows, boolean suited) {
        for (Backend backend : new Backend[] {Backends.fastest(), Backends.scalar()}) {
            Evaluator evaluator = Evaluator.amongTargets(KernelSpec.of(KERNEL), rows, backend);
            assertThat(evaluator instanceof LatticeEvaluator).isEqualTo(suited);

            int[] each = Gather.all(rows.size());
            KernelMatrix matrix = new KernelMatrix(
                    evaluator, rows, each, new Resources(backend, Workers.serial(), 0, new Halt(null)));
            double[] weights = new Random(1).doubles(rows.size()).toArray();
            double[] sums = matrix.rowSums().overActive(each, weights);
            Submatrix all = matrix.submatrix(each);
            for (int line = 0; line < rows.size(); line++) {
                int row = line;
                double sum = IntStream.of(each)
                        .mapToDouble(term -> weights[term] * all.get(term, row))
                        .sum();
                assertThat(sums[line]).isCloseTo(sum, within(1e-13 * sum));
                for (int column = 0; column <= line; column++) {
                    double expected = Reference.kernel(KERNEL, rows.row(line), rows.row(column));
                    assertThat(all.get(line, column))
                            .isEqualTo(all.get(column, line))
                            .isCloseTo(expected, within(1e-13 * expected));
                }
            }
        }
    }
}
