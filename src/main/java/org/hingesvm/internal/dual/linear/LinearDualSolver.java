package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.DualSolver;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.dual.SolverLog;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.jspecify.annotations.Nullable;

/** Solves duals under the linear kernel through {@code w = Xᵀβ}. Its only kernel values are small submatrices. */
public final class LinearDualSolver implements DualSolver {
    private final Design design;
    private final Policy.LinearPlan plan;
    private final KernelMatrix matrix;
    private final double[] magnitudes;
    private final Resources resources;

    /** Copies the members' rows. The matrix is the linear kernel among the same members. */
    public LinearDualSolver(SparseRows data, int[] members, KernelMatrix matrix, Resources resources) {
        this.matrix = matrix;
        this.resources = resources;
        magnitudes = matrix.magnitudes();
        design = Design.of(data, members);
        int width = design.width();
        double factorWork = (double) width * width * width / 6 / NormalMatrix.DENSE_GAIN;
        plan = Policy.linearPlan(
                design.size(),
                width,
                design.values().length,
                design.workOfPass(),
                NormalMatrix.work(design),
                factorWork);
    }

    /** The products at the start cost only a pass over the rows, so any that are given go unused. */
    @Override
    public DualSolution solve(DualProblem problem, double @Nullable [] startProducts, Goal goal) {
        long valuesBefore = matrix.valuesComputed();
        SolverLog log = new SolverLog(goal, problem.size(), matrix);
        Point start = Point.of(design, new DualState(problem, 0, magnitudes, matrix.errorGrowth()));
        LinearSolve solve = new LinearSolve(start, matrix, new SolveContext(goal, resources, log));
        Outcome outcome = solve.run(plan);
        log.finish(outcome);
        return new DualSolution(
                outcome, solve.state().values(), solve.state().products(), matrix.valuesComputed() - valuesBefore, 0);
    }
}
