package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import org.hingesvm.internal.qp.Vectors;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Subproblems of a decomposition method: a step from 0 that keeps its sums, at extreme scales. */
class StepFormTest {
    private static final double[] SCALES = {1e-8, 1e-3, 1, 1e3, 1e9, 1e18};
    private static final int SIZE = 24;
    private static final int SEEDS = 3;

    private enum Shape {
        DEFINITE,
        LOW_RANK,
        INDEFINITE,
        ZERO
    }

    static List<Named<QpSolver>> solvers() {
        return List.of(
                Named.of("P2GP", P2gp.defaults()),
                Named.of("projected BB", ProjectedBb.defaults()),
                Named.of("proximal gradient", ProximalGradient.defaults()));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void convergesUnlessRoundingForbidsIt(QpSolver solver) {
        SplittableRandom random = new SplittableRandom(1);
        for (Shape shape : Shape.values()) {
            for (double hessianScale : SCALES) {
                for (double boundScale : SCALES) {
                    for (int seed = 0; seed < SEEDS; seed++) {
                        check(solver, shape, hessianScale, boundScale, random.split());
                    }
                }
            }
        }
    }

    private static void check(
            QpSolver solver, Shape shape, double hessianScale, double boundScale, SplittableRandom random) {
        double[][] rows = matrix(shape, hessianScale, random);
        double[] lower = new double[SIZE];
        double[] upper = new double[SIZE];
        double[] c = new double[SIZE];
        double[][] q = new double[1 + random.nextInt(2)][SIZE];
        double offset = random.nextBoolean() ? 0 : 100;
        for (int i = 0; i < SIZE; i++) {
            lower[i] = -boundScale * (random.nextInt(4) == 0 ? random.nextDouble() : random.nextInt(2));
            upper[i] = lower[i] + boundScale;
            c[i] = offset + random.nextDouble(-1, 1);
            q[i % q.length][i] = 1;
        }
        QuadraticProgram qp = QuadraticProgram.minimize(Hessian.dense(rows), c).within(lower, upper);
        for (double[] group : q) {
            qp = qp.subjectTo(group, 0);
        }
        double tolerance = random.nextBoolean() ? 1e-3 : 1e-10;
        // A flat valley a million gradient steps long outlasts any first-order method.
        boolean longValley = shape == Shape.LOW_RANK && hessianScale * boundScale >= 1e6;
        Solution found = solver.solve(qp, Stopping.kktGap(tolerance).maxIterations(longValley ? 500 : 20_000));
        String label =
                shape + ", H " + hessianScale + ", box " + boundScale + ", tolerance " + tolerance + ": " + found;

        double[] x = found.x();
        double gradientRounding = 1e-13 * (offset + hessianScale * Vectors.maxNorm(x));
        if (found.status() == Status.CONVERGED) {
            assertThat(found.kktGap()).as(label).isLessThanOrEqualTo(tolerance);
        } else if (!longValley) {
            assertThat(found.status()).as(label).isEqualTo(Status.STALLED);
            assertThat(found.kktGap()).as(label).isLessThanOrEqualTo(gradientRounding);
        }
        assertThat(found.objective()).as(label).isLessThanOrEqualTo(0);
        for (int i = 0; i < SIZE; i++) {
            assertThat(x[i]).as(label).isBetween(lower[i], upper[i]);
        }
        for (double[] group : q) {
            assertThat(Math.abs(exactSum(group, x))).as(label).isLessThanOrEqualTo(1e-13 * Vectors.maxNorm(x));
        }
    }

    private static double exactSum(double[] q, double[] x) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < SIZE; i++) {
            sum = sum.add(new BigDecimal(q[i] * x[i]));
        }
        return sum.doubleValue();
    }

    private static double[][] matrix(Shape shape, double scale, SplittableRandom random) {
        int rank = shape == Shape.ZERO ? 0 : shape == Shape.LOW_RANK ? 4 : 2 * SIZE;
        double[][] rows = new double[SIZE][SIZE];
        for (int k = 0; k < rank; k++) {
            double[] factor = random.doubles(SIZE).toArray();
            double weight = (shape == Shape.INDEFINITE && k % 3 == 0 ? -scale : scale) / rank;
            for (int i = 0; i < SIZE; i++) {
                Vectors.addScaled(rows[i], weight * factor[i], factor);
            }
        }
        return rows;
    }
}
