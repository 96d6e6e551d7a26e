package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.jspecify.annotations.Nullable;

/** Solves duals by decomposition on this machine. Successive problems share the matrix's layout and cache. */
public final class KernelDualSolver implements DualSolver {
    private final KernelMatrix matrix;
    private final Resources resources;
    private final double[] rowSizes;

    public KernelDualSolver(KernelMatrix matrix, Resources resources) {
        this.matrix = matrix;
        this.resources = resources;
        rowSizes = matrix.magnitudes();
    }

    @Override
    public DualSolution solve(DualProblem problem, double @Nullable [] startProducts, Goal goal) {
        long computedBefore = matrix.valuesComputed();
        long hitsBefore = matrix.cacheHits();
        matrix.widen();
        Variables variables = new Variables(problem, 0, rowSizes, matrix.errorGrowth());
        if (startProducts != null) {
            variables.addToProducts(matrix.inPlay(), startProducts);
        }
        LocalRows rows = new LocalRows(variables, matrix, resources, goal.shrinking());
        Decomposition loop = new Decomposition(
                rows, Strategy.of(goal.solver(), problem.size()), goal, resources.backend(), resources.halt());
        Outcome outcome = loop.run(problem.groupCount(), startProducts != null);
        return new DualSolution(
                outcome,
                variables.values(),
                variables.products(),
                matrix.valuesComputed() - computedBefore,
                matrix.cacheHits() - hitsBefore);
    }
}
