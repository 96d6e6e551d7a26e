package org.hingesvm.internal.dual;

import java.util.Arrays;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.jspecify.annotations.Nullable;

/** Solves a dual with its kernel in single precision, and leaves the verdict to a {@link Refinement} in double. */
final class MixedPrecisionSolver implements DualSolver {
    /** Leaves some of the tolerance for the error of single precision, so that little is left to refine. */
    private static final double TOLERANCE_FRACTION = 0.9;

    private final TrainingKernel kernel;
    private final int[] members;
    private final KernelMatrix floatMatrix;
    private final Resources resources;
    private @Nullable DualSolver inDouble;

    MixedPrecisionSolver(TrainingKernel kernel, int[] members, KernelMatrix floatMatrix, Resources resources) {
        this.kernel = kernel;
        this.members = members;
        this.floatMatrix = floatMatrix;
        this.resources = resources;
    }

    /** Start products are not used: they may come from single precision, and their error bounds are gone. */
    @Override
    public DualSolution solve(DualProblem problem, double @Nullable [] startProducts, Goal goal) {
        if (!Policy.suitsSinglePrecision(problem, goal, floatMatrix.errorGrowth())) {
            if (inDouble == null) {
                inDouble = new KernelDualSolver(kernel.matrix(members, resources), resources);
            }
            return inDouble.solve(problem, null, goal);
        }
        Arrays.fill(floatMatrix.rowSums().errors(), 0);
        DualSolution rough = new KernelDualSolver(floatMatrix, resources)
                .solve(problem, null, goal.withTolerance(TOLERANCE_FRACTION * goal.tolerance()));
        if (!rough.outcome().gapCoversAllRows()) {
            return rough;
        }
        return new Refinement(kernel, members, floatMatrix, resources, problem, rough).run(goal);
    }
}
