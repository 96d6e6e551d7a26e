package org.hingesvm.internal.train;

import org.hingesvm.internal.dual.DualProblem;

/**
 * What a solution tells about itself, besides the model. A figure that is undefined or unknown is NaN.
 *
 * @param implied the parameter with which the sister type has the same solution, as LIBSVM prints it: ν for C-SVC and
 *     ε-SVR, C for ν-SVC and ε for ν-SVR
 * @param dualityGap see {@link DualityGap}; known only for the linear kernel
 * @param meanSquaredError that of a regression on its own training rows
 */
public record Diagnostics(double implied, double dualityGap, double meanSquaredError) {
    static final Diagnostics NONE = new Diagnostics(Double.NaN, Double.NaN, Double.NaN);

    static Diagnostics of(Solved solved, double[] targets, double dualityGap) {
        boolean hasError =
                solved.formulation().type().isRegression() && solved.outcome().gapCoversAllRows();
        return new Diagnostics(implied(solved), dualityGap, hasError ? meanSquaredError(solved, targets) : Double.NaN);
    }

    private static double implied(Solved solved) {
        return switch (solved.formulation().type()) {
            case C_SVC, EPSILON_SVR ->
                fractionOfBounds(solved.problem(), solved.solution().values());
            case NU_SVC -> solved.weightFactor() / solved.divisor();
            case NU_SVR -> 0 - solved.outcome().margin();
            case ONE_CLASS -> Double.NaN;
        };
    }

    private static double fractionOfBounds(DualProblem problem, double[] values) {
        double[] coefficients = problem.coefficients(values);
        double used = 0;
        double bounds = 0;
        for (int row = 0; row < coefficients.length; row++) {
            used += Math.abs(coefficients[row]);
            bounds += problem.upper()[row] - problem.lower()[row];
        }
        return used / bounds;
    }

    private static double meanSquaredError(Solved solved, double[] targets) {
        double squares = 0;
        double total = 0;
        for (int row = 0; row < targets.length; row++) {
            double error = solved.decision(row) - targets[row];
            squares += solved.problem().upper()[row] * error * error;
            total += solved.problem().upper()[row];
        }
        return squares / total;
    }
}
