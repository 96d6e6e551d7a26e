package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.hingesvm.fixtures.PlantedProblem;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StatusTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final PlantedProblem HARD =
            PlantedProblem.ofSize(60).conditionDigits(3).build(1);

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void emptySetsAreInfeasible(QpSolver solver) {
        QuadraticProgram box = diagonal(of(1, 1), of(1, 1)).within(of(0, 0), of(1, 1));
        for (QuadraticProgram qp : List.of(
                box.subjectTo(of(1, 1), 2.001),
                box.subjectTo(of(1, -1), -1.001),
                box.subjectTo(of(0, 0), 1),
                box.subjectTo(of(1, 0), 1).subjectTo(of(0, 1), 2),
                box.within(of(0, 2), of(1, 1)))) {
            Solution found = solver.solve(qp);
            assertThat(found.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(found.kktGap()).isInfinite();
        }
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void aSetOfOnePointIsItsOwnSolution(QpSolver solver) {
        QuadraticProgram qp = diagonal(of(1, 1, 1), of(5, -5, 1)).within(of(0, 0, 7), of(0.1, 0.2, 7));
        Solution found = solver.solve(qp.subjectTo(of(1, 1, 0), 0.3));
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.x()).containsExactly(0.1, 0.2, 7);
        assertThat(solver.solve(diagonal(of(), of())).status()).isEqualTo(Status.CONVERGED);
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void infiniteBoundsAndVariablesOutsideTheEqualityAreHandled(QpSolver solver) {
        QuadraticProgram qp = diagonal(of(1, 1, 2, 1), of(3, 1, 4, -1))
                .within(of(-INFINITY, -INFINITY, 0, 0), of(INFINITY, INFINITY, INFINITY, INFINITY))
                .subjectTo(of(1, -1, 0, 0), 4);
        Solution found = solver.solve(qp, of(1e9, -3, 5, 5), Stopping.kktGap(1e-12));
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.x()).containsExactly(of(4, 0, 2, 0), within(1e-11));
        assertThat(found.equalityMultipliers()).containsExactly(of(1), within(1e-11));
        assertThat(found.boundMultipliers()).containsExactly(0, 0, 0, 1);
        assertThat(found.objective()).isCloseTo(-8, within(1e-11));
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void raysOfDescentAreUnbounded(QpSolver solver) {
        List<QuadraticProgram> problems = new ArrayList<>(unboundedBoxProblems());
        problems.add(diagonal(of(0, 0, 1), of(1, 0, 1)).subjectTo(of(1, 1, 1), 1));
        for (QuadraticProgram qp : problems) {
            Solution found = solver.solve(qp, Stopping.defaults().maxIterations(100_000));
            assertThat(found.status())
                    .as("problem %d: %s", problems.indexOf(qp), found)
                    .isEqualTo(Status.UNBOUNDED);
        }
    }

    @Test
    void theCauchyPointMethodFindsRaysToo() {
        for (QuadraticProgram qp : unboundedBoxProblems()) {
            assertThat(CauchyPoint.defaults().solve(qp).status()).isEqualTo(Status.UNBOUNDED);
        }
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void aFlatRayIsNotUnbounded(QpSolver solver) {
        Hessian singular = Hessian.dense(new double[][] {{0.1, 0.3}, {0.3, 0.9}});
        Solution found = solver.solve(QuadraticProgram.minimize(singular, of(0.7, 2.1)), Stopping.kktGap(0));
        assertThat(found.status()).isIn(Status.CONVERGED, Status.STALLED);
        assertThat(found.objective()).isCloseTo(-2.45, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void aLimitIsKeptAndLosesNoGround(QpSolver solver) {
        double atStart = solver.solve(
                        HARD.program, HARD.start, Stopping.defaults().maxIterations(0))
                .objective();
        for (int limit = 1; limit < 25; limit++) {
            Solution found =
                    solver.solve(HARD.program, HARD.start, Stopping.defaults().maxIterations(limit));
            assertThat(found.status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(found.iterations()).isEqualTo(limit);
            assertThat(found.objective()).isLessThan(atStart).isCloseTo(HARD.objective(found.x()), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void anObserverSeesProgressAndCancels(QpSolver solver) {
        List<Double> objectives = new ArrayList<>();
        List<Double> residuals = new ArrayList<>();
        Solution found = solver.solve(HARD.program, Stopping.defaults().observedBy(progress -> {
            objectives.add(progress.objective());
            residuals.add(progress.residual());
            return progress.iterations() < 3;
        }));
        assertThat(found.status()).isEqualTo(Status.CANCELLED);
        assertThat(objectives).hasSize(3);
        assertThat(objectives.get(2)).isCloseTo(found.objective(), within(1e-9));
        assertThat(residuals.get(2)).isCloseTo(found.kktGap(), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void anInterruptCancelsAndStaysSet(QpSolver solver) {
        Thread.currentThread().interrupt();
        Status status = solver.solve(HARD.program).status();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(status).isEqualTo(Status.CANCELLED);
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void aToleranceBelowRoundingStallsAtTheSolution(QpSolver solver) {
        Solution found = solver.solve(HARD.program, Stopping.kktGap(1e-30));
        assertThat(found.status()).isEqualTo(Status.STALLED);
        assertThat(found.x()).containsExactly(HARD.solution, within(1e-10));
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void overflowStalls(QpSolver solver) {
        Solution found = solver.solve(diagonal(of(1e300, 1e300), of(1, 2)), of(1e200, 1e200));
        assertThat(found.status()).isEqualTo(Status.STALLED);
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void aGradientThatIsNotANumberDoesNotLookOptimal(QpSolver solver) {
        Hessian huge = Hessian.dense(new double[][] {{1e300, -1e300}, {-1e300, 1e300}});
        Solution found = solver.solve(QuadraticProgram.minimize(huge, of(1, 2)), of(1e200, 2e200));
        assertThat(found.status()).isEqualTo(Status.STALLED);
        assertThat(found.kktGap()).isInfinite();
        assertThat(found.projectedGradientNorm()).isInfinite();
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void aWarmStartAtTheSolutionTakesNoStep(QpSolver solver) {
        Solution found = solver.solve(HARD.program, HARD.solution);
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.iterations()).isZero();
        assertThat(found.products()).isOne();
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void theProjectedGradientRulesHoldOfTheResult(QpSolver solver) {
        double atStart =
                solver.solve(HARD.program, Stopping.defaults().maxIterations(0)).projectedGradientNorm();
        assertThat(solver.solve(HARD.program, Stopping.projectedGradient(1e-5)).projectedGradientNorm())
                .isBetween(1e-9, 1e-5);
        assertThat(solver.solve(HARD.program, Stopping.relativeProjectedGradient(1e-5))
                        .projectedGradientNorm())
                .isBetween(1e-8 * atStart, 1e-5 * atStart);
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void aStartFarOffTheEqualityIsBroughtOntoIt(QpSolver solver) {
        Solution found = solver.solve(diagonal(of(1), of(0)).subjectTo(of(0.3), 0.6), of(7e250));
        assertThat(found.x()).containsExactly(of(2), within(1e-14));
    }

    private static List<QuadraticProgram> unboundedBoxProblems() {
        return List.of(
                diagonal(of(0, 0), of(1, -1)),
                diagonal(of(1, 0, 3), of(1, 1, 1)),
                diagonal(of(2, -1), of(1, 1)),
                diagonal(of(1, 0), of(1, 1)).within(of(0, 0), of(5, INFINITY)),
                QuadraticProgram.minimize(Hessian.dense(new double[][] {{1, -1}, {-1, 1}}), of(1, 2)));
    }

    private static QuadraticProgram diagonal(double[] entries, double[] c) {
        double[][] rows = new double[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            rows[i][i] = entries[i];
        }
        return QuadraticProgram.minimize(Hessian.dense(rows), c);
    }

    private static double[] of(double... values) {
        return values;
    }
}
