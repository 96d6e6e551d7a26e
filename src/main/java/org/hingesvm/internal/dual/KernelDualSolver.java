package org.hingesvm.internal.dual;

import org.hingesvm.Status;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.jspecify.annotations.Nullable;

/** Solves duals by decomposition on this machine. Successive problems share the matrix's layout and cache. */
public final class KernelDualSolver implements DualSolver {
    private final KernelMatrix matrix;
    private final Resources resources;
    private final double[] magnitudes;

    public KernelDualSolver(KernelMatrix matrix, Resources resources) {
        this.matrix = matrix;
        this.resources = resources;
        magnitudes = matrix.magnitudes();
        matrix.cacheRowsUpTo(Policy.longestCachedRow(matrix, true));
    }

    @Override
    public DualSolution solve(DualProblem problem, double @Nullable [] startProducts, Goal goal) {
        long computedBefore = matrix.valuesComputed();
        long hitsBefore = matrix.cacheHits();
        SolverLog log = new SolverLog(goal, problem.size(), matrix);
        matrix.unshrink();
        DualState state = new DualState(problem, 0, magnitudes, matrix.errorGrowth());
        if (startProducts != null) {
            state.addToProducts(matrix.activeRows(), startProducts);
        }
        LocalRows rows = new LocalRows(state, matrix, resources, goal.shrinking(), log);
        Outcome outcome = new Decomposition(rows, Policy.plan(goal.solver(), problem.size()), goal, resources, log)
                .run(problem.groupCount(), startProducts != null);
        log.finish(outcome);
        long computed = matrix.valuesComputed() - computedBefore;
        long hits = matrix.cacheHits() - hitsBefore;
        SampleStart.Fallback fallback = rows.fallback();
        boolean stopped = outcome.status() == Status.TIME_LIMIT || outcome.status() == Status.CANCELLED;
        return stopped
                        && fallback != null
                        && outcome.gap() > fallback.extremes().gap()
                ? fallback.solution(outcome, computed, hits)
                : new DualSolution(outcome, state.values(), state.products(), computed, hits);
    }

    @Override
    public void finish() {
        matrix.releaseCache();
    }
}
