package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import org.hingesvm.fixtures.PlantedProblem;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the interior point and active set methods to the checks that the gradient methods pass. */
class FactoringMethodsTest {
    private final PlantedSolutionTest planted = new PlantedSolutionTest();
    private final StatusTest statuses = new StatusTest();

    static List<Named<QpSolver>> methods() {
        return List.of(
                named("interior point", InteriorPoint.defaults()),
                named("random active set", RandomActiveSet.defaults()));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void recoversPlantedSolutions(QpSolver solver) {
        planted.recoversTheSolutionAndMultipliersOfStrictlyConvexProblems(solver);
        planted.recoversTheSolutionOfDegenerateProblems(solver);
        planted.reachesTheOptimumOfSemidefiniteProblems(solver);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void endsStationaryOnNonConvexProblems(QpSolver solver) {
        planted.endsStationaryOnNonConvexProblems(solver);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void solvesStepsAtExtremeScales(QpSolver solver) {
        new StepFormTest().convergesUnlessRoundingForbidsIt(solver);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void handlesEveryShapeOfFeasibleSet(QpSolver solver) {
        statuses.emptySetsAreInfeasible(solver);
        statuses.aSetOfOnePointIsItsOwnSolution(solver);
        statuses.infiniteBoundsAndVariablesOutsideTheEqualityAreHandled(solver);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void tellsRaysOfDescentFromFlatOnes(QpSolver solver) {
        statuses.raysOfDescentAreUnbounded(solver);
        statuses.aFlatRayIsNotUnbounded(solver);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void stopsWhenToldOrWhenRoundingForcesIt(QpSolver solver) {
        statuses.anObserverSeesProgressAndCancels(solver);
        statuses.anInterruptCancelsAndStaysSet(solver);
        statuses.aToleranceBelowRoundingStallsAtTheSolution(solver);
        statuses.overflowStalls(solver);
        statuses.aWarmStartAtTheSolutionTakesNoStep(solver);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void keepsALimitAndLosesNoGround(QpSolver solver) {
        PlantedProblem problem = PlantedProblem.ofSize(60).conditionDigits(6).build(1);
        double atStart = solver.solve(problem.program, Stopping.defaults().maxIterations(0))
                .objective();
        for (int limit = 1; limit < 4; limit++) {
            Solution found = solver.solve(problem.program, Stopping.defaults().maxIterations(limit));
            assertThat(found.status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(found.iterations()).isEqualTo(limit);
            assertThat(found.objective()).isLessThanOrEqualTo(atStart);
            assertThat(found.equalityResidual()).isLessThan(1e-13);
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void needsFewIterationsHoweverBadTheConditioning(QpSolver solver) {
        for (int seed = 0; seed < 6; seed++) {
            PlantedProblem problem = PlantedProblem.ofSize(100)
                    .conditionDigits(9)
                    .equalities(seed % 3)
                    .build(seed);
            Solution found = solver.solve(problem.program, problem.start, Stopping.kktGap(1e-5));
            assertThat(found.status()).as("%s", found).isEqualTo(Status.CONVERGED);
            assertThat(found.iterations()).isLessThan(solver instanceof InteriorPoint ? 40 : 200);
        }
    }
}
