package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hingesvm.internal.qp.Vectors;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmoothProgramTest {
    private static final SmoothProgram ROSENBROCK = SmoothProgram.minimize(2, (x, gradient) -> {
        double valley = x[1] - x[0] * x[0];
        gradient[0] = -400 * x[0] * valley - 2 * (1 - x[0]);
        gradient[1] = 200 * valley;
        return 100 * valley * valley + (1 - x[0]) * (1 - x[0]);
    });

    /** Σ x log x − i·x, which is undefined at 0. */
    private static final SmoothProgram ENTROPY = SmoothProgram.minimize(5, (x, gradient) -> {
                double value = 0;
                for (int i = 0; i < x.length; i++) {
                    value += x[i] * (Math.log(x[i]) - i);
                    gradient[i] = Math.log(x[i]) + 1 - i;
                }
                return value;
            })
            .within(filled(0), filled(1));

    @ParameterizedTest
    @EnumSource
    void minimizesRosenbrockWithAndWithoutBounds(ProjectedBb.Rule rule) {
        ProjectedBb solver = ProjectedBb.defaults().rule(rule);
        double[] start = {-1.2, 1};
        Solution free = solver.solve(ROSENBROCK, start, Stopping.kktGap(1e-9));
        assertThat(free.status()).isEqualTo(Status.CONVERGED);
        assertThat(free.x()).containsExactly(new double[] {1, 1}, within(1e-7));

        SmoothProgram boxed = ROSENBROCK.within(new double[] {-2, -2}, new double[] {0.5, 2});
        assertThat(solver.solve(boxed, start, Stopping.kktGap(1e-9)).x())
                .containsExactly(new double[] {0.5, 0.25}, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void findsTheSoftmaxOnTheSimplex(ProjectedBb.Rule rule) {
        Solution found = ProjectedBb.defaults()
                .rule(rule)
                .solve(ENTROPY.subjectTo(filled(1), 1), filled(1), Stopping.kktGap(1e-10));
        double[] softmax = new double[5];
        Arrays.setAll(softmax, i -> Math.exp(i) * (Math.E - 1) / (Math.exp(5) - 1));
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.x()).containsExactly(softmax, within(1e-9));
    }

    @Test
    void reportsEmptyUnboundedAndUndefinedProblems() {
        ProjectedBb solver = ProjectedBb.defaults();
        SmoothProgram slope = SmoothProgram.minimize(5, (x, gradient) -> {
            Arrays.fill(gradient, 1);
            return Arrays.stream(x).sum();
        });
        assertThat(solver.solve(slope, filled(0), Stopping.defaults()).status()).isEqualTo(Status.UNBOUNDED);
        assertThat(solver.solve(ENTROPY.subjectTo(filled(1), 6), filled(1), Stopping.defaults())
                        .status())
                .isEqualTo(Status.INFEASIBLE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(ENTROPY, filled(0), Stopping.defaults()))
                .withMessageContaining("finite at the start");
    }

    @Test
    void aWrongGradientStalls() {
        SmoothProgram wrong = SmoothProgram.minimize(5, (x, gradient) -> {
            Arrays.setAll(gradient, i -> -x[i]);
            return Vectors.dot(x, x);
        });
        Solution found = ProjectedBb.defaults()
                .solve(wrong, filled(1), Stopping.defaults().maxIterations(100_000));
        assertThat(found.status()).isEqualTo(Status.STALLED);
    }

    private static double[] filled(double value) {
        double[] values = new double[5];
        Arrays.fill(values, value);
        return values;
    }
}
