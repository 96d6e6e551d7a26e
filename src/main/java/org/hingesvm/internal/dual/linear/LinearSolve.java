package org.hingesvm.internal.dual.linear;

import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.internal.dual.Decomposition;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.dual.SolverLog;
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

    private final KernelMatrix blocks;
    private final double[] rowSizes;
    private final Goal goal;
    private final Resources resources;
    private final double target;
    private final long valuesBefore;
    private final SolverLog log;
    private Point point;
    private long iterations;

    LinearSolve(Point start, KernelMatrix blocks, double[] rowSizes, Goal goal, Resources resources) {
        this.blocks = blocks;
        this.rowSizes = rowSizes;
        this.goal = goal;
        this.resources = resources;
        point = start;
        log = new SolverLog(goal, start.values.length, blocks);
        target = TARGET_SHARE * goal.tolerance();
        valuesBefore = blocks.valuesComputed();
    }

    DualSolution run(Policy.LinearPlan plan) {
        return switch (goal.solver()) {
            case AUTO -> byFastestMethod(plan);
            case IPM -> plan.allowsInteriorPoint() ? byInteriorPoint(false) : finish(Solver.IPM);
            case P2GP -> byGradients(P2gp.defaults());
            case BB -> byGradients(ProjectedBb.defaults());
            case APG -> byGradients(ProximalGradient.defaults());
            case SMO, RAS -> finish(goal.solver());
        };
    }

    /** Where Newton steps are dear, a first-order method may spend as much as they would, which easy problems never do. */
    private DualSolution byFastestMethod(Policy.LinearPlan plan) {
        log.note("plan: the linear path with %s first, because %s", plan.first(), plan.reason());
        if (plan.first() == Solver.IPM) {
            return byInteriorPoint(true);
        }
        if (plan.first() == Solver.SMO) {
            DualState variables = variables();
            Outcome smo = outcomeOf(decomposition(variables, Solver.AUTO, goal.tolerance(), plan.budget()));
            if (smo.status() != Status.ITERATION_LIMIT || !plan.allowsInteriorPoint()) {
                return solution(variables, smo);
            }
            advance(new Stage(point.movedTo(variables.values()), smo.iterations() - iterations));
            return byInteriorPoint(true);
        }
        advance(new GradientStage(P2gp.defaults(), laterGoal(), resources.halt()).run(point, target, plan.budget()));
        if (isDone()) {
            return finish(Solver.P2GP);
        }
        return plan.allowsInteriorPoint() ? byInteriorPoint(true) : finish(Solver.AUTO);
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
        int fewEnough = Policy.fewUndecided(point.design.width());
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
        DualState variables = variables();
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

    private DualState variables() {
        return new DualState(point.problem.startingAt(point.values), 0, rowSizes, blocks.errorGrowth());
    }

    private DualSolution finish(Solver solver) {
        DualState variables = variables();
        return solution(
                variables, outcomeOf(decomposition(variables, solver, goal.tolerance(), Double.POSITIVE_INFINITY)));
    }

    private Decomposition decomposition(DualState variables, Solver solver, double tolerance, double budget) {
        return new Decomposition(
                new LinearRows(point.design, variables, blocks, goal.shrinking(), budget),
                Policy.plan(solver, point.problem.size()),
                laterGoal().withTolerance(tolerance),
                resources,
                log);
    }

    private Outcome outcomeOf(Decomposition lastStage) {
        return lastStage.run(point.problem.groupCount(), false).plusIterations(iterations);
    }

    private DualSolution solution(DualState variables, Outcome outcome) {
        log.finish(outcome);
        long computed = blocks.valuesComputed() - valuesBefore;
        return new DualSolution(outcome, variables.values(), variables.products(), computed, 0);
    }
}
