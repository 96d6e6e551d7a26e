package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.hingesvm.internal.parallel.Halt;

/**
 * Finishes in double precision a solution that was found in single precision.
 *
 * <p>Each row's product has a rigorous error bound. A row that satisfies the KKT conditions wherever in that interval its
 * product lies cannot affect the gap. The others, which include all free variables, get their products in double
 * precision and are solved as a problem of their own. That repeats until no further row is in doubt.
 */
final class Refinement {
    /** Rows this many tolerances from being in doubt are taken too, which mostly spares a second pass. */
    private static final double SLACK_IN_TOLERANCES = 10;

    private final TrainingKernel kernel;
    private final int[] members;
    private final KernelMatrix floatMatrix;
    private final Resources resources;
    private final DualState state;
    private final boolean[] isExact;
    private Outcome outcome;
    private long kernelValues;
    private long cacheHits;

    Refinement(
            TrainingKernel kernel,
            int[] members,
            KernelMatrix floatMatrix,
            Resources resources,
            DualProblem problem,
            DualSolution rough) {
        this.kernel = kernel;
        this.members = members;
        this.floatMatrix = floatMatrix;
        this.resources = resources;
        KernelMatrix exact = kernel.matrix(members, resources);
        state = new DualState(problem.startingAt(rough.values()), 0, exact.magnitudes(), exact.errorGrowth());
        state.clearProducts();
        state.addToProducts(exact.activeRows(), rough.products());
        isExact = new boolean[members.length];
        outcome = rough.outcome();
        kernelValues = rough.kernelValues();
        cacheHits = rough.cacheHits();
    }

    DualSolution run(Goal goal) {
        SolverLog log = new SolverLog(goal, state.values().length, null);
        double slack = SLACK_IN_TOLERANCES * goal.tolerance();
        includeSupportVectorsIfCheap();
        try {
            do {
                int[] doubtful = rowsInDoubt(slack);
                for (int row : doubtful) {
                    isExact[row] = true;
                }
                int[] rows = rowsWhereExactIs(true);
                log.note("refining: %d rows near the margin go on in double precision", rows.length);
                solve(rows, goal);
            } while (outcome.gapCoversAllRows() && rowsInDoubt(0).length > 0);
        } catch (Halt.Abandoned overdue) {
            outcome = amend(outcome.withStatus(resources.halt().reason()), outcome.objective(), 0, false);
        }
        return new DualSolution(outcome, state.values(), state.products(), kernelValues, cacheHits);
    }

    /** The objective is exact only if all support vectors have exact products, which is often nearly free. */
    private void includeSupportVectorsIfCheap() {
        if (Policy.refinesAllSupportVectors(members.length, state.supportVectors() - state.freeCount())) {
            for (int row : Gather.nonZeroIndices(state.coefficients())) {
                isExact[row] = true;
            }
        }
    }

    /** The rows in single precision that may lie between the extremes, or beyond them. */
    private int[] rowsInDoubt(double slack) {
        Extremes band = state.extremes(floatMatrix.activeRows()).spanned();
        double[] errors = floatMatrix.rowSums().errors();
        double rounding = state.rounding().total();
        IntArrayList doubtful = new IntArrayList();
        for (int row = 0; row < members.length; row++) {
            if (!isExact[row] && state.mayMove(row, band, errors[row] + rounding + slack)) {
                doubtful.add(row);
            }
        }
        return doubtful.toIntArray();
    }

    /** What the support vectors that stay fixed add to the products of some rows, in double precision. */
    private double[] fixedProducts(int[] rows) {
        double[] fixed = state.coefficients().clone();
        for (int row : rows) {
            fixed[row] = 0;
        }
        int[] support = Gather.nonZeroIndices(fixed);
        KernelMatrix exact = kernel.matrix(members, resources);
        double[] products = exact.rowSums().over(rows, support, Gather.doubles(fixed, support));
        kernelValues += exact.valuesComputed();
        return products;
    }

    private void solve(int[] rows, Goal goal) {
        int[] variables = state.problem().variablesOf(rows);
        double[] fixed = fixedProducts(rows);
        DualProblem part = state.problem().startingAt(state.values()).select(rows);
        for (int variable = 0; variable < part.size(); variable++) {
            part.linear()[variable] -= fixed[part.rowOf(variable)];
        }
        // The smaller problem cannot see the rounding in its linear term.
        double rounding = state.rounding().total();
        Goal partGoal = goal.withTolerance(Math.max(goal.tolerance() - rounding, Double.MIN_NORMAL))
                .after(outcome.iterations())
                .showing(outcome.objective(), state.supportVectors());
        KernelMatrix exact = kernel.matrix(Gather.ints(members, rows), resources);
        DualSolver solver = new KernelDualSolver(exact, resources);
        // The first gradient is mostly the last, so it uses symmetry and leaves the cache to any rounds that follow.
        exact.cacheRowsUpTo(0);
        DualSolution solved = solver.solve(part, null, partGoal);
        kernelValues += solved.kernelValues();
        cacheHits += solved.cacheHits();

        if (Double.isInfinite(solved.outcome().gap())) {
            // A stop came before the first gradient, so that outcome has no multipliers.
            outcome = amend(outcome.withStatus(solved.outcome().status()), outcome.objective(), 0, false);
            return;
        }
        double[] changes = state.coefficients().clone();
        for (int index = 0; index < variables.length; index++) {
            state.assign(variables[index], solved.values()[index]);
        }
        for (int index = 0; index < rows.length; index++) {
            state.products()[rows[index]] = fixed[index] + solved.products()[index];
            changes[rows[index]] = state.coefficients()[rows[index]] - changes[rows[index]];
        }
        Outcome found = solved.outcome().plusIterations(outcome.iterations());
        outcome = amend(found, outcome.objective(), rounding, false);
        if (found.gapCoversAllRows()) {
            updateFloatProducts(rows, Gather.doubles(changes, rows));
            outcome = amend(found, state.sums().objective(), rounding, true);
        }
    }

    private void updateFloatProducts(int[] exactRows, double[] changes) {
        int[] others = rowsWhereExactIs(false);
        int[] changed = Gather.nonZeroIndices(changes);
        long before = floatMatrix.valuesComputed();
        state.addToProducts(
                others,
                floatMatrix.rowSums().over(others, Gather.ints(exactRows, changed), Gather.doubles(changes, changed)));
        kernelValues += floatMatrix.valuesComputed() - before;
    }

    private int[] rowsWhereExactIs(boolean wanted) {
        IntArrayList rows = new IntArrayList();
        for (int row = 0; row < isExact.length; row++) {
            if (isExact[row] == wanted) {
                rows.add(row);
            }
        }
        return rows.toIntArray();
    }

    private static Outcome amend(Outcome found, double objective, double moreGap, boolean allRows) {
        return new Outcome(
                found.status(),
                found.solver(),
                objective,
                found.gap() + moreGap,
                allRows,
                found.multipliers(),
                found.iterations(),
                found.rounds());
    }
}
