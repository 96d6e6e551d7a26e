package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.qp.QpSolver;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;

/**
 * Runs a gradient method in rounds, each on the free variables and the worst violators. No matrix is formed, so unlike a
 * block this working set can hold every free variable, however many there are.
 */
final class GradientStage {
    /** The violators that join a round, each way in each group. */
    private static final int VIOLATORS = 1000;

    private static final int ITERATIONS_PER_ROUND = 200;

    /** A round aims at this share of the gap; more is wasted, because other variables are about to move. */
    private static final double GAP_SHARE = 0.2;

    /** After this many rounds with no new low in the objective or the gap, only rounding is left. */
    private static final int IDLE_ROUNDS = 20;

    /** After this many rounds in which the gap has not halved, the method is crawling. */
    private static final int CRAWLING_ROUNDS = 2000;

    private final QpSolver method;
    private final Goal goal;
    private final Halt halt;
    private long iterations;
    private double work;
    private boolean crawling;

    GradientStage(QpSolver method, Goal goal, Halt halt) {
        this.method = method;
        this.goal = goal;
        this.halt = halt;
    }

    /** Whether the last run gave up because it gained too slowly ever to arrive. */
    boolean wasCrawling() {
        return crawling;
    }

    /** Works until the gap is within the target, or the budget, in non-zeros visited, is spent. */
    Stage run(Point start, double target, double budget) {
        Point point = start;
        double lowestObjective = point.objective();
        double milestone = point.gap();
        int idleRounds = 0;
        int slowRounds = 0;
        while (point.gap() > target && work < budget && idleRounds < IDLE_ROUNDS && !crawling && !halt.requested()) {
            point = improve(point, Math.max(target / 2, GAP_SHARE * point.gap()));
            point.report(goal, iterations);
            if (point.gap() < milestone / 2) {
                milestone = point.gap();
                slowRounds = 0;
            }
            idleRounds = slowRounds == 0 || point.objective() < lowestObjective ? 0 : idleRounds + 1;
            lowestObjective = Math.min(lowestObjective, point.objective());
            crawling = ++slowRounds > CRAWLING_ROUNDS + point.values.length / VIOLATORS;
        }
        return new Stage(point, iterations);
    }

    private Point improve(Point point, double tolerance) {
        DualProblem problem = point.problem;
        Steps steps = new Steps(point, workingSet(point));
        int[] rows = new int[steps.variables.length];
        double[][] membership = new double[problem.groupCount()][rows.length];
        for (int place = 0; place < rows.length; place++) {
            rows[place] = problem.rowOf(steps.variables[place]);
            membership[problem.group()[steps.variables[place]]][place] = 1;
        }
        ImplicitHessian hessian = new ImplicitHessian(point.design, rows);
        QuadraticProgram program = QuadraticProgram.minimize(hessian, Gather.doubles(point.descents, steps.variables))
                .within(steps.below, steps.above);
        for (double[] members : membership) {
            program = program.subjectTo(members, 0);
        }
        Solution solution = method.solve(
                program,
                Stopping.kktGap(tolerance)
                        .maxIterations(ITERATIONS_PER_ROUND)
                        .observedBy(progress -> !halt.requested()));
        iterations += solution.iterations();
        work += hessian.work() + 2 * point.design.workOfPass();
        return steps.take(solution.x());
    }

    private static int[] workingSet(Point point) {
        double[] taken = new double[point.values.length];
        for (int variable = 0; variable < taken.length; variable++) {
            taken[variable] = point.isFree(variable) ? 1 : 0;
        }
        for (int group = 0; group < point.problem.groupCount(); group++) {
            takeWorst(point, group, 1, taken);
            takeWorst(point, group, -1, taken);
        }
        return Gather.nonZeroPlaces(taken);
    }

    /** Marks a group's worst violators among the variables that can only rise (+1) or only fall (−1). */
    private static void takeWorst(Point point, int group, int way, double[] taken) {
        double opposite = way > 0 ? point.lowest[group] : point.highest[group];
        TopK worst = new TopK(VIOLATORS);
        for (int variable = 0; variable < taken.length; variable++) {
            double violation = way * (point.descents[variable] - opposite);
            if (violation > 0
                    && point.problem.group()[variable] == group
                    && taken[variable] == 0
                    && point.yieldsTo(variable, way)) {
                worst.offer(violation, variable);
            }
        }
        for (int variable : worst.drain()) {
            taken[variable] = 1;
        }
    }
}
