package org.hingesvm.internal.dual;

import java.io.Serializable;
import org.hingesvm.SvmType;

/** States each SVM type as a {@link DualProblem}, scaled as LIBSVM scales it so that tolerances mean the same. */
public record Formulation(SvmType type, double cost, double nu, double epsilon) implements Serializable {
    /**
     * The dual of some rows.
     *
     * @param targets ±1 for a classifier; a one-class problem ignores them
     * @param weights factors on each row's bound; 0 leaves a row out
     */
    public DualProblem state(double[] targets, double[] weights) {
        int rows = targets.length;
        int size = type.isRegression() ? 2 * rows : rows;
        int groups = type == SvmType.NU_SVC || type == SvmType.NU_SVR ? 2 : 1;
        DualProblem problem = new DualProblem(
                rows, new double[size], new double[size], new double[size], new byte[size], groups, new double[size]);
        double scale = usesCost() ? cost : 1;
        double totalBound = 0;
        for (int variable = 0; variable < size; variable++) {
            int row = problem.rowOf(variable);
            boolean positive = type.isClassifier() ? targets[row] > 0 : variable < rows;
            double bound = scale * weights[row];
            problem.linear()[variable] = linearTerm(targets[row], positive);
            problem.upper()[variable] = positive ? bound : 0;
            problem.lower()[variable] = positive ? 0 : -bound;
            problem.group()[variable] = (byte) (positive ? 0 : groups - 1);
            totalBound += variable < rows ? bound : 0;
        }
        if (usesNu()) {
            fillGroups(problem, nu * totalBound / groups);
        }
        return problem;
    }

    public boolean usesCost() {
        return type == SvmType.C_SVC || type.isRegression();
    }

    public boolean usesNu() {
        return type != SvmType.C_SVC && type != SvmType.EPSILON_SVR;
    }

    public boolean differsOnlyInCost(Formulation other) {
        return type == other.type && nu == other.nu && epsilon == other.epsilon;
    }

    private double linearTerm(double target, boolean positive) {
        return switch (type) {
            case C_SVC, NU_SVR -> target;
            case EPSILON_SVR -> positive ? target - epsilon : target + epsilon;
            case NU_SVC, ONE_CLASS -> 0;
        };
    }

    /** Puts the first variables of each group on their far bounds until Σα is the given amount. */
    private static void fillGroups(DualProblem problem, double amount) {
        double[] missing = {amount, amount};
        // What rounding leaves over must not make a variable free, because free variables decide rho.
        double negligible = 1e-13 * amount;
        for (int variable = 0; variable < problem.size(); variable++) {
            int group = problem.group()[variable];
            double bound = problem.upper()[variable] - problem.lower()[variable];
            double alpha =
                    missing[group] <= negligible ? 0 : missing[group] + negligible >= bound ? bound : missing[group];
            missing[group] -= alpha;
            problem.start()[variable] = group == 0 ? alpha : -alpha;
        }
    }
}
