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
        return of(kernel, members, List.of(), resources);
    }

    /** The same for a one-vs-one problem that {@link TrainingKernel#sharing shares} the classes of its members. */
    public static DualSolver of(TrainingKernel kernel, int[] members, List<int[]> classes, Resources resources) {
        int[] order = Policy.isLarge(members.length) ? kernel.bestOrder(members) : null;
        return order == null
                ? inOrder(kernel, members, classes, resources)
                : reordered(inOrder(kernel, Gather.ints(members, order), List.of(), resources), order);
    }

    private static DualSolver inOrder(TrainingKernel kernel, int[] members, List<int[]> classes, Resources resources) {
        DualSolver mixed = Policy.isLarge(members.length)
                ? MixedPrecisionSolver.ifSuited(kernel, members, classes, resources)
                : null;
        return mixed == null
                ? new KernelDualSolver(kernel.sharing(kernel.matrix(members, resources), classes), resources)
                : mixed;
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
