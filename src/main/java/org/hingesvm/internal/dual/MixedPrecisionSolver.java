package org.hingesvm.internal.dual;

import java.util.Arrays;
import java.util.List;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.jspecify.annotations.Nullable;

/** Solves a dual with its kernel in single precision, and leaves the verdict to a {@link Refinement} in double. */
final class MixedPrecisionSolver implements DualSolver {
    /** Leaves some of the tolerance for the error of single precision, so that little is left to refine. */
    private static final double TOLERANCE_FRACTION = 0.9;

    /** Both caches are alive at once, and the refinement has far fewer rows. */
    private static final int REFINEMENT_CACHE_DIVISOR = 4;

    private final TrainingKernel kernel;
    private final int[] members;
    private final KernelMatrix floatMatrix;
    private final Resources resources;
    private @Nullable DualSolver inDouble;

    /** The solver, or null if the kernel or the data does not suit single precision. */
    static @Nullable DualSolver ifSuited(
            TrainingKernel kernel, int[] members, List<int[]> classes, Resources resources) {
        long bytes = resources.cacheBytes() - resources.cacheBytes() / REFINEMENT_CACHE_DIVISOR;
        KernelMatrix matrix = kernel.floatMatrix(members, resources.withCache(bytes));
        return matrix == null
                ? null
                : new MixedPrecisionSolver(kernel, members, kernel.sharing(matrix, classes), resources);
    }

    private MixedPrecisionSolver(TrainingKernel kernel, int[] members, KernelMatrix floatMatrix, Resources resources) {
        this.kernel = kernel;
        this.members = members;
        this.floatMatrix = floatMatrix;
        this.resources = resources;
    }

    /** Start products are not used: they may come from single precision, and their error bounds are gone. */
    @Override
    public DualSolution solve(DualProblem problem, double @Nullable [] startProducts, Goal goal) {
        if (!Policy.suitsSinglePrecision(problem, goal, floatMatrix.errorGrowth())) {
            floatMatrix.releaseCache();
            if (inDouble == null) {
                inDouble = new KernelDualSolver(kernel.matrix(members, resources), resources);
            }
            return inDouble.solve(problem, null, goal);
        }
        if (inDouble != null) {
            inDouble.finish();
        }
        Arrays.fill(floatMatrix.rowSums().errors(), 0);
        DualSolution rough = new KernelDualSolver(floatMatrix, resources)
                .solve(problem, null, goal.withTolerance(TOLERANCE_FRACTION * goal.tolerance()));
        if (!rough.outcome().gapCoversAllRows()) {
            return rough;
        }
        Resources rest = resources.withCache(resources.cacheBytes() / REFINEMENT_CACHE_DIVISOR);
        return new Refinement(kernel, members, floatMatrix, rest, problem, rough).run(goal);
    }

    @Override
    public void finish() {
        floatMatrix.releaseCache();
        if (inDouble != null) {
            inDouble.finish();
        }
    }
}
