package org.hingesvm.internal.dual.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.DualSolver;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.KernelDualSolver;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What folds and grids ask of a dual solver: rows that are held out, and warm starts. */
class LinearDualSolverTest {
    private static final double TOLERANCE = 1e-7;
    private static final Dataset DATA = Samples.blobs(1000, 6, 2, 0.8, 1);
    private static final SparseRows ROWS = Examples.of(DATA).rows();

    private final Resources resources = new Resources(Backends.fastest(), Workers.serial(), 1 << 24, new Halt(null));
    private final DualSolver linear = new LinearDualSolver(ROWS, Gather.all(ROWS.size()), matrix(), resources);

    @ParameterizedTest
    @EnumSource(SvmType.class)
    void heldOutRowsGetTheProductsThatTheKernelPathGivesThem(SvmType type) {
        DualProblem problem = fold(type);
        DualSolution expected = new KernelDualSolver(matrix(), resources).solve(problem, null, goal(Solver.SMO));
        for (Solver solver : new Solver[] {Solver.AUTO, Solver.IPM, Solver.P2GP, Solver.SMO}) {
            DualSolution found = linear.solve(problem, null, goal(solver));
            assertThat(found.outcome().status()).isEqualTo(Status.CONVERGED);
            assertThat(found.products()).as("%s", solver).containsExactly(expected.products(), within(1e-4));
            double[] coefficients = problem.coefficients(found.values());
            for (int row = 0; row < coefficients.length; row += 5) {
                assertThat(coefficients[row]).isZero();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(SvmType.class)
    void aWarmStartIsRefinedAndASolutionIsLeftAlone(SvmType type) {
        DualProblem problem = fold(type);
        Goal goal = goal(Solver.AUTO);
        DualSolution rough = linear.solve(problem, null, goal(Solver.SMO).withTolerance(0.1));

        DualSolution refined = linear.solve(problem.startingAt(rough.values()), rough.products(), goal);
        assertThat(refined.outcome().status()).isEqualTo(Status.CONVERGED);
        assertThat(refined.outcome().objective())
                .isCloseTo(linear.solve(problem, null, goal).outcome().objective(), within(1e-6));

        DualSolution again =
                linear.solve(problem.startingAt(refined.values()), null, goal.withTolerance(2 * TOLERANCE));
        assertThat(again.outcome().iterations()).isZero();
        assertThat(again.values()).containsExactly(refined.values());
    }

    /** Holds out every fifth row, and weighs the others unevenly. */
    private static DualProblem fold(SvmType type) {
        double[] targets = new double[DATA.size()];
        double[] weights = new double[DATA.size()];
        Arrays.setAll(targets, row -> 2 * DATA.label(row) - 3);
        Arrays.setAll(weights, row -> row % 5 / 2.0);
        return new Formulation(type, 1, 0.7, 0.1).state(targets, weights);
    }

    private static Goal goal(Solver solver) {
        return new Goal(solver, TOLERANCE, true, 1, Goal.Listener.DEAF);
    }

    private KernelMatrix matrix() {
        Evaluator evaluator = Evaluator.of(KernelSpec.of(Kernel.linear()), ROWS, resources.backend());
        return new KernelMatrix(evaluator, ROWS, Gather.all(ROWS.size()), resources);
    }
}
