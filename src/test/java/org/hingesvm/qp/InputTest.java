package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class InputTest {
    private static final double[][] ROWS = {{2, -1, 0}, {-1, 3, 0}, {0, 0, 0}};
    private static final Hessian DENSE = Hessian.dense(ROWS);
    private static final QuadraticProgram QP = QuadraticProgram.minimize(DENSE, new double[3]);

    @Test
    void everyKindOfHessianGivesTheSameProductsAndColumns() {
        Hessian sparse = Hessian.sparse(3, new int[] {1, 0, 1, 0, 1}, new int[] {1, 1, 0, 0, 1}, of(1, -1, -1, 2, 2));
        for (Hessian hessian : List.of(DENSE, sparse, Hessian.operator(3, DENSE::multiply))) {
            double[] result = {9, 9, 9};
            hessian.multiply(of(1, 2, 3), result);
            assertThat(result).containsExactly(0, 5, 0);
            hessian.multiply(of(0, 2, 0), new int[] {1, 0}, 1, result);
            assertThat(result[1]).isEqualTo(6);
            hessian.column(0, result);
            assertThat(result).containsExactly(2, -1, 0);
        }
    }

    @Test
    void malformedHessiansAreRefused() {
        refused(() -> Hessian.dense(new double[][] {{1, 0}, {0}}), "hessian[1] must have 2 entries, but has 1");
        refused(() -> Hessian.dense(new double[][] {{1, 2}, {3, 1}}), "must be symmetric");
        refused(() -> Hessian.dense(new double[][] {{Double.NaN}}), "hessian[0][0] must be finite");
        refused(() -> Hessian.sparse(2, new int[] {0}, new int[] {1}, of(1)), "must be symmetric");
        refused(() -> Hessian.sparse(2, new int[] {2}, new int[] {0}, of(1)), "a row index must be at least 0");
        refused(() -> Hessian.sparse(2, new int[] {0}, new int[] {0}, of(1, 2)), "values must have 1 entries");
        refused(() -> Hessian.sparse(1, new int[2], new int[2], of(1e308, 1e308)), "at one place must be finite");
        refused(() -> Hessian.operator(2, (v, result) -> result[0] = v[1]), "must be symmetric");
        refused(() -> Hessian.operator(1, (v, result) -> result[0] = v[0] / 0), "product[0] must be finite");
    }

    @Test
    void malformedProblemsAreRefused() {
        refused(() -> QuadraticProgram.minimize(DENSE, of(1)), "c must have 3 entries");
        refused(() -> QP.within(of(0, Double.NaN, 0), of(1, 1, 1)), "lower[1] must be finite or -Infinity");
        refused(() -> QP.within(of(0, 0, 0), of(1, 1, Double.NEGATIVE_INFINITY)), "upper[2]");
        refused(() -> QP.subjectTo(of(1, 1, 1), Double.NaN), "b must be finite");
        refused(() -> QP.subjectTo(of(1, 1e-200, 0), 1), "q[1] must be 0 or from 1e-100");
        refused(() -> QP.subjectTo(of(1, 1, 0), 0).subjectTo(of(0, 1, 1), 0), "share no variable, so q[1]");
        refused(() -> P2gp.defaults().solve(QP, of(0, Double.NaN, 0)), "start[1] must be finite");
        refused(() -> CauchyPoint.defaults().solve(QP.subjectTo(of(1, 1, 1), 0)), "equalities must be 0");
    }

    @Test
    void malformedSettingsAreRefused() {
        refused(() -> Stopping.kktGap(-1), "tolerance");
        refused(() -> Stopping.defaults().maxIterations(-1), "maxIterations");
        refused(() -> ProjectedBb.defaults().memory(0), "memory");
        refused(() -> ProjectedBb.defaults().memory(Integer.MAX_VALUE), "memory must be from 1 to 10000");
        refused(() -> ProximalGradient.defaults().lipschitz(0), "lipschitz");
        refused(() -> ExtremeEigenvalues.defaults().smallest(DENSE, 4), "count must be from 1 to 3");
    }

    @Test
    void arraysAreCopiedOnTheWayInAndOut() {
        double[] upper = {1, 1, 1};
        double[] start = {0, 0, 0};
        QuadraticProgram qp = QuadraticProgram.minimize(DENSE, of(9, 9, 9)).within(new double[3], upper);
        upper[0] = 5;
        Solution found = P2gp.defaults().solve(qp, start);
        found.x()[1] = 7;
        assertThat(found.x()).containsExactly(1, 1, 1);
        assertThat(start).containsOnly(0);
    }

    private static void refused(ThrowingCallable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }

    private static double[] of(double... values) {
        return values;
    }
}
