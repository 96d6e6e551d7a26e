package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiConsumer;
import org.hingesvm.fixtures.PlantedProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlantedSolutionTest {
    private static final double TOLERANCE = 1e-9;

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void recoversTheSolutionAndMultipliersOfStrictlyConvexProblems(QpSolver solver) {
        solveEach(solver, PlantedProblem.ofSize(120).conditionDigits(3), (planted, found) -> {
            assertThat(found.x()).containsExactly(planted.solution, within(1e-7));
            assertThat(found.equalityMultipliers()).containsExactly(planted.equalityMultipliers, within(1e-6));
            assertThat(found.boundMultipliers()).containsExactly(planted.boundMultipliers, within(1e-6));
            double[] x = found.x();
            for (int i = 0; i < x.length; i++) {
                if (planted.boundMultipliers[i] != 0) {
                    assertThat(x[i]).isEqualTo(planted.solution[i]);
                }
            }
        });
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void recoversTheSolutionOfDegenerateProblems(QpSolver solver) {
        solveEach(
                solver,
                PlantedProblem.ofSize(120).degenerate(0.5).multiplierDigits(6).activeAtStart(0.5),
                (planted, found) -> assertThat(found.x()).containsExactly(planted.solution, within(1e-7)));
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void reachesTheOptimumOfSemidefiniteProblems(QpSolver solver) {
        solveEach(
                solver,
                PlantedProblem.ofSize(120).zeroEigenvalues(0.3),
                (planted, found) -> assertThat(planted.objective(found.x()))
                        .isCloseTo(planted.objective(planted.solution), within(1e-8)));
    }

    @ParameterizedTest
    @MethodSource(GradientMethods.ALL)
    void endsStationaryOnNonConvexProblems(QpSolver solver) {
        solveEach(solver, PlantedProblem.ofSize(120).negativeEigenvalues(0.3), (planted, found) -> {
            assertThat(found.projectedGradientNorm()).isLessThan(1e-7);
            assertThat(found.objective()).isLessThan(planted.objective(planted.start));
        });
    }

    @Test
    void cauchyPointMethodSolvesEveryKindOfBoxProblem() {
        for (int seed = 0; seed < 5; seed++) {
            PlantedProblem.Builder family =
                    PlantedProblem.ofSize(120).conditionDigits(3).equalities(0);
            PlantedProblem strict = family.build(seed);
            assertThat(solve(CauchyPoint.defaults(), strict).x()).containsExactly(strict.solution, within(1e-7));
            PlantedProblem degenerate = family.degenerate(0.5).build(seed);
            assertThat(solve(CauchyPoint.defaults(), degenerate).x())
                    .containsExactly(degenerate.solution, within(1e-7));
            PlantedProblem singular = family.zeroEigenvalues(0.3).build(seed);
            assertThat(solve(CauchyPoint.defaults(), singular).objective())
                    .isCloseTo(singular.objective(singular.solution), within(1e-8));
            PlantedProblem nonConvex = family.negativeEigenvalues(0.3).build(seed);
            assertThat(solve(CauchyPoint.defaults(), nonConvex).projectedGradientNorm())
                    .isLessThan(1e-7);
        }
    }

    private static void solveEach(
            QpSolver solver, PlantedProblem.Builder family, BiConsumer<PlantedProblem, Solution> check) {
        for (int seed = 0; seed < 9; seed++) {
            PlantedProblem planted = family.equalities(seed % 3).build(seed);
            check.accept(planted, solve(solver, planted));
        }
    }

    private static Solution solve(QpSolver solver, PlantedProblem planted) {
        Solution found = solver.solve(planted.program, planted.start, Stopping.kktGap(TOLERANCE));
        assertThat(found.status()).as("%s", found).isEqualTo(Solution.Status.CONVERGED);
        assertThat(found.kktGap()).isLessThanOrEqualTo(TOLERANCE);
        assertThat(found.equalityResidual()).isLessThan(1e-13);
        return found;
    }
}
