package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hingesvm.Status;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.EqualRows;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.DualSolver;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.model.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * The problem behind one decision function, on its distinct rows, which are its <em>members</em>. It can be solved many
 * times: a fold is the same problem with some bounds at zero, so all folds share one kernel matrix.
 */
final class Subproblem {
    /** ν-SVC's coefficients are divided by its margin, so the margin must stand this far above the gap. */
    private static final double MARGIN_OVER_GAP = 10;

    private static final double TIGHTEST_TOLERANCE = 1e-8;

    private final int[] members;
    private final double[] targets;
    private final EqualRows equalRows;
    private final double kernelScale;
    private final @Nullable SparseRows linearFeatures;
    private final DualSolver solver;
    private final Goal goal;

    /**
     * A solution, with what it solved and the one that it started from.
     *
     * @param weights those of all the data's rows
     * @param weightFactor what the problem multiplied them by; see {@link WeightScale}
     */
    record Solved(
            Formulation formulation,
            double[] weights,
            double weightFactor,
            DualProblem problem,
            DualSolution solution,
            @Nullable PathPoint before) {
        Outcome outcome() {
            return solution.outcome();
        }

        Fit.Effort effort() {
            return new Fit.Effort(outcome().status(), solution.kernelValues(), solution.cacheHits());
        }

        Solved plusWorkOf(Solved other) {
            return new Solved(formulation, weights, weightFactor, problem, solution.plusWorkOf(other.solution), before);
        }

        boolean hasMargin() {
            return !hasMarginLevels()
                    || outcome().margin() > MARGIN_OVER_GAP * outcome().gap();
        }

        double divisor() {
            return hasMarginLevels() && outcome().margin() > 0 ? outcome().margin() : weightFactor;
        }

        /** Only ν-SVC measures its margin, and not on a fold that lacks a class. */
        private boolean hasMarginLevels() {
            return formulation.type() == SvmType.NU_SVC && outcome().multipliers().length == 2;
        }

        /** A member's decision value, whether or not it took part. */
        double decision(int member) {
            return (solution.products()[member] - outcome().rho()) / divisor();
        }
    }

    /** The targets are ±1 for a classifier. The features are null unless the kernel is linear. */
    Subproblem(
            int[] members,
            double[] targets,
            EqualRows equalRows,
            double kernelScale,
            @Nullable SparseRows linearFeatures,
            DualSolver solver,
            Goal goal) {
        this.members = members;
        this.targets = targets;
        this.equalRows = equalRows;
        this.kernelScale = kernelScale;
        this.linearFeatures = linearFeatures;
        this.solver = solver;
        this.goal = goal;
    }

    int size() {
        return members.length;
    }

    double target(int member) {
        return targets[member];
    }

    /** Takes a row of the data and the member that stands for it. */
    @FunctionalInterface
    interface CopyVisitor {
        void visit(int row, int member);
    }

    void forEachRow(CopyVisitor visitor) {
        for (int member = 0; member < members.length; member++) {
            for (int row = members[member]; row != EqualRows.END; row = equalRows.nextCopy(row)) {
                visitor.visit(row, member);
            }
        }
    }

    /** Solves from scratch, or from an earlier solution that has the same weights and ν. */
    Solved solve(Formulation asked, double[] weights, @Nullable Solved earlier) {
        double[] merged = new double[members.length];
        forEachRow((row, member) -> merged[member] += weights[row]);
        return solve(asked, weights, merged, earlier);
    }

    /** Solves an earlier problem again from scratch, with only this much of each member's weight. */
    Solved solveFold(Solved whole, double[] merged) {
        return solve(whole.formulation(), whole.weights(), merged, null);
    }

    private Solved solve(Formulation asked, double[] weights, double[] merged, @Nullable Solved earlier) {
        double[] sideTotals = new double[2];
        for (int member = 0; member < merged.length; member++) {
            sideTotals[targets[member] > 0 ? 0 : 1] += merged[member];
        }
        // A fold can be less balanced than the data that ν was checked against.
        double largestNu = 2 * Math.min(sideTotals[0], sideTotals[1]) / (sideTotals[0] + sideTotals[1]);
        Formulation formulation = asked.type() == SvmType.NU_SVC && asked.nu() > largestNu
                ? new Formulation(asked.type(), asked.cost(), largestNu, asked.epsilon())
                : asked;
        double factor = WeightScale.factor(formulation, merged, weights.length, kernelScale);
        for (int member = 0; member < merged.length; member++) {
            merged[member] *= factor;
        }
        DualProblem problem = formulation.state(targets, merged);
        if (asked.type().isClassifier() && !(largestNu > 0)) {
            DualSolution constant = constant(problem, Math.signum(sideTotals[0] - sideTotals[1]));
            return new Solved(formulation, weights, 1, problem, constant, null);
        }
        Solved solved = earlier == null
                ? new Solved(
                        formulation,
                        weights,
                        factor,
                        problem,
                        Multipliers.centred(problem, solver.solve(problem, null, goal)),
                        null)
                : resume(formulation, problem, earlier, goal);
        return sharpenMargin(solved);
    }

    /** The decision function of a fold that lacks a class: it always votes for the other. */
    private DualSolution constant(DualProblem problem, double decision) {
        Outcome outcome = new Outcome(Status.CONVERGED, goal.solver(), 0, 0, true, new double[] {decision}, 0, 0);
        return new DualSolution(outcome, new double[problem.size()], new double[members.length], 0, 0);
    }

    /** Starts from earlier solutions. A stretched start needs no kernel work, because its products stretch with it. */
    private Solved resume(Formulation formulation, DualProblem problem, Solved earlier, Goal aim) {
        PathPoint last = new PathPoint(
                earlier.formulation().cost(),
                earlier.problem(),
                earlier.solution().values());
        PathPoint before = earlier.before();
        double[] start = before == null || formulation.cost() == last.cost()
                ? null
                : last.extrapolated(before, problem, formulation.cost());
        double[] products = null;
        if (start == null) {
            start = last.stretched(problem, formulation.cost());
            if (earlier.outcome().gapCoversAllRows()) {
                products = earlier.solution().products().clone();
                for (int member = 0; member < products.length; member++) {
                    products[member] *= formulation.cost() / last.cost();
                }
            }
        }
        DualSolution found = solver.solve(problem.startingAt(start), products, aim);
        return new Solved(
                formulation,
                earlier.weights(),
                earlier.weightFactor(),
                problem,
                Multipliers.centred(problem, found),
                last);
    }

    /** Tightens the tolerance until ν-SVC's margin is clear of the gap, or is seen to be none. */
    private Solved sharpenMargin(Solved first) {
        Solved solved = first;
        double tolerance = goal.tolerance();
        while (!solved.hasMargin() && solved.outcome().status() == Status.CONVERGED && tolerance > TIGHTEST_TOLERANCE) {
            tolerance /= MARGIN_OVER_GAP;
            Goal tighter = goal.withTolerance(tolerance).after(solved.outcome().iterations());
            Solved next = resume(solved.formulation(), solved.problem(), solved, tighter);
            Status status = next.outcome().status();
            if (status != Status.CONVERGED && !Fit.isHalted(status)) {
                // The caller's tolerance was met before, and only the margin is still in doubt.
                return solved.plusWorkOf(next);
            }
            solved = next.plusWorkOf(solved);
        }
        return solved;
    }

    /** Hands each member's coefficient to its copies, filling one to its bound before the next. */
    Fit toFit(Solved solved, Calibration calibration, Fit.Effort calibrationEffort) {
        DualProblem problem = solved.problem();
        double[] shared = problem.coefficients(solved.solution().values());
        double unit = solved.formulation().usesCost() ? solved.formulation().cost() : solved.weightFactor();
        IntArrayList rows = new IntArrayList();
        DoubleArrayList coefficients = new DoubleArrayList();
        int bounded = 0;
        for (int member = 0; member < members.length; member++) {
            double left = Math.abs(shared[member]);
            boolean full = left == problem.upper()[member] - problem.lower()[member];
            for (int row = members[member]; row != EqualRows.END && left > 0; row = equalRows.nextCopy(row)) {
                double bound = unit * solved.weights()[row];
                double share = full ? bound : Math.min(left, bound);
                left -= full ? 0 : share;
                if (share > 0) {
                    rows.add(row);
                    coefficients.add(Math.copySign(share, shared[member]) / solved.divisor());
                    bounded += share == bound ? 1 : 0;
                }
            }
        }
        double dualityGap = linearFeatures == null
                ? Double.NaN
                : DualityGap.of(problem, solved.solution(), linearFeatures, members);
        return new Fit(
                rows.toIntArray(),
                coefficients.toDoubleArray(),
                bounded,
                solved.outcome(),
                solved.divisor(),
                solved.hasMargin(),
                calibration,
                solved.effort().plus(calibrationEffort),
                Diagnostics.of(solved, targets, dualityGap));
    }
}
