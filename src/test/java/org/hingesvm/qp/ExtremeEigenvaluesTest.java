package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hingesvm.fixtures.GridLaplacian;
import org.hingesvm.fixtures.PlantedProblem;
import org.hingesvm.internal.qp.Vectors;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremeEigenvaluesTest {
    private static final GridLaplacian LAPLACIAN = new GridLaplacian(6, 6, 9);

    @Test
    void findsTheSmallestPairsOfALaplacianWithRepeatedValues() {
        Eigenpairs pairs = ExtremeEigenvalues.defaults().smallest(LAPLACIAN, 12);
        assertThat(pairs.status()).isEqualTo(Status.CONVERGED);
        assertThat(pairs.values()).containsExactly(Arrays.copyOf(LAPLACIAN.eigenvalues(), 12), within(1e-8));
        double[] image = new double[LAPLACIAN.size()];
        for (int k = 0; k < 12; k++) {
            LAPLACIAN.multiply(pairs.vector(k), image);
            Vectors.addScaled(image, -pairs.values()[k], pairs.vector(k));
            assertThat(Vectors.norm(image)).isLessThan(12e-6);
            for (int other = 0; other <= k; other++) {
                assertThat(Vectors.dot(pairs.vector(k), pairs.vector(other)))
                        .isCloseTo(k == other ? 1 : 0, within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e12})
    void findsBothEndsOfAnIndefiniteSpectrumAtAnyScale(double scale) {
        Hessian diagonal = Hessian.operator(101, (v, result) -> Arrays.setAll(result, i -> scale * (i - 30) * v[i]));
        assertThat(ExtremeEigenvalues.defaults().smallest(diagonal, 2).values())
                .containsExactly(new double[] {-30 * scale, -29 * scale}, within(1e-7 * scale));
        assertThat(ExtremeEigenvalues.defaults().largest(diagonal, 2).values())
                .containsExactly(new double[] {70 * scale, 69 * scale}, within(1e-7 * scale));
    }

    @Test
    void solvesTinyAndZeroMatricesAtOnce() {
        Hessian tiny = Hessian.dense(new double[][] {{2, 1}, {1, 2}});
        assertThat(ExtremeEigenvalues.defaults().largest(tiny, 2).values())
                .containsExactly(new double[] {3, 1}, within(1e-14));
        Eigenpairs zero = ExtremeEigenvalues.defaults().smallest(Hessian.dense(new double[20][20]), 1);
        assertThat(zero.status()).isEqualTo(Status.CONVERGED);
        assertThat(zero.iterations()).isZero();
    }

    @Test
    void saysWhenItEndsEarly() {
        ExtremeEigenvalues method = ExtremeEigenvalues.defaults();
        assertThat(method.maxIterations(5).smallest(LAPLACIAN, 1).status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(method.tolerance(1e-30)
                        .smallest(new GridLaplacian(2, 3, 4), 1)
                        .status())
                .isEqualTo(Status.STALLED);
    }

    @Test
    void suppliesTheLipschitzConstantOfProximalGradient() {
        PlantedProblem planted = PlantedProblem.ofSize(100).conditionDigits(3).build(1);
        Eigenpairs top = ExtremeEigenvalues.defaults().largest(planted.hessian, 1);
        assertThat(top.values()[0]).isCloseTo(1000, within(1e-6));
        Solution found = ProximalGradient.defaults()
                .lipschitz(top.values()[0] + top.residual())
                .solve(planted.program);
        assertThat(found.x()).containsExactly(planted.solution, within(1e-5));
    }
}
