package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hingesvm.Kernel;
import org.hingesvm.Status;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.EqualRows;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.DualSolver;
import org.hingesvm.internal.dual.DualSolvers;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.KernelDualSolver;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.dual.linear.LinearDualSolver;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.SymmetricSum;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.hingesvm.internal.model.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * The problem behind one decision function, on its distinct rows. It can be solved many times: a fold is the same
 * problem with some bounds at zero, so all folds share one kernel matrix.
 */
final class Subproblem {
    private static final double TIGHTEST_TOLERANCE = 1e-8;

    /** The first of each set of equal rows. The dual's row {@code index} is the data's {@code distinctRows[index]}. */
    final int[] distinctRows;

    /** One for each of those; ±1 for a classifier. */
    final double[] targets;

    private final EqualRows equalRows;
    private final @Nullable SparseRows linearFeatures;
    private final TrainingKernel kernel;
    private final Resources resources;
    private final DualSolver solver;
    private final Goal goal;
    private final double kernelScale;

    Subproblem(
            TrainingSet set,
            Features features,
            Fitter.Pair pair,
            TrainingKernel kernel,
            Goal asked,
            boolean solvedAgain,
            Resources resources) {
        int[] first = set.distinctRows(pair.first());
        int[] second = pair.first() == pair.second() ? new int[0] : set.distinctRows(pair.second());
        distinctRows = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, distinctRows, first.length, second.length);
        targets = Gather.doubles(set.data().labels(), distinctRows);
        if (second.length > 0) {
            Arrays.fill(targets, 0, first.length, 1);
            Arrays.fill(targets, first.length, targets.length, -1);
        }
        this.kernel = kernel;
        this.resources = resources;
        equalRows = set.equalRows();
        Goal scaled = asked.withTolerance(TrainingSet.toleranceForSpan(asked.tolerance(), set.targetSpan()));
        goal = solvedAgain && Policy.keepsWholeMatrix(targets.length) ? scaled.withoutShrinking() : scaled;
        linearFeatures = set.settings().kernel().type() == Kernel.Type.LINEAR ? features.rows() : null;
        solver = linearFeatures == null
                ? DualSolvers.of(
                        kernel,
                        distinctRows,
                        Policy.sharesClasses(set.classes().count()) ? List.of(first, second) : List.of(),
                        resources)
                : new LinearDualSolver(linearFeatures, distinctRows, kernel.matrix(distinctRows, resources), resources);
        double largest = 0;
        for (int row : distinctRows) {
            largest = Math.max(largest, kernel.magnitude(row));
        }
        kernelScale = largest * largest;
    }

    /** Takes a row of the data, and the index of the distinct row that stands for it. */
    @FunctionalInterface
    interface RowVisitor {
        void visit(int row, int index);
    }

    void forEachRow(RowVisitor visitor) {
        for (int index = 0; index < distinctRows.length; index++) {
            for (int row = distinctRows[index]; row != EqualRows.END; row = equalRows.nextCopy(row)) {
                visitor.visit(row, index);
            }
        }
    }

    /** Solves from scratch, or from an earlier solution that has the same weights and ν. */
    Solved solve(Formulation asked, double[] weights, @Nullable Solved earlier) {
        return solve(asked, weights, merged(weights), earlier, this::fromScratch);
    }

    /**
     * A solve that began at a model's function.
     *
     * @param wasFeasible whether that needed no change
     */
    record Resumed(Solved solved, boolean wasFeasible) {}

    /** Solves from the feasible point that some function leads to. */
    Resumed resume(Formulation asked, double[] weights, StartFunction function) {
        Int2DoubleMap ofRow = new Int2DoubleOpenHashMap(function.rows(), function.coefficients());
        double[] coefficients = new double[targets.length];
        forEachRow((row, index) -> coefficients[index] += ofRow.get(row));
        boolean[] unchanged = new boolean[1];
        Solved solved = solve(asked, weights, merged(weights), null, problem -> {
            FeasibleStart start = new FeasibleStart(asked, problem, coefficients);
            unchanged[0] = start.isUnchanged();
            DualSolution found = solveFrom(problem.startingAt(start.values()), start);
            if (found.outcome().status() == Status.CONVERGED && start.dwarfs(found.values())) {
                return fromScratch(problem);
            }
            return found;
        });
        return new Resumed(solved, unchanged[0]);
    }

    /**
     * Where most rows are bounded support vectors and will stay so, nearly all the work is the first gradient. Symmetry
     * almost halves that in double precision, which also spares the second pass that single precision needs.
     */
    private DualSolution solveFrom(DualProblem problem, FeasibleStart start) {
        if (linearFeatures == null && start.isMostlyBoundedAsBefore()) {
            KernelMatrix matrix = kernel.matrix(distinctRows, resources);
            DualSolver inDouble = new KernelDualSolver(matrix, resources);
            if (SymmetricSum.suits(matrix, targets.length / 2)) {
                DualSolution found = inDouble.solve(problem, null, goal);
                inDouble.finish();
                return found;
            }
        }
        return solver.solve(problem, null, goal);
    }

    private DualSolution fromScratch(DualProblem problem) {
        return solver.solve(problem, null, goal);
    }

    private double[] merged(double[] weights) {
        double[] merged = new double[targets.length];
        forEachRow((row, index) -> merged[index] += weights[row]);
        return merged;
    }

    /** Solves an earlier problem again from scratch, with only this much of each distinct row's weight. */
    Solved solveFold(Solved whole, double[] merged) {
        return solve(whole.formulation(), whole.weights(), merged, null, this::fromScratch);
    }

    private Solved solve(
            Formulation asked,
            double[] weights,
            double[] merged,
            @Nullable Solved earlier,
            Function<DualProblem, DualSolution> unlessEarlier) {
        double[] sideTotals = new double[2];
        for (int index = 0; index < merged.length; index++) {
            sideTotals[targets[index] > 0 ? 0 : 1] += merged[index];
        }
        // A fold can be less balanced than the data that ν was checked against.
        double largestNu = 2 * Math.min(sideTotals[0], sideTotals[1]) / (sideTotals[0] + sideTotals[1]);
        Formulation formulation = asked.type() == SvmType.NU_SVC && asked.nu() > largestNu
                ? new Formulation(asked.type(), asked.cost(), largestNu, asked.epsilon())
                : asked;
        double factor = WeightScale.factor(formulation, merged, weights.length, kernelScale);
        for (int index = 0; index < merged.length; index++) {
            merged[index] *= factor;
        }
        DualProblem problem = formulation.state(targets, merged);
        if (asked.type().isClassifier() && !(largestNu > 0)) {
            DualSolution constant = constant(problem, Math.signum(sideTotals[0] - sideTotals[1]));
            return new Solved(formulation, weights, 1, problem, constant, null);
        }
        if (earlier != null) {
            return resolveMargin(warmStart(formulation, problem, earlier, goal));
        }
        DualSolution found = Multipliers.centred(problem, unlessEarlier.apply(problem));
        return resolveMargin(new Solved(formulation, weights, factor, problem, found, null));
    }

    /** The decision function of a fold that lacks a class: it always votes for the other. */
    private DualSolution constant(DualProblem problem, double decision) {
        Outcome outcome = new Outcome(Status.CONVERGED, goal.solver(), 0, 0, true, new double[] {decision}, 0, 0);
        return new DualSolution(outcome, new double[problem.size()], new double[targets.length], 0, 0);
    }

    /** Starts from earlier solutions. A scaled start needs no kernel work, because its gradient scales with it. */
    private Solved warmStart(Formulation formulation, DualProblem problem, Solved earlier, Goal aim) {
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
            start = last.scaled(problem, formulation.cost());
            if (earlier.outcome().gapCoversAllRows()) {
                products = earlier.solution().products().clone();
                double growth = last.growth(problem, formulation.cost());
                for (int index = 0; index < products.length; index++) {
                    products[index] *= growth;
                }
            }
        }
        DualSolution found = Multipliers.centred(problem, solver.solve(problem.startingAt(start), products, aim));
        return new Solved(formulation, earlier.weights(), earlier.weightFactor(), problem, found, last);
    }

    /** Tightens the tolerance until ν-SVC's margin is clear of the gap, or is seen to be none. */
    private Solved resolveMargin(Solved first) {
        Solved solved = first;
        double tolerance = goal.tolerance();
        while (!solved.hasMargin() && solved.outcome().status() == Status.CONVERGED && tolerance > TIGHTEST_TOLERANCE) {
            tolerance /= Solved.MARGIN_OVER_GAP;
            Goal tighter = goal.withTolerance(tolerance).after(solved.outcome().iterations());
            Solved next = warmStart(solved.formulation(), solved.problem(), solved, tighter);
            Status status = next.outcome().status();
            if (status != Status.CONVERGED && !Fit.isHalted(status)) {
                // The caller's tolerance was met before, and only the margin is still in doubt.
                return solved.plusWorkOf(next);
            }
            solved = next.plusWorkOf(solved);
        }
        return solved;
    }

    /** Hands each distinct row's coefficient to its copies, filling one to its bound before the next. */
    Fit toFit(Solved solved, Calibration calibration, Fit.Effort calibrationEffort) {
        DualProblem problem = solved.problem();
        double[] sums = problem.coefficients(solved.solution().values());
        double unit = solved.formulation().usesCost() ? solved.formulation().cost() : solved.weightFactor();
        IntArrayList rows = new IntArrayList();
        DoubleArrayList coefficients = new DoubleArrayList();
        int bounded = 0;
        for (int index = 0; index < targets.length; index++) {
            double left = Math.abs(sums[index]);
            boolean full = left == problem.upper()[index] - problem.lower()[index];
            for (int row = distinctRows[index]; row != EqualRows.END && left > 0; row = equalRows.nextCopy(row)) {
                double bound = unit * solved.weights()[row];
                double taken = full ? bound : Math.min(left, bound);
                left -= full ? 0 : taken;
                if (taken > 0) {
                    rows.add(row);
                    coefficients.add(Math.copySign(taken, sums[index]) / solved.divisor());
                    bounded += taken == bound ? 1 : 0;
                }
            }
        }
        double dualityGap = linearFeatures == null
                ? Double.NaN
                : DualityGap.of(problem, solved.solution(), linearFeatures, distinctRows);
        return new Fit(
                rows.toIntArray(),
                coefficients.toDoubleArray(),
                bounded,
                solved.outcome(),
                solved.divisor(),
                solved.hasMargin(),
                calibration,
                solved.effort().plus(calibrationEffort),
                Diagnostics.of(solved, targets, dualityGap),
                Fit.Start.NONE);
    }

    /** Says that this problem will not be solved again. */
    void finish() {
        solver.finish();
    }
}
