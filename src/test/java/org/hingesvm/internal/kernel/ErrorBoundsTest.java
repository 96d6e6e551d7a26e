package org.hingesvm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.HardRows;
import org.hingesvm.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Sums in single precision, and sums that skip tiles, against plain sums in double precision. */
class ErrorBoundsTest {
    private static final int ROWS = 2100;
    private static final int TERMS = 70;
    private static final Resources RESOURCES =
            new Resources(Backends.fastest(), Workers.serial(), 1 << 24, new Halt(null));

    static Stream<Arguments> problems() {
        return Stream.of(HardRows.values())
                .flatMap(shape -> DoubleStream.of(1e-30, 1e-6, 0.3, 4).mapToObj(gamma -> Arguments.of(shape, gamma)));
    }

    private static SparseRows rows(HardRows shape) {
        return Examples.of(shape.make(ROWS, 1)).rows();
    }

    private static TrainingKernel kernel(SparseRows rows, double gamma) {
        return new TrainingKernel(KernelSpec.of(Kernel.gaussian(gamma)), rows, RESOURCES.backend());
    }

    private static int[] members(TrainingKernel kernel) {
        int[] order = kernel.bestOrder(Gather.all(ROWS));
        return order == null ? Gather.all(ROWS) : order;
    }

    private static double[] plainSums(SparseRows rows, double gamma, int[] members, int[] terms, double[] weights) {
        double[] sums = new double[members.length];
        for (int column = 0; column < sums.length; column++) {
            for (int term = 0; term < terms.length; term++) {
                sums[column] += weights[term]
                        * Reference.kernel(
                                Kernel.gaussian(gamma), rows.row(members[column]), rows.row(members[terms[term]]));
            }
        }
        return sums;
    }

    @ParameterizedTest
    @MethodSource("problems")
    void everySumIsWithinItsBound(HardRows shape, double gamma) {
        SparseRows rows = rows(shape);
        TrainingKernel kernel = kernel(rows, gamma);
        int[] members = members(kernel);
        Random random = new Random(2);
        int[] terms = random.ints(0, ROWS).distinct().limit(TERMS).toArray();
        // Of one sign, so that errors add up, or cancelling over twenty orders of magnitude.
        double[] alike = random.doubles(TERMS, 1e6, 2e6).toArray();
        double[] mixed = random.doubles(TERMS, -12, 8)
                .map(power -> Math.pow(10, power) * random.nextGaussian())
                .toArray();
        for (double[] weights : new double[][] {alike, mixed}) {
            double[] expected = plainSums(rows, gamma, members, terms, weights);
            double total = DoubleStream.of(weights).map(Math::abs).sum();
            for (int longestCachedRow : new int[] {0, ROWS}) {
                KernelMatrix matrix = kernel.floatMatrix(members, RESOURCES);
                matrix.cacheRowsUpTo(longestCachedRow);
                double[] found = matrix.rowSums().overActive(terms, weights);
                double tightest = 0;
                for (int column = 0; column < ROWS; column++) {
                    double bound = matrix.rowSums().errors()[column];
                    tightest = Math.max(tightest, Math.abs(found[column] - expected[column]) / bound);
                }
                assertThat(tightest).isLessThanOrEqualTo(1);
                assertThat(DoubleStream.of(matrix.rowSums().errors()).sorted().toArray()[ROWS / 4])
                        .as("a bound that says something")
                        .isLessThan(0.01 * total);
            }
        }
    }

    @Test
    void singlePrecisionIsRefusedWhereItsBoundWouldNotHold() {
        assertThat(kernel(rows(HardRows.OUTLIERS), 1e3).floatMatrix(Gather.all(ROWS), RESOURCES))
                .isNull();
        assertThat(kernel(rows(HardRows.PLAIN), 1e300).floatMatrix(Gather.all(ROWS), RESOURCES))
                .isNull();
    }

    static Stream<Arguments> localProblems() {
        return Stream.of(
                Arguments.of(HardRows.CLUSTERS, 3),
                Arguments.of(HardRows.PLAIN, 300),
                Arguments.of(HardRows.NEARLY_EQUAL, 1e11),
                Arguments.of(HardRows.UNSCALED, 300));
    }

    @ParameterizedTest
    @MethodSource("localProblems")
    void skippedTilesChangeNoSumInDoublePrecision(HardRows shape, double gamma) {
        SparseRows rows = rows(shape);
        TrainingKernel kernel = kernel(rows, gamma);
        int[] members = members(kernel);
        assertThat(members).containsExactlyInAnyOrder(Gather.all(ROWS));
        Random random = new Random(3);
        int[] terms = random.ints(0, ROWS).distinct().limit(TERMS).toArray();
        double[] weights = random.doubles(TERMS, 1, 2).toArray();

        KernelMatrix skipping = kernel.matrix(members, RESOURCES);
        double[] found = skipping.rowSums().overActive(terms, weights);
        Evaluator evaluator = Evaluator.of(KernelSpec.of(Kernel.gaussian(gamma)), rows, RESOURCES.backend());
        double[] expected =
                new KernelMatrix(evaluator, rows, members, RESOURCES).rowSums().overActive(terms, weights);

        assertThat(skipping.valuesComputed()).isLessThan((long) (0.7 * ROWS * TERMS));
        for (int column = 0; column < ROWS; column++) {
            assertThat(Math.abs(found[column] - expected[column]))
                    .isLessThanOrEqualTo(2 * TERMS * TrainingKernel.NEGLIGIBLE + 4 * Math.ulp(expected[column]));
        }
    }

    @Test
    void nothingIsSkippedWhereFewValuesAreNegligible() {
        assertThat(kernel(rows(HardRows.PLAIN), 4).bestOrder(Gather.all(ROWS))).isNull();
    }
}
