package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.Status;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.dual.ConvergenceMonitor;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.RoundingError;
import org.hingesvm.qp.QpSolver;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;
import org.jspecify.annotations.Nullable;

/**
 * Runs a gradient method in rounds, each on the free variables and the most violating ones. No matrix is formed, so
 * this working set can hold every free variable, however many there are.
 */
final class GradientStage {
    /** The violators that join a round, from each group's I_up and I_low. */
    private static final int VIOLATORS = 1000;

    private static final int ITERATIONS_PER_ROUND = 200;

    /** A round aims at this fraction of the gap; more is wasted, because other variables are about to move. */
    private static final double GAP_FRACTION = 0.2;

    // A round is long, so stall detection allows fewer than in the decomposition.
    private static final int IDLE_ROUNDS = 20;
    private static final int SLOW_ROUNDS = 2000;

    private final QpSolver method;
    private final SolveContext context;
    private double work;
    private @Nullable Status ending;

    GradientStage(QpSolver method, SolveContext context) {
        this.method = method;
        this.context = context;
    }

    /** How the run ended, or null if it spent its budget. */
    @Nullable
    Status ending() {
        return ending;
    }

    /** Works until the monitor ends the run, or the budget, in non-zeros visited, is spent. */
    Point run(Point start, double budget) {
        context.log.enter("gradient method");
        ConvergenceMonitor monitor =
                new ConvergenceMonitor(context.target, IDLE_ROUNDS, SLOW_ROUNDS, context.resources.halt());
        Point point = start;
        while (true) {
            ending =
                    monitor.check(point.gap(), RoundingError.NONE, point.state().supportVectors() / VIOLATORS);
            if (ending != null || work >= budget) {
                return point;
            }
            Point next = improve(point, Math.max(context.target / 2, GAP_FRACTION * point.gap()));
            boolean moved = !Arrays.equals(point.values(), next.values());
            monitor.recordRound(next.gap(), point.objective() - next.objective(), next.objective(), moved);
            context.report(next);
            point = next;
        }
    }

    private Point improve(Point point, double tolerance) {
        DualProblem problem = point.problem();
        StepBounds steps = new StepBounds(point, workingSet(point));
        double[] negativeGradient = new double[steps.variables.length];
        double[][] membership = new double[problem.groupCount()][negativeGradient.length];
        for (int index = 0; index < negativeGradient.length; index++) {
            negativeGradient[index] = point.state().negativeGradient(steps.variables[index]);
            membership[problem.group()[steps.variables[index]]][index] = 1;
        }
        ImplicitHessian hessian =
                new ImplicitHessian(point.design(), point.state().rowsOf(steps.variables));
        QuadraticProgram program =
                QuadraticProgram.minimize(hessian, negativeGradient).within(steps.below, steps.above);
        for (double[] members : membership) {
            program = program.subjectTo(members, 0);
        }
        Solution solution = method.solve(
                program,
                Stopping.kktGap(tolerance)
                        .maxIterations(ITERATIONS_PER_ROUND)
                        .observedBy(progress -> !context.halted()));
        context.iterations += solution.iterations();
        work += hessian.work() + 2 * point.design().workOfPass();
        return steps.take(solution.x());
    }

    private static int[] workingSet(Point point) {
        double[] taken = new double[point.values().length];
        for (int variable = 0; variable < taken.length; variable++) {
            taken[variable] = point.state().isFree(variable) ? 1 : 0;
        }
        for (int group = 0; group < point.problem().groupCount(); group++) {
            takeWorst(point, group, 1, taken);
            takeWorst(point, group, -1, taken);
        }
        return Gather.nonZeroIndices(taken);
    }

    /** Marks a group's most violating bounded variables, of I_up (+1) or of I_low (−1). */
    private static void takeWorst(Point point, int group, int direction, double[] taken) {
        double opposite = direction > 0
                ? point.extremes().minLow()[group]
                : point.extremes().maxUp()[group];
        TopK worst = new TopK(VIOLATORS);
        for (int variable = 0; variable < taken.length; variable++) {
            double violation = direction * (point.state().negativeGradient(variable) - opposite);
            if (violation > 0
                    && point.problem().group()[variable] == group
                    && taken[variable] == 0
                    && point.canMove(variable, direction)) {
                worst.offer(violation, variable);
            }
        }
        for (int variable : worst.drain()) {
            taken[variable] = 1;
        }
    }
}
