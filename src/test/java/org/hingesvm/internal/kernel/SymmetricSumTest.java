package org.hingesvm.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricSumTest {
    private static final int ROWS = 1701;

    @ParameterizedTest
    @ValueSource(ints = {ROWS, 1603, 1536})
    void equalsThePlainSumForFewerValuesOnAnyThreads(int supportVectors) {
        double[] coefficients = new double[ROWS];
        Random random = new Random(1);
        for (int index = 0; index < supportVectors; index++) {
            coefficients[index * 2 % ROWS] = random.nextGaussian();
        }
        for (Dataset data : List.of(Samples.blobs(ROWS, 4, 2, 1, 1), Samples.indicators(ROWS, 1))) {
            KernelMatrix matrix = matrix(data, Workers.serial());
            assertThat(SymmetricSum.suits(matrix, supportVectors)).isTrue();
            double[] products = SymmetricSum.times(matrix, coefficients);
            assertThat(matrix.valuesComputed()).isLessThan(supportVectors * ROWS * 3L / 4);
            assertThat(products)
                    .containsExactly(matrix.rowSums().overActive(Gather.all(ROWS), coefficients), within(1e-11));
            try (Workers workers = new Workers(3)) {
                assertThat(SymmetricSum.times(matrix(data, workers), coefficients))
                        .isEqualTo(products);
            }
        }
    }

    private static KernelMatrix matrix(Dataset data, Workers workers) {
        Resources resources = new Resources(Backends.fastest(), workers, 0, new Halt(null));
        return new TrainingKernel(
                        KernelSpec.of(Kernel.gaussian(0.1)), Examples.of(data).rows(), resources.backend())
                .matrix(Gather.all(ROWS), resources);
    }
}
