package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A problem is called unbounded if and only if it is, at any scale. */
class UnboundednessTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int SEEDS = 34;
    private static final int LIMIT = 5000;

    @ParameterizedTest
    @MethodSource(AllMethods.ALL)
    void aSteepValleyWithALevelFloorIsBounded(QpSolver solver) {
        Hessian valley = Hessian.dense(gram(new double[][] {{1, 3, 7}}, 1e8));
        Solution found = solver.solve(QuadraticProgram.minimize(valley, new double[3]), of(100, 200, -50));
        assertThat(found.status()).isIn(Status.CONVERGED, Status.STALLED);
        assertThat(Math.abs(dot(of(1, 3, 7), found.x()))).isLessThan(1e-10);
    }

    @ParameterizedTest
    @MethodSource(AllMethods.ALL)
    void weakCurvatureBesideStrongIsBounded(QpSolver solver) {
        Hessian diagonal = Hessian.dense(new double[][] {{1e8, 0}, {0, 1e-8}});
        Solution found = solver.solve(
                QuadraticProgram.minimize(diagonal, of(1, 1)),
                Stopping.defaults().maxIterations(LIMIT));
        if (solver instanceof ProximalGradient) {
            // Its steps are as short as the strong curvature demands.
            assertThat(found.status()).isEqualTo(Status.ITERATION_LIMIT);
        } else {
            assertThat(found.status()).as("%s", found).isEqualTo(Status.CONVERGED);
            assertThat(found.objective()).isCloseTo(-5e7, withinPercentage(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource(AllMethods.ALL)
    void leastSquaresIsBoundedWhateverTheScalesOfItsColumns(QpSolver solver) {
        assertThat(failures((random, scale) -> {
                    Solution found = solver.solve(leastSquares(random, scale), stopping(1e-6 * scale));
                    return found.status() == Status.UNBOUNDED ? found : null;
                }))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(AllMethods.ALL)
    void aSingularProblemWithAMinimumEndsThere(QpSolver solver) {
        assertThat(failures((random, scale) -> {
                    Singular problem = new Singular(random, scale, false, !(solver instanceof CauchyPoint));
                    Solution found = solver.solve(problem.program, problem.start, stopping(0));
                    boolean there = Math.abs(found.objective() - problem.minimum) < 1e-6 * scale;
                    boolean onItsWay = found.status() == Status.ITERATION_LIMIT && found.objective() > problem.minimum;
                    return found.status() != Status.UNBOUNDED && (there || onItsWay) ? null : found;
                }))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(AllMethods.ALL)
    void aSingularProblemWithoutAMinimumIsUnbounded(QpSolver solver) {
        assertThat(failures((random, scale) -> {
                    Singular problem = new Singular(random, scale, true, !(solver instanceof CauchyPoint));
                    Solution found = solver.solve(problem.program, problem.start, stopping(1e-9 * scale));
                    return found.status() == Status.UNBOUNDED ? null : found;
                }))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(AllMethods.ALL)
    void raysAreFoundBesideCurvatureOfAnyScale(QpSolver solver) {
        for (double scale : of(1e-8, 1, 1e8)) {
            Hessian saddle = Hessian.dense(new double[][] {{0, scale}, {scale, 0}});
            for (QuadraticProgram qp : List.of(
                    QuadraticProgram.minimize(Hessian.dense(new double[][] {{scale, 0}, {0, 0}}), of(1, 1)),
                    QuadraticProgram.minimize(Hessian.dense(new double[][] {{scale, 0}, {0, -1}}), of(1, 1)),
                    QuadraticProgram.minimize(saddle, of(0, 0)).within(of(-2, 0), of(-1, INFINITY)))) {
                Solution found = solver.solve(qp, Stopping.defaults().maxIterations(LIMIT));
                assertThat(found.status()).as("scale %s: %s", scale, found).isEqualTo(Status.UNBOUNDED);
            }
        }
    }

    @Test
    void inequalitiesAreUnboundedOnlyWithARay() {
        assertThat(failures((random, scale) -> {
                    boolean unbounded = random.nextBoolean();
                    Singular problem = new Singular(random, scale, unbounded, true);
                    double[][] a = new double[3][];
                    double[] b = new double[a.length];
                    for (int k = 0; k < a.length; k++) {
                        double[] row = random.doubles(problem.ray.length, -1, 1).toArray();
                        double factor = Math.copySign(Math.pow(10, random.nextInt(-8, 9)), dot(row, problem.ray));
                        a[k] = Arrays.stream(row).map(entry -> factor * entry).toArray();
                        b[k] = dot(a[k], problem.solution) - Math.abs(factor) * random.nextDouble();
                    }
                    InequalitySolution found =
                            InteriorPoint.defaults().solve(problem.program, a, b, stopping(1e-8 * scale));
                    return found.status() == (unbounded ? Status.UNBOUNDED : Status.CONVERGED)
                            ? null
                            : unbounded + " " + found;
                }))
                .isEmpty();
    }

    @Test
    void inequalitiesOnPositiveCurvatureOrWithAFarEndAreBounded() {
        Hessian diagonal = Hessian.dense(new double[][] {{1e8, 0}, {0, 1e-9}});
        InequalitySolution curved = InteriorPoint.defaults()
                .solve(QuadraticProgram.minimize(diagonal, of(0, 1)), new double[][] {{0, 1}}, of(0), stopping(1e-9));
        assertThat(curved.status()).isEqualTo(Status.CONVERGED);
        assertThat(curved.x()[1]).isCloseTo(1e9, withinPercentage(1e-6));

        QuadraticProgram linear = QuadraticProgram.minimize(Hessian.dense(new double[2][2]), of(1, 0));
        InequalitySolution far = InteriorPoint.defaults()
                .solve(linear, new double[][] {{-1e-10, -1}, {0, 1}}, of(-1, 0), stopping(1e-9));
        assertThat(far.status()).isNotEqualTo(Status.UNBOUNDED);
    }

    @Test
    void aSmoothSlopeIsUnboundedAtAnyScaleAndAParabolaNever() {
        for (double scale : of(1e-8, 1, 1e8)) {
            SmoothProgram slope = SmoothProgram.minimize(1, (x, gradient) -> {
                gradient[0] = scale;
                return scale * x[0];
            });
            assertThat(ProjectedBb.defaults().solve(slope, of(0), stopping(0)).status())
                    .isEqualTo(Status.UNBOUNDED);
            SmoothProgram deep = SmoothProgram.minimize(1, (x, gradient) -> {
                gradient[0] = scale * (x[0] - 1e48);
                return scale * x[0] * (x[0] / 2 - 1e48);
            });
            assertThat(ProjectedBb.defaults()
                            .solve(deep, of(1e47), stopping(1e36 * scale))
                            .status())
                    .isEqualTo(Status.CONVERGED);
        }
    }

    /** Runs a trial for each seed, with a scale from 1e-8 to 1e8, and lists what the failed ones return. */
    private static List<String> failures(BiFunction<SplittableRandom, Double, Object> trial) {
        List<String> failures = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            double scale = Math.pow(10, seed % 17 - 8);
            Object failure = trial.apply(new SplittableRandom(seed), scale);
            if (failure != null) {
                failures.add("seed " + seed + ", scale " + scale + ": " + failure);
            }
        }
        return failures;
    }

    /** The columns have sizes from 1e-4 to 1e4, and there may be fewer rows than columns. */
    private static QuadraticProgram leastSquares(SplittableRandom random, double scale) {
        int size = random.nextInt(2, 9);
        double[][] a = new double[random.nextInt(2, 20)][size];
        double[] c = new double[size];
        for (double[] row : a) {
            double target = random.nextGaussian();
            for (int j = 0; j < size; j++) {
                row[j] = random.nextGaussian() * Math.pow(10, -4 + 8.0 * j / (size - 1));
                c[j] += scale * row[j] * target;
            }
        }
        return QuadraticProgram.minimize(Hessian.dense(gram(a, scale)), c);
    }

    /** A semidefinite problem with a flat feasible ray, which is either level or falls. */
    private static final class Singular {
        final double[] ray;
        final double[] solution;
        final double[] start;
        final double minimum;
        final QuadraticProgram program;

        Singular(SplittableRandom random, double scale, boolean falls, boolean mayHaveEquality) {
            int size = random.nextInt(3, 12);
            ray = random.doubles(size, -1, 1).toArray();
            double[][] factors = new double[random.nextInt(1, size)][];
            Arrays.setAll(factors, k -> acrossRay(random));
            double[][] rows = gram(factors, scale);
            solution = random.nextBoolean()
                    ? new double[size]
                    : random.doubles(size, -1, 1).toArray();
            start = random.nextBoolean()
                    ? new double[size]
                    : random.doubles(size, -100, 100).toArray();
            double[] c = new double[size];
            Arrays.setAll(c, i -> dot(rows[i], solution) + (falls ? scale * ray[i] : 0));
            minimum = -dot(c, solution) / 2;
            double[] lower = new double[size];
            double[] upper = new double[size];
            boolean bounds = random.nextBoolean();
            Arrays.setAll(lower, i -> bounds && ray[i] > 0 && random.nextBoolean() ? -1 : -INFINITY);
            Arrays.setAll(upper, i -> bounds && ray[i] < 0 && random.nextBoolean() ? 1 : INFINITY);
            QuadraticProgram box =
                    QuadraticProgram.minimize(Hessian.dense(rows), c).within(lower, upper);
            double[] q = acrossRay(random);
            program = random.nextBoolean() && mayHaveEquality ? box.subjectTo(q, dot(q, solution)) : box;
        }

        private double[] acrossRay(SplittableRandom random) {
            double[] v = random.doubles(ray.length, -1, 1).toArray();
            double along = dot(v, ray) / dot(ray, ray);
            Arrays.setAll(v, i -> v[i] - along * ray[i]);
            return v;
        }
    }

    private static double[][] gram(double[][] factors, double scale) {
        double[][] rows = new double[factors[0].length][factors[0].length];
        for (double[] factor : factors) {
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < rows.length; j++) {
                    rows[i][j] += scale * (factor[i] * factor[j]);
                }
            }
        }
        return rows;
    }

    private static Stopping stopping(double tolerance) {
        return Stopping.kktGap(tolerance).maxIterations(LIMIT);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] of(double... values) {
        return values;
    }
}
