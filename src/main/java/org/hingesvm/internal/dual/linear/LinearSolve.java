package org.hingesvm.internal.dual.linear;

import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.internal.dual.Decomposition;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.dual.Plan;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.qp.P2gp;
import org.hingesvm.qp.ProjectedBb;
import org.hingesvm.qp.ProximalGradient;
import org.hingesvm.qp.QpSolver;

/**
 * One solve of a linear dual. Stages bring the point near the optimum. The {@link Decomposition} always runs last: it
 * takes any steps that are still needed, and decides whether the solve has converged.
 */
final class LinearSolve {
    private final KernelMatrix matrix;
    private final SolveContext context;
    private Point point;

    LinearSolve(Point start, KernelMatrix matrix, SolveContext context) {
        this.matrix = matrix;
        this.context = context;
        point = start;
    }

    /** After {@link #run}, the solution. */
    DualState state() {
        return point.state();
    }

    Outcome run(Policy.LinearPlan plan) {
        Solver solver = context.goal.solver();
        boolean auto = solver == Solver.AUTO;
        context.log.note(
                "plan: the linear path with %s, because %s",
                auto ? plan.first() : solver, auto ? plan.reason() : "that solver was chosen");
        return switch (solver) {
            case AUTO -> byPlan(plan);
            case IPM -> plan.allowsInteriorPoint() ? byInteriorPoint(false) : finish(Solver.IPM);
            case P2GP -> byGradients(P2gp.defaults());
            case BB -> byGradients(ProjectedBb.defaults());
            case APG -> byGradients(ProximalGradient.defaults());
            case SMO, RAS -> finish(solver);
        };
    }

    private Outcome byPlan(Policy.LinearPlan plan) {
        if (plan.first() == Solver.IPM) {
            return byInteriorPoint(true);
        }
        if (plan.first() == Solver.SMO) {
            Outcome smo = decompose(Solver.AUTO, context.goal.tolerance(), plan.budget());
            if (smo.status() != Status.ITERATION_LIMIT || !plan.allowsInteriorPoint()) {
                return smo;
            }
            point = Point.of(point.design(), point.state());
        } else {
            point = new GradientStage(P2gp.defaults(), context).run(point, plan.budget());
            if (isDone()) {
                return finish(Solver.P2GP);
            }
        }
        context.log.note("plan: changing method, because %s has not converged within its budget", plan.first());
        return plan.allowsInteriorPoint() ? byInteriorPoint(true) : finish(Solver.AUTO);
    }

    private Outcome byInteriorPoint(boolean mayScreen) {
        Point start = point;
        if (!isDone()) {
            point = Crossover.run(followCentralPath(mayScreen), context);
        }
        if (context.halted() && point.gap() > context.target) {
            // Neither screening nor the central path lowers the objective steadily, so a stop can leave it above the
            // start.
            point = start.lineSearchTo(point);
        }
        return finish(Solver.IPM);
    }

    private Point followCentralPath(boolean mayScreen) {
        int fewUndecided = Policy.fewUndecided(point.design().width());
        if (!mayScreen || point.movable().length <= fewUndecided) {
            return new InteriorStage(point, context).solveAll();
        }
        context.log.enter("screening");
        Screening screening = new Screening(point, context);
        Point screened = screening.run(fewUndecided);
        return context.halted() ? screened : new InteriorStage(screened, context).solveUndecided(screening.estimate());
    }

    private Outcome byGradients(QpSolver method) {
        GradientStage stage = new GradientStage(method, context);
        point = stage.run(point, Double.POSITIVE_INFINITY);
        if (stage.ending() != Status.ITERATION_LIMIT) {
            return finish(context.goal.solver());
        }
        // The same method would be as slow on small working sets, so the decomposition only measures the gap.
        return decompose(context.goal.solver(), Double.MAX_VALUE, Double.POSITIVE_INFINITY)
                .withStatus(Status.ITERATION_LIMIT);
    }

    private boolean isDone() {
        return point.gap() <= context.target || context.halted();
    }

    private Outcome finish(Solver solver) {
        return decompose(solver, context.goal.tolerance(), Double.POSITIVE_INFINITY);
    }

    /** Moves the point's state in index, so only that part of the point stays valid. */
    private Outcome decompose(Solver solver, double tolerance, double budget) {
        LinearRows rows = new LinearRows(point.design(), point.state(), matrix, context.goal.shrinking(), budget);
        Plan usual = Policy.plan(solver, point.problem().size());
        Plan plan = new Plan(usual.solver(), usual.workingSetSize(), "the decomposition finishes a linear solve");
        Goal goal = context.goal.after(context.iterations).withTolerance(tolerance);
        Outcome outcome = new Decomposition(rows, plan, goal, context.resources, context.log)
                .run(point.problem().groupCount(), false)
                .plusIterations(context.iterations);
        context.iterations = outcome.iterations();
        return outcome;
    }
}
