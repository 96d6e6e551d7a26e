package org.hingesvm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharedClassesTest {
    private static final SparseRows ROWS =
            Examples.of(Samples.blobs(900, 130, 2, 1, 1)).rows();
    private static final int[][] CLASSES = {range(0, 301), range(301, 450), range(450, 900)};
    private static final long AMPLE = 1L << 30;

    private record Result(List<double[]> values, long computed) {}

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sharingSavesWorkAndNeitherItNorTheCacheNorTheThreadsChangeAValue(boolean singlePrecision) {
        Result alone = allPairs(singlePrecision, false, AMPLE, 1);
        assertThat(allPairs(singlePrecision, true, AMPLE, 1).computed).isLessThan(alone.computed * 9 / 10);
        for (long bytes : new long[] {0, 100_000, AMPLE}) {
            for (int threads : new int[] {1, 3}) {
                assertThat(allPairs(singlePrecision, true, bytes, threads).values)
                        .containsExactlyElementsOf(alone.values);
            }
        }
    }

    private static Result allPairs(boolean singlePrecision, boolean shares, long bytes, int threads) {
        TrainingKernel kernel = new TrainingKernel(KernelSpec.of(Kernel.gaussian(0.01)), ROWS, Backends.fastest());
        List<double[]> values = new ArrayList<>();
        long computed = 0;
        try (Workers workers = new Workers(threads)) {
            Resources resources =
                    kernel.shareClassesInHalfOf(new Resources(Backends.fastest(), workers, bytes, new Halt(null)));
            for (int pair = 0; pair < CLASSES.length; pair++) {
                List<int[]> classes = List.of(CLASSES[pair], CLASSES[(pair + 1) % CLASSES.length]);
                int[] members = classes.stream().flatMapToInt(IntStream::of).toArray();
                KernelMatrix matrix =
                        singlePrecision ? kernel.floatMatrix(members, resources) : kernel.matrix(members, resources);
                kernel.sharing(matrix, shares ? classes : List.of()).cacheRowsUpTo(members.length);
                useEveryRoute(matrix, values);
                computed += matrix.valuesComputed();
                matrix.releaseCache();
            }
        }
        return new Result(values, computed);
    }

    private static void useEveryRoute(KernelMatrix matrix, List<double[]> values) {
        Random random = new Random(1);
        int[] terms = random.ints(0, matrix.size()).distinct().limit(420).toArray();
        values.add(
                matrix.rowSums().overActive(terms, random.doubles(terms.length).toArray()));
        values.add(matrix.submatrix(Gather.all(70)).values().clone());
        matrix.shrink(
                IntStream.range(0, matrix.size()).filter(row -> row % 3 > 0).toArray());
        LazyRows lazy = new LazyRows(matrix);
        for (int row = 0; row < 20; row++) {
            double[] first = lazy.array(row);
            double[] second = lazy.array(row + 50);
            assertThat(first[row + 50]).isEqualTo(second[row]);
            values.add(Arrays.copyOf(first, matrix.activeRows().length));
        }
    }
}
