package org.hingesvm.internal.dual;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Solver;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.linear.LinearDualSolver;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;

class SolverLogTest {
    private static final Dataset DATA = Samples.blobs(900, 6, 2, 1, 1);

    private final List<String> lines = new ArrayList<>();

    private DualSolution solve(Kernel kernel, Solver solver, boolean debug) {
        Logger logger = (Logger) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Logger.class},
                (proxy, method, arguments) -> arguments == null ? debug : lines.add(Arrays.toString(arguments)));
        SparseRows rows = Examples.of(DATA).rows();
        int[] all = Gather.all(rows.size());
        Resources resources = new Resources(Backends.scalar(), Workers.serial(), 1 << 24, new Halt(null));
        KernelMatrix matrix =
                new KernelMatrix(Evaluator.of(KernelSpec.of(kernel), rows, resources.backend()), rows, all, resources);
        DualSolver path = kernel.type() == Kernel.Type.LINEAR
                ? new LinearDualSolver(rows, all, matrix, resources)
                : new KernelDualSolver(matrix, resources);
        double[] targets =
                Arrays.stream(all).mapToDouble(row -> 2 * DATA.label(row) - 3).toArray();
        double[] weights = Arrays.stream(all).mapToDouble(row -> 1).toArray();
        DualProblem problem = new Formulation(SvmType.C_SVC, 1, 0.5, 0.1).state(targets, weights);
        return path.solve(problem, null, new Goal(solver, 1e-3, true, 1, Goal.Listener.DEAF, logger));
    }

    @Test
    void theKernelPathLogsItsPlanProgressAndTimes() {
        DualSolution solution = solve(Kernel.gaussian(0.5), Solver.P2GP, true);

        assertThat(String.join("\n", lines))
                .containsSubsequence(
                        "plan: P2GP",
                        "because",
                        "gap 2.00",
                        "900 active rows, 0 free variables",
                        "CONVERGED",
                        solution.kernelValues() + " kernel values",
                        "time:")
                .contains("selection", "working-set solve", "gradient update", "unshrinking");
    }

    @Test
    void theLinearPathLogsItsStages() {
        solve(Kernel.linear(), Solver.AUTO, true);

        assertThat(String.join("\n", lines))
                .containsSubsequence(
                        "the linear path with IPM, because",
                        "free variables",
                        "CONVERGED",
                        "time:",
                        "screening",
                        "interior point",
                        "crossover");
    }

    @Test
    void theLogIsSilentAboveDebugLevelAndChangesNoResult() {
        double[] silent = solve(Kernel.gaussian(0.5), Solver.AUTO, false).values();

        assertThat(lines).isEmpty();
        assertThat(solve(Kernel.gaussian(0.5), Solver.AUTO, true).values()).isEqualTo(silent);
    }
}
