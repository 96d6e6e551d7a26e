package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.hingesvm.internal.qp.Vectors;
import org.junit.jupiter.api.Test;

/** Callers never see that the solvers sort the variables by equality. */
class OrderTest {
    private static final double[] C = {9, 6, 8, 4, 0};
    private static final double[] LOWER = {-9, -8, -7, -6, -5};
    private static final double[] UPPER = {2, 8, 7, 6, 5};
    private static final double[] FIRST = {0, 0, 1, 0, 1};
    private static final double[] SECOND = {0, 1, 0, 2, 0};
    private static final double[] SOLUTION = {2, 2, 1, 0, -1};
    private static final Hessian DIAGONAL =
            Hessian.sparse(5, new int[] {0, 1, 2, 3, 4}, new int[] {0, 1, 2, 3, 4}, new double[] {1, 2, 3, 4, 5});
    private static final QuadraticProgram QP = QuadraticProgram.minimize(DIAGONAL, C)
            .subjectTo(FIRST, 0)
            .within(LOWER, UPPER)
            .subjectTo(SECOND, 2);
    private static final Stopping TIGHT = Stopping.kktGap(1e-11);

    @Test
    void quadraticSolutionsComeInTheCallersOrder() {
        for (QpSolver solver : List.of(P2gp.defaults(), ProximalGradient.defaults(), RandomActiveSet.defaults())) {
            check(solver.solve(QP, TIGHT));
            assertThat(solver.solve(QP, SOLUTION, TIGHT).iterations()).isZero();
        }
    }

    @Test
    void aSmoothFunctionSeesTheCallersOrder() {
        SmoothProgram program = SmoothProgram.minimize(5, (x, gradient) -> {
            DIAGONAL.multiply(x, gradient);
            double value = Vectors.dot(x, gradient) / 2 - Vectors.dot(x, C);
            Vectors.addScaled(gradient, -1, C);
            return value;
        });
        program = program.within(LOWER, UPPER).subjectTo(FIRST, 0).subjectTo(SECOND, 2);
        check(ProjectedBb.defaults().solve(program, new double[5], TIGHT));
    }

    @Test
    void inequalitiesTakeTheCallersOrder() {
        InequalitySolution found =
                InteriorPoint.defaults().solve(QP, new double[][] {{0, 0, 1, 0, 0}}, new double[] {2}, TIGHT);
        assertThat(found.x()).containsExactly(new double[] {2, 2, 2, 0, -2}, within(1e-9));
        assertThat(found.multipliers()).containsExactly(new double[] {8}, within(1e-9));
    }

    @Test
    void errorsNameTheCallersVariable() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QP.subjectTo(new double[] {1, 0, 0, 0, 1}, 0))
                .withMessageContaining("q[4] must be 0");
    }

    private static void check(Solution found) {
        assertThat(found.x()).containsExactly(SOLUTION, within(1e-9));
        assertThat(found.gradient()).containsExactly(new double[] {-7, -2, -5, -4, -5}, within(1e-9));
        assertThat(found.equalityMultipliers()).containsExactly(new double[] {-5, -2}, within(1e-9));
        assertThat(found.boundMultipliers()).containsExactly(new double[] {-7, 0, 0, 0, 0}, within(1e-9));
    }
}
