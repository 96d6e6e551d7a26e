package org.hingesvm.internal.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.testing.HardRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;

/** The refinement and the sample start, which the solver log shows to have been reached. */
class LargeDualsTest {
    private final List<String> lines = new ArrayList<>();
    private long nanos;

    private DualSolution solve(Dataset data, double gamma, double[] weights, Consumer<String> onLine) {
        Logger logger = (Logger) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Logger.class}, (proxy, method, arguments) -> {
                    if (arguments != null) {
                        onLine.accept(Arrays.toString(arguments));
                        lines.add(Arrays.toString(arguments));
                    }
                    return true;
                });
        Halt halt = new Halt(Duration.ofSeconds(1), () -> nanos);
        Resources resources = new Resources(Backends.fastest(), Workers.serial(), 1 << 24, halt);
        TrainingKernel kernel = new TrainingKernel(
                KernelSpec.of(Kernel.gaussian(gamma)), Examples.of(data).rows(), resources.backend());
        double[] targets = new double[data.size()];
        Arrays.setAll(targets, row -> data.label(row) == data.label(0) ? 1 : -1);
        DualProblem problem = new Formulation(SvmType.C_SVC, 1, 0.5, 0.1).state(targets, weights);
        return DualSolvers.of(kernel, Gather.all(data.size()), resources)
                .solve(problem, null, new Goal(Solver.AUTO, 1e-3, true, 1, Goal.Listener.DEAF, logger));
    }

    private static double[] ones(int count) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        return weights;
    }

    private boolean logged(String text) {
        return lines.stream().anyMatch(line -> line.contains(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"refining", "plan"})
    void aStopDuringTheRefinementKeepsTheOffset(String lineOfStop) {
        Dataset data = HardRows.PLAIN.make(4300, 1);
        Outcome whole = solve(data, 0.2, ones(data.size()), line -> {}).outcome();
        assertThat(Math.abs(whole.rho())).isGreaterThan(0.02);
        lines.clear();

        Outcome stopped = solve(data, 0.2, ones(data.size()), line -> {
                    if (line.contains(lineOfStop) && (line.contains("refining") || logged("refining"))) {
                        nanos = Duration.ofHours(1).toNanos();
                    }
                })
                .outcome();
        assertThat(stopped.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(stopped.gapCoversAllRows()).isFalse();
        assertThat(stopped.rho()).isCloseTo(whole.rho(), within(2e-3));
        assertThat(stopped.gap()).isLessThan(1e-3);
    }

    /** A smaller cache changes nothing but that count. */
    @Test
    void theRefinementIgnoresHowManyKernelValuesWereComputed() {
        assertThat(refinedAfter(0)).isEqualTo(refinedAfter(1L << 50));
    }

    private static double[] refinedAfter(long kernelValues) {
        Dataset data = HardRows.PLAIN.make(400, 1);
        int[] all = Gather.all(data.size());
        Resources resources = new Resources(Backends.fastest(), Workers.serial(), 1 << 24, new Halt(null));
        TrainingKernel kernel = new TrainingKernel(
                KernelSpec.of(Kernel.gaussian(0.2)), Examples.of(data).rows(), resources.backend());
        double[] targets = Arrays.stream(all).mapToDouble(data::label).toArray();
        DualProblem problem = new Formulation(SvmType.C_SVC, 1, 0.5, 0.1).state(targets, ones(all.length));
        Goal goal = new Goal(Solver.AUTO, 1e-3, true, 1, Goal.Listener.DEAF);
        KernelMatrix matrix = kernel.floatMatrix(all, resources);
        DualSolution found = new KernelDualSolver(matrix, resources).solve(problem, null, goal);
        DualSolution rough = new DualSolution(found.outcome(), found.values(), found.products(), kernelValues, 0);
        return new Refinement(kernel, all, matrix, resources, problem, rough)
                .run(goal)
                .products();
    }

    /** A few rows that would end on their bounds become hard constraints. */
    @ParameterizedTest
    @ValueSource(doubles = {1e12, 1e20})
    void hugeWeightsOutsideTheSampleLeaveTheEqualityWhole(double weight) {
        Dataset data = HardRows.PLAIN.make(8600, 7);
        double[] weights = ones(data.size());
        double[] plain = solve(data, 0.05, weights, line -> {}).values();
        for (int side : new int[] {1, -1}) {
            for (int row = 0, found = 0; found < 3; row++) {
                if (plain[row] == side) {
                    weights[row] = weight;
                    found++;
                }
            }
        }
        lines.clear();

        DualSolution solution = solve(data, 0.05, weights, line -> {});
        assertThat(logged("go to their bounds at once")).isTrue();
        assertThat(solution.outcome().status()).isEqualTo(Status.CONVERGED);
        assertThat(Arrays.stream(solution.values()).sum()).isCloseTo(0, within(1e-8));
    }
}
