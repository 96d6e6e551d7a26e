package org.hingesvm.internal.dual;

import java.util.List;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.jspecify.annotations.Nullable;

/** Puts together the solver for a kernel on some rows. */
public final class DualSolvers {
    private DualSolvers() {}

    /** The members are the problem's rows, as rows of the kernel's data. */
    public static DualSolver of(TrainingKernel kernel, int[] members, Resources resources) {
        int[] order = Policy.isLarge(members.length) ? kernel.bestOrder(members) : null;
        return order == null
                ? inOrder(kernel, members, resources)
                : reordered(inOrder(kernel, Gather.ints(members, order), resources), order);
    }

    /** The same for a one-vs-one problem, whose members are the rows of two of so many classes. */
    public static DualSolver of(
            TrainingKernel kernel, int[] members, List<int[]> classes, int classCount, Resources resources) {
        return Policy.sharesClasses(
                        classCount, members.length, resources.workers().count())
                ? new KernelDualSolver(kernel.sharingMatrix(members, classes, resources), resources)
                : of(kernel, members, resources);
    }

    private static DualSolver inOrder(TrainingKernel kernel, int[] members, Resources resources) {
        DualSolver mixed =
                Policy.isLarge(members.length) ? MixedPrecisionSolver.ifSuited(kernel, members, resources) : null;
        return mixed == null ? new KernelDualSolver(kernel.matrix(members, resources), resources) : mixed;
    }

    private static DualSolver reordered(DualSolver solver, int[] order) {
        int[] back = new int[order.length];
        for (int index = 0; index < order.length; index++) {
            back[order[index]] = index;
        }
        return new DualSolver() {
            @Override
            public DualSolution solve(DualProblem problem, double @Nullable [] startProducts, Goal goal) {
                DualSolution found = solver.solve(
                        problem.select(order),
                        startProducts == null ? null : Gather.doubles(startProducts, order),
                        goal);
                return new DualSolution(
                        found.outcome(),
                        Gather.doubles(found.values(), problem.variablesOf(back)),
                        Gather.doubles(found.products(), back),
                        found.kernelValues(),
                        found.cacheHits());
            }

            @Override
            public void finish() {
                solver.finish();
            }
        };
    }
}
