package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import org.hingesvm.Row;
import org.hingesvm.Status;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualSolution;

/**
 * A linear model's primal objective less its dual one, as a fraction of the dual one. Neither is further than this from
 * the optimum. The KKT gap is one row's violation; this says how good the whole model is.
 */
final class DualityGap {
    private DualityGap() {}

    /** NaN if a stop left the gradient unknown. */
    static double of(DualProblem problem, DualSolution solution, SparseRows features, int[] rows) {
        double[] multipliers = solution.outcome().multipliers();
        if (!solution.outcome().gapCoversAllRows() || multipliers.length != problem.groupCount()) {
            return Double.NaN;
        }
        double[] values = solution.values();
        Status status = solution.outcome().status();
        double[] products = status == Status.CONVERGED || Fit.isHalted(status)
                ? solution.products()
                : accurateProducts(problem.coefficients(values), features, rows);
        // Each variable's violation of complementary slackness. These are all positive, so nothing cancels.
        double gap = 0;
        for (int variable = 0; variable < values.length; variable++) {
            double reducedGradient = products[problem.rowOf(variable)]
                    - problem.linear()[variable]
                    + multipliers[problem.group()[variable]];
            double best = reducedGradient > 0 ? problem.lower()[variable] : problem.upper()[variable];
            gap += reducedGradient * (values[variable] - best);
        }
        return gap == 0 ? 0 : gap / Math.abs(solution.outcome().objective());
    }

    /** A solver that stalls has fitted its own rounding errors in w = Xᵀβ, so this sums w in twice the precision. */
    private static double[] accurateProducts(double[] coefficients, SparseRows features, int[] rows) {
        Int2DoubleOpenHashMap sums = new Int2DoubleOpenHashMap();
        Int2DoubleOpenHashMap errors = new Int2DoubleOpenHashMap();
        for (int index = 0; index < rows.length; index++) {
            Row row = features.row(rows[index]);
            for (int entry = 0; entry < row.size(); entry++) {
                double term = coefficients[index] * row.value(entry);
                double before = sums.addTo(row.index(entry), term);
                double added = (before + term) - before;
                double lostInSum = (before - ((before + term) - added)) + (term - added);
                errors.addTo(row.index(entry), lostInSum + Math.fma(coefficients[index], row.value(entry), -term));
            }
        }
        double[] products = new double[rows.length];
        for (int index = 0; index < rows.length; index++) {
            Row row = features.row(rows[index]);
            for (int entry = 0; entry < row.size(); entry++) {
                products[index] += (sums.get(row.index(entry)) + errors.get(row.index(entry))) * row.value(entry);
            }
        }
        return products;
    }
}
