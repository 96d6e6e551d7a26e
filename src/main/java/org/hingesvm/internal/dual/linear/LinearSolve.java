package org.hingesvm.internal.dual.linear;

import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.internal.dual.Decomposition;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.dual.Strategy;
import org.hingesvm.internal.dual.Variables;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.qp.P2gp;
import org.hingesvm.qp.ProjectedBb;
import org.hingesvm.qp.ProximalGradient;
import org.hingesvm.qp.QpSolver;

/**
 * One solve of a linear dual. Stages bring the point near the optimum, and the block decomposition always has the last
 * word: it takes any steps that are still needed, and gives the verdict.
 */
final class LinearSolve {
    /** Stages aim a little below the tolerance, to leave room for the verdict's estimate of rounding. */
    private static final double TARGET_SHARE = 0.9;

    /** Where the interior point method is no way out, P2GP hands over to blocks after so many passes' worth of work. */
    private static final double LONGEST_TRIAL = 20_000;

    private final KernelMatrix blocks;
    private final double[] rowSizes;
    private final Goal goal;
    private final Resources resources;
    private final double target;
    private final long valuesBefore;
    private Point point;
    private long iterations;

    LinearSolve(Point start, KernelMatrix blocks, double[] rowSizes, Goal goal, Resources resources) {
        this.blocks = blocks;
        this.rowSizes = rowSizes;
        this.goal = goal;
        this.resources = resources;
        point = start;
        target = TARGET_SHARE * goal.tolerance();
        valuesBefore = blocks.valuesComputed();
    }

    DualSolution run(Plan plan) {
        return switch (goal.solver()) {
            case AUTO -> byFastestMethod(plan);
            case IPM -> plan.allowsNewton() ? byInteriorPoint(false) : finish(Solver.IPM);
            case P2GP -> byGradients(P2gp.defaults());
            case BB -> byGradients(ProjectedBb.defaults());
            case APG -> byGradients(ProximalGradient.defaults());
            case SMO, RAS -> finish(goal.solver());
        };
    }

    /** Where Newton steps are dear, a first-order method may spend as much as they would, which easy problems never do. */
    private DualSolution byFastestMethod(Plan plan) {
        if (plan.newtonFirst()) {
            return byInteriorPoint(true);
        }
        if (plan.longRows()) {
            Variables variables = variables();
            Decomposition smo = decomposition(variables, Solver.AUTO, goal.tolerance(), plan.newtonWork());
            try {
                return solution(variables, outcomeOf(smo));
            } catch (LinearRows.OverBudget spent) {
                advance(new Stage(point.movedTo(variables.values()), smo.iterations()));
                return byInteriorPoint(true);
            }
        }
        double budget = plan.allowsNewton() ? plan.newtonWork() : LONGEST_TRIAL * point.design.workOfPass();
        advance(new GradientStage(P2gp.defaults(), laterGoal(), resources.halt()).run(point, target, budget));
        if (isDone()) {
            return finish(Solver.P2GP);
        }
        return plan.allowsNewton() ? byInteriorPoint(true) : finish(Solver.AUTO);
    }

    private DualSolution byInteriorPoint(boolean mayScreen) {
        Point start = point;
        if (!isDone()) {
            advance(followCentralPath(mayScreen));
            point = Vertex.near(point, target, resources.halt());
        }
        if (resources.halt().requested() && point.gap() > target) {
            // Neither screening nor an interior path descends steadily, so a stop can catch them beyond their start.
            point = start.bestOnWayTo(point);
        }
        return finish(Solver.IPM);
    }

    private Stage followCentralPath(boolean mayScreen) {
        int fewEnough = Plan.fewEnough(point.design);
        if (!mayScreen || point.movable().length <= fewEnough) {
            return new InteriorStage(point, target, laterGoal(), resources).solveWhole();
        }
        Screening screening = new Screening(point, laterGoal(), resources);
        advance(screening.run(fewEnough, target));
        if (resources.halt().requested()) {
            return new Stage(point, 0);
        }
        return new InteriorStage(point, target, laterGoal(), resources).solveAround(screening.estimate());
    }

    private DualSolution byGradients(QpSolver method) {
        GradientStage stage = new GradientStage(method, goal, resources.halt());
        advance(stage.run(point, target, Double.POSITIVE_INFINITY));
        if (!stage.wasCrawling()) {
            return finish(goal.solver());
        }
        // Blocks would crawl too, so they only measure the point.
        Variables variables = variables();
        Outcome measured =
                outcomeOf(decomposition(variables, goal.solver(), Double.MAX_VALUE, Double.POSITIVE_INFINITY));
        return solution(variables, measured.withStatus(Status.ITERATION_LIMIT));
    }

    private boolean isDone() {
        return point.gap() <= target || resources.halt().requested();
    }

    private void advance(Stage stage) {
        point = stage.point();
        iterations += stage.iterations();
    }

    /** The goal of a stage that counts its iterations from 0. */
    private Goal laterGoal() {
        return goal.after(iterations);
    }

    private Variables variables() {
        return new Variables(point.problem.startingAt(point.values), 0, rowSizes, blocks.errorGrowth());
    }

    private DualSolution finish(Solver solver) {
        Variables variables = variables();
        return solution(
                variables, outcomeOf(decomposition(variables, solver, goal.tolerance(), Double.POSITIVE_INFINITY)));
    }

    private Decomposition decomposition(Variables variables, Solver solver, double tolerance, double budget) {
        return new Decomposition(
                new LinearRows(point.design, variables, blocks, goal.shrinking(), budget),
                Strategy.of(solver, point.problem.size()),
                laterGoal().withTolerance(tolerance),
                resources.backend(),
                resources.halt());
    }

    private Outcome outcomeOf(Decomposition lastStage) {
        return lastStage.run(point.problem.groupCount(), false).plusIterations(iterations);
    }

    private DualSolution solution(Variables variables, Outcome outcome) {
        long computed = blocks.valuesComputed() - valuesBefore;
        return new DualSolution(outcome, variables.values(), variables.products(), computed, 0);
    }
}
