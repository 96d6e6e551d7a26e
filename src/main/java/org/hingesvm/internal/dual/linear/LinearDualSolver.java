package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.DualSolver;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.jspecify.annotations.Nullable;

/** Solves duals under the linear kernel through {@code w = Xᵀβ}. It computes no kernel row, and at most small blocks. */
public final class LinearDualSolver implements DualSolver {
    private final Design design;
    private final Policy.LinearPlan plan;
    private final KernelMatrix blocks;
    private final double[] rowSizes;
    private final Resources resources;

    /**
     * Copies the members' rows.
     *
     * @param blocks the linear kernel among the same members
     */
    public LinearDualSolver(SparseRows data, int[] members, KernelMatrix blocks, Resources resources) {
        this.blocks = blocks;
        this.resources = resources;
        rowSizes = blocks.magnitudes();
        design = Design.of(data, members);
        double width = design.width();
        double factorWork = width * width * width / 6 / NormalMatrix.DENSE_GAIN;
        plan = Policy.linearPlan(
                design.size(),
                design.width(),
                design.values().length,
                design.workOfPass(),
                NormalMatrix.work(design),
                factorWork);
    }

    /** The products at the start cost only a pass over the rows, so any that are given go unused. */
    @Override
    public DualSolution solve(DualProblem problem, double @Nullable [] startProducts, Goal goal) {
        Point start = new Point(design, problem, problem.start());
        return new LinearSolve(start, blocks, rowSizes, goal, resources).run(plan);
    }
}
