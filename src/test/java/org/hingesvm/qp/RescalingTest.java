package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hingesvm.fixtures.PlantedProblem;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Multiplying the objective or a constraint by 1e-8 to 1e8 changes only what has its units. */
class RescalingTest {
    private static final int SEEDS = 34;
    private static final int SIZE = 16;
    private static final Hessian IDENTITY = Hessian.dense(new double[][] {{1, 0}, {0, 1}});

    @ParameterizedTest
    @MethodSource(AllMethods.WITH_EQUALITIES)
    void aLargeEqualityDoesNotMakeTheStartOptimal(QpSolver solver) {
        QuadraticProgram qp = QuadraticProgram.minimize(Hessian.dense(new double[][] {{2, 1}, {1, 2}}), of(1, 1))
                .within(of(0, 0), of(1, 1))
                .subjectTo(of(1e8, 1e8), 1e8);
        Solution found = solver.solve(qp, of(1, 0));
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.objective()).isCloseTo(-0.25, within(1e-11));
    }

    @Test
    void aSmallInequalityIsStillMet() {
        InequalitySolution found = InteriorPoint.defaults()
                .solve(
                        QuadraticProgram.minimize(IDENTITY, of(0, 0)),
                        new double[][] {{1e-8, 1e-8}},
                        of(1e-8),
                        Stopping.defaults());
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.x()).containsExactly(of(0.5, 0.5), within(1e-9));
    }

    @Test
    void aLooseToleranceExcusesNoRow() {
        QuadraticProgram qp = QuadraticProgram.minimize(IDENTITY, of(0, 0));
        InequalitySolution found =
                InteriorPoint.defaults().solve(qp, new double[][] {{1, 1}}, of(1), Stopping.kktGap(100));
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.x()[0] + found.x()[1]).isGreaterThan(1 - 1e-9);
    }

    @ParameterizedTest
    @MethodSource(AllMethods.ALL)
    void quadraticProgramsKeepTheirSolutionAndMultipliers(QpSolver solver) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Rescaled problem = new Rescaled(seed, solver instanceof CauchyPoint ? 0 : seed % 3);
            QuadraticProgram qp = problem.quadratic(problem.planted.linear);
            problem.check(solver.solve(qp, problem.planted.start, Stopping.kktGap(1e-9 * problem.scale)));
            problem.check(solver.solve(qp, problem.planted.start, Stopping.projectedGradient(1e-9 * problem.scale)));
            problem.check(solver.solve(qp, problem.planted.start, Stopping.relativeProjectedGradient(1e-11)));
            problem.checkDefault(solver.solve(qp));
        }
    }

    @Test
    void theKktGapHasTheUnitsOfTheObjectiveAlone() {
        Stopping atOnce = Stopping.kktGap(0).maxIterations(0);
        for (int seed = 0; seed < SEEDS; seed++) {
            Rescaled problem = new Rescaled(seed, 2);
            double[] x = P2gp.defaults().solve(problem.planted.program, atOnce).x();
            double plain =
                    P2gp.defaults().solve(problem.planted.program, x, atOnce).kktGap();
            Solution scaled = P2gp.defaults().solve(problem.quadratic(problem.planted.linear), x, atOnce);
            assertThat(scaled.kktGap() / problem.scale).isCloseTo(plain, within(1e-9 * plain));
        }
    }

    @Test
    void smoothProgramsKeepTheirSolutionAndMultipliers() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Rescaled problem = new Rescaled(seed, seed % 3);
            for (ProjectedBb.Rule rule : ProjectedBb.Rule.values()) {
                ProjectedBb solver = ProjectedBb.defaults().rule(rule);
                double[] start = problem.planted.start;
                problem.check(solver.solve(problem.smooth(), start, Stopping.kktGap(1e-9 * problem.scale)));
                problem.checkDefault(solver.solve(problem.smooth(), start, Stopping.defaults()));
            }
        }
    }

    @Test
    void inequalitiesKeepTheirSolutionAndMultipliers() {
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Rescaled problem = new Rescaled(seed, seed % 3);
            double[][] a = new double[10][];
            double[] b = new double[a.length];
            double[] factors = new double[a.length];
            double[] multipliers = new double[a.length];
            double[] c = problem.planted.linear.clone();
            for (int k = 0; k < a.length; k++) {
                double[] row = problem.random.doubles(SIZE, -1, 1).toArray();
                multipliers[k] = k < 3 ? problem.random.nextDouble(0.1, 1) : 0;
                factors[k] = problem.factor();
                a[k] = times(factors[k], row);
                b[k] = k < 3 ? 0 : -factors[k] * problem.random.nextDouble(0.1, 1);
                for (int i = 0; i < SIZE; i++) {
                    b[k] += a[k][i] * problem.planted.solution[i];
                    c[i] -= multipliers[k] * row[i];
                }
            }
            Stopping stopping = Stopping.kktGap(1e-9 * problem.scale);

            InequalitySolution found = InteriorPoint.defaults().solve(problem.quadratic(c), a, b, stopping);

            assertThat(found.status()).as("seed %d: %s", seed, found).isEqualTo(Status.CONVERGED);
            assertThat(found.x()).containsExactly(problem.planted.solution, within(1e-7));
            for (int k = 0; k < a.length; k++) {
                assertThat(found.multipliers()[k] * factors[k] / problem.scale).isCloseTo(multipliers[k], within(1e-5));
            }
            double factor = problem.factor();
            a[9] = times(-factor / factors[0], a[0]);
            b[9] = factor * (0.1 - b[0] / factors[0]);
            assertThat(InteriorPoint.defaults()
                            .solve(problem.quadratic(c), a, b, stopping)
                            .status())
                    .as("seed %d with a contradiction", seed)
                    .isEqualTo(Status.INFEASIBLE);
        }
    }

    @Test
    void eigenvaluesScaleWithTheirMatrix() {
        Hessian matrix = PlantedProblem.ofSize(30).build(1).hessian;
        for (double scale : of(1e-8, 1, 1e8)) {
            Eigenpairs found = ExtremeEigenvalues.defaults().smallest(times(scale, matrix), 1);
            assertThat(found.status()).isEqualTo(Status.CONVERGED);
            assertThat(found.values()[0] / scale).isCloseTo(1, within(1e-6));
        }
    }

    /** A planted problem with a factor on its objective, and one of either sign on each equality. */
    private static final class Rescaled {
        final PlantedProblem planted;
        final SplittableRandom random;
        final double scale;
        private final double[] factors;
        private final String label;

        Rescaled(int seed, int equalities) {
            planted = PlantedProblem.ofSize(SIZE)
                    .conditionDigits(1)
                    .active(0.2)
                    .equalities(equalities)
                    .build(seed);
            random = new SplittableRandom(seed);
            scale = Math.pow(10, seed % 17 - 8);
            factors = new double[equalities];
            Arrays.setAll(factors, k -> random.nextBoolean() ? factor() : -factor());
            label = "seed " + seed + ", objective times " + scale + ", equalities times " + Arrays.toString(factors);
        }

        double factor() {
            return Math.pow(10, random.nextInt(-8, 9));
        }

        QuadraticProgram quadratic(double[] c) {
            QuadraticProgram qp = QuadraticProgram.minimize(times(scale, planted.hessian), times(scale, c))
                    .within(planted.lower, planted.upper);
            for (int k = 0; k < factors.length; k++) {
                qp = qp.subjectTo(times(factors[k], planted.q[k]), factors[k] * planted.b[k]);
            }
            return qp;
        }

        /** Adds a quartic term that leaves the solution where it is. */
        SmoothProgram smooth() {
            SmoothProgram program = SmoothProgram.minimize(SIZE, (x, gradient) -> {
                        planted.hessian.multiply(x, gradient);
                        double value = planted.objective(x);
                        for (int i = 0; i < SIZE; i++) {
                            double error = x[i] - planted.solution[i];
                            value += Math.pow(error, 4);
                            gradient[i] = scale * (gradient[i] - planted.linear[i] + 4 * Math.pow(error, 3));
                        }
                        return scale * value;
                    })
                    .within(planted.lower, planted.upper);
            for (int k = 0; k < factors.length; k++) {
                program = program.subjectTo(times(factors[k], planted.q[k]), factors[k] * planted.b[k]);
            }
            return program;
        }

        void check(Solution found) {
            assertThat(found.status()).as("%s: %s", label, found).isEqualTo(Status.CONVERGED);
            assertThat(found.x()).as(label).containsExactly(planted.solution, within(1e-7));
            assertThat(times(1 / scale, found.boundMultipliers()))
                    .as(label)
                    .containsExactly(planted.boundMultipliers, within(1e-6));
            for (int k = 0; k < factors.length; k++) {
                assertThat(found.equalityMultipliers()[k] * factors[k] / scale)
                        .as(label)
                        .isCloseTo(planted.equalityMultipliers[k], within(1e-6));
            }
        }

        /** The default never allows a gap above 1e-6, which for a large objective is below rounding. */
        void checkDefault(Solution found) {
            assertThat(found.x()).as(label).containsExactly(planted.solution, within(1e-4));
            assertThat(found.status())
                    .as("%s: %s", label, found)
                    .isIn(Status.CONVERGED, scale > 1e4 ? Status.STALLED : Status.CONVERGED);
        }
    }

    private static Hessian times(double factor, Hessian hessian) {
        return Hessian.operator(hessian.size(), (v, result) -> {
            hessian.multiply(v, result);
            Arrays.setAll(result, i -> factor * result[i]);
        });
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    private static double[] of(double... values) {
        return values;
    }
}
