package org.hingesvm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hingesvm.Dataset;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class KernelMatrixTest {
    private static SparseRows blobs(int rows, int features, double density) {
        Dataset data = Samples.blobs(rows, features, 2, density, features);
        return Examples.of(data).rows();
    }

    /** The same rows, with a feature far from the origin. */
    private static SparseRows stamped(SparseRows rows) {
        SparseRowsBuilder stamped = new SparseRowsBuilder();
        for (int row = 0; row < rows.size(); row++) {
            stamped.addEntry(0, 1_700_000_001.0 + row % 3);
            stamped.add(rows.row(row));
        }
        return stamped.build();
    }

    private static KernelMatrix matrix(Kernel kernel, SparseRows rows, Backend backend, long cacheBytes) {
        Evaluator evaluator = Evaluator.of(KernelSpec.of(kernel), rows, backend);
        return new KernelMatrix(
                evaluator,
                rows,
                Gather.all(rows.size()),
                new Resources(backend, Workers.serial(), cacheBytes, new Halt(null)));
    }

    static Stream<Arguments> layouts() {
        Stream<Arguments> everyKernel = Stream.of(
                        blobs(601, 3, 1), blobs(299, 47, 1), blobs(555, 60, 0.09), blobs(530, 9000, 0.002))
                .flatMap(rows -> Stream.of(
                                Kernel.linear(),
                                Kernel.polynomial(3, 0.1, -1),
                                Kernel.gaussian(0.1),
                                Kernel.sigmoid(3, 0.5))
                        .map(kernel -> Arguments.of(kernel, rows)));
        Stream<Arguments> farOut = Stream.of(blobs(100, 5, 1), blobs(100, 2000, 0.004))
                .map(rows -> Arguments.of(Kernel.gaussian(0.1), stamped(rows)));
        return Stream.concat(everyKernel, farOut);
    }

    static Stream<Arguments> layoutsAmongTargets() {
        SparseRows indicators = Examples.of(Samples.indicators(601, 1)).rows();
        return Stream.concat(layouts(), Stream.of(Arguments.of(Kernel.gaussian(0.1), indicators)));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("layoutsAmongTargets")
    void theThreadsThatTilesAreCutForChangeNoValue(Kernel kernel, SparseRows rows) {
        double[][] alone = valuesByEveryRoute(kernel, rows, 1);
        for (int threads : new int[] {3, 64, 4096}) {
            assertThat(valuesByEveryRoute(kernel, rows, threads)).isDeepEqualTo(alone);
        }
    }

    /** A sum, a single row, and a block of which some rows are cached. */
    private static double[][] valuesByEveryRoute(Kernel kernel, SparseRows rows, int threads) {
        Evaluator evaluator = Evaluator.amongTargets(KernelSpec.of(kernel), rows, Backends.fastest());
        try (Workers workers = new Workers(threads)) {
            Resources resources = new Resources(Backends.fastest(), workers, Long.MAX_VALUE, new Halt(null));
            KernelMatrix matrix = new KernelMatrix(evaluator, rows, Gather.all(rows.size()), resources);
            matrix.cacheRowsUpTo(rows.size());
            LazyRows lazy = new LazyRows(matrix);
            lazy.prefetchBy(kernelRow -> kernelRow < 6 ? 1 : 0);
            return new double[][] {
                matrix.rowSums()
                        .overActive(
                                IntStream.range(40, 77).toArray(),
                                new Random(1).doubles(37).toArray()),
                Arrays.copyOf(lazy.array(9), rows.size()),
                matrix.submatrix(Gather.all(99)).values()
            };
        }
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("layouts")
    void everyLayoutGivesTheKernelsDefinition(Kernel kernel, SparseRows rows) {
        int[] block =
                IntStream.range(0, rows.size()).filter(row -> row % 7 == 3).toArray();
        Row stranger =
                Row.sparse(new int[] {0, 2, 123_456}, new double[] {rows.row(0).feature(0), 0.5, -1});
        for (Backend backend : new Backend[] {Backends.fastest(), Backends.scalar()}) {
            KernelMatrix matrix = matrix(kernel, rows, backend, 0);
            double[] strangers = matrix.rowSums()
                    .overActive(new SparseRowsBuilder().add(stranger).build(), new double[] {1});
            double[] kernelRow = matrix.rowSums().overActive(new int[] {block[2]}, new double[] {1});
            for (int row = 0; row < rows.size(); row++) {
                assertThat(strangers[row]).isCloseTo(Reference.kernel(kernel, stranger, rows.row(row)), within(1e-12));
                assertThat(kernelRow[row])
                        .isCloseTo(Reference.kernel(kernel, rows.row(block[2]), rows.row(row)), within(1e-12));
            }
            Submatrix among = matrix.submatrix(block);
            for (int index = 0; index < block.length; index++) {
                assertThat(among.get(2, index)).isEqualTo(among.get(index, 2)).isEqualTo(kernelRow[block[index]]);
            }
        }
    }

    @Test
    void theCacheKeepsItsBudgetAndNeverChangesASum() {
        SparseRows rows = blobs(700, 80, 1);
        long budget = 30 * 704 * Double.BYTES;
        KernelMatrix cached = matrix(Kernel.gaussian(0.1), rows, Backends.fastest(), budget);
        KernelMatrix uncached = matrix(Kernel.gaussian(0.1), rows, Backends.fastest(), 0);
        cached.cacheRowsUpTo(rows.size());
        Random random = new Random(1);
        for (int round = 1; round <= 200; round++) {
            int[] terms = Gather.ints(
                    cached.activeRows(),
                    random.ints(0, 60).distinct().limit(1 + round % 40).toArray());
            double[] weights = random.doubles(terms.length).toArray();

            assertThat(cached.rowSums().overActive(terms, weights))
                    .isEqualTo(uncached.rowSums().overActive(terms, weights));
            assertThat(cached.cache.bytes()).isLessThanOrEqualTo(budget);

            int[] indices = IntStream.range(0, cached.activeRows().length)
                    .filter(index -> index % 4 != 1)
                    .toArray();
            for (KernelMatrix matrix : new KernelMatrix[] {cached, uncached}) {
                if (round % 50 == 0) {
                    matrix.unshrink();
                } else if (round % 10 == 0) {
                    matrix.shrink(indices);
                }
            }
        }
        assertThat(cached.cacheHits()).isGreaterThan(uncached.valuesComputed() / 5);
        assertThat(cached.valuesComputed() + cached.cacheHits()).isEqualTo(uncached.valuesComputed());
    }
}
