package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.hingesvm.fixtures.PlantedProblem;
import org.hingesvm.internal.qp.Vectors;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Test;

/** The interior point method under general constraints {@code Ax ≥ b}. */
class InequalitiesTest {
    private static final Hessian IDENTITY = Hessian.dense(new double[][] {{1, 0}, {0, 1}});
    private static final Hessian ZERO = Hessian.dense(new double[2][2]);

    @Test
    void recoversPlantedSolutionsAndMultipliers() {
        for (int seed = 0; seed < 60; seed++) {
            boolean strict = seed % 2 == 0;
            PlantedProblem planted = PlantedProblem.ofSize(60)
                    .conditionDigits(3)
                    .active(0.3)
                    .zeroEigenvalues(strict ? 0 : 0.3)
                    .equalities(seed % 3)
                    .build(seed);
            SplittableRandom random = new SplittableRandom(seed);
            double[][] a = new double[80][];
            double[] b = new double[a.length];
            double[] multipliers = new double[a.length];
            double[] c = planted.linear.clone();
            for (int k = 0; k < a.length; k++) {
                a[k] = random.doubles(c.length, -1, 1).toArray();
                multipliers[k] = k < 15 ? random.nextDouble(0.1, 1) : 0;
                b[k] = Vectors.dot(a[k], planted.solution) - (k < 15 ? 0 : random.nextDouble(0.1, 1));
                Vectors.addScaled(c, -multipliers[k], a[k]);
            }
            QuadraticProgram qp = QuadraticProgram.minimize(planted.hessian, c).within(planted.lower, planted.upper);
            for (int group = 0; group < planted.q.length; group++) {
                qp = qp.subjectTo(planted.q[group], planted.b[group]);
            }

            InequalitySolution found = solve(qp, a, b);

            assertThat(found.status()).as("seed %d: %s", seed, found).isEqualTo(Status.CONVERGED);
            assertThat(found.kktGap()).isLessThanOrEqualTo(1e-9);
            assertThat(found.iterations()).isLessThan(40);
            assertThat(found.multipliers()).containsExactly(multipliers, within(1e-6));
            if (strict) {
                assertThat(found.x()).containsExactly(planted.solution, within(1e-7));
            }
        }
    }

    @Test
    void solvesALinearProgramWithoutBounds() {
        double[][] a = {{-1, -2}, {-3, -1}, {1, 0}, {0, 1}};
        InequalitySolution found = solve(QuadraticProgram.minimize(ZERO, of(1, 1)), a, of(-4, -6, 0, 0));
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.x()).containsExactly(of(1.6, 1.2), within(1e-8));
        assertThat(found.objective()).isCloseTo(-2.8, within(1e-8));
        assertThat(found.multipliers()).containsExactly(of(0.4, 0.2, 0, 0), within(1e-8));
    }

    @Test
    void takesNoRowsARowOfZerosAndRowsThatLeaveNoInterior() {
        QuadraticProgram qp = QuadraticProgram.minimize(IDENTITY, of(1, 3));
        assertThat(solve(qp, new double[0][], of()).x()).containsExactly(of(1, 3), within(1e-9));
        assertThat(solve(qp, new double[][] {{0, 0}}, of(-1)).x()).containsExactly(of(1, 3), within(1e-9));
        assertThat(solve(qp, new double[][] {{1, 1}, {-1, -1}}, of(2, -2)).x()).containsExactly(of(0, 2), within(1e-8));
    }

    @Test
    void takesAProblemWhoseVariablesAreAllFixed() {
        QuadraticProgram qp = QuadraticProgram.minimize(IDENTITY, of(1, 3)).within(of(1, 2), of(1, 2));
        assertThat(solve(qp, new double[][] {{1, 1}}, of(2)).status()).isEqualTo(Status.CONVERGED);
        assertThat(solve(qp, new double[][] {{1, 1}}, of(4)).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void contradictionsAreInfeasible() {
        QuadraticProgram qp = QuadraticProgram.minimize(IDENTITY, of(1, 3));
        double[][] sum = {{1, 1}};
        assertThat(solve(qp, new double[][] {{1, 1}, {-1, -1}}, of(2, -1)).status())
                .isEqualTo(Status.INFEASIBLE);
        assertThat(solve(qp.within(of(0, 0), of(1, 1)), sum, of(2.5)).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solve(qp.within(of(0, 2), of(1, 1)), sum, of(0)).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solve(qp.subjectTo(of(1, 1), 1), sum, of(2)).status()).isEqualTo(Status.INFEASIBLE);
        QuadraticProgram withRay = QuadraticProgram.minimize(ZERO, of(0, 1));
        assertThat(solve(withRay, new double[][] {{1, 0}, {-1, 0}}, of(2, -1)).status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void raysOfDescentAreUnbounded() {
        double[][] a = {{1, 0}, {-1, 1}};
        assertThat(solve(QuadraticProgram.minimize(ZERO, of(1, 1)), a, of(1, 0)).status())
                .isEqualTo(Status.UNBOUNDED);
        Hessian valley = Hessian.dense(new double[][] {{1, 0}, {0, 0}});
        assertThat(solve(QuadraticProgram.minimize(valley, of(1, 1)), a, of(3, 0))
                        .status())
                .isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void keepsALimit() {
        InequalitySolution found = InteriorPoint.defaults()
                .solve(
                        QuadraticProgram.minimize(IDENTITY, of(1, 3)),
                        new double[][] {{-1, -1}},
                        of(0),
                        Stopping.kktGap(1e-12).maxIterations(2));
        assertThat(found.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(found.iterations()).isEqualTo(2);
    }

    @Test
    void refusesMalformedAndNonConvexProblems() {
        QuadraticProgram qp = QuadraticProgram.minimize(IDENTITY, of(1, 3));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(qp, new double[][] {{1}}, of(0)))
                .withMessageContaining("a[0] must have 2 entries");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(qp, new double[][] {{1, 1}}, of(Double.NaN)))
                .withMessageContaining("b[0] must be finite");
        Hessian saddle = Hessian.dense(new double[][] {{1, 0}, {0, -1}});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(QuadraticProgram.minimize(saddle, of(1, 1)), new double[][] {{1, 1}}, of(0)))
                .withMessageContaining("positive semidefinite");
    }

    private static InequalitySolution solve(QuadraticProgram qp, double[][] a, double[] b) {
        return InteriorPoint.defaults().solve(qp, a, b, Stopping.kktGap(1e-9));
    }

    private static double[] of(double... values) {
        return values;
    }
}
