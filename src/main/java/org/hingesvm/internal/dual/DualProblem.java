package org.hingesvm.internal.dual;

import java.io.Serializable;

/**
 * An SVM dual as a QP: minimise {@code ½ βᵀKβ − linearᵀβ} within the bounds, while each group of variables keeps the
 * sum that it has at the start.
 *
 * <p>The variables are β = yα, so the Hessian is the kernel matrix itself. Variable {@code v} belongs to row {@code v %
 * rowCount}; a regression has two for each row. A row that must not take part has equal bounds of 0.
 *
 * @param group each variable's group, from 0
 * @param start a feasible point
 */
public record DualProblem(
        int rowCount, double[] linear, double[] lower, double[] upper, byte[] group, int groupCount, double[] start)
        implements Serializable {

    public int size() {
        return linear.length;
    }

    public int rowOf(int variable) {
        return variable < rowCount ? variable : variable - rowCount;
    }

    /** Each row's coefficient in the decision function: the sum of its variables. */
    public double[] coefficients(double[] values) {
        double[] coefficients = new double[rowCount];
        for (int variable = 0; variable < values.length; variable++) {
            coefficients[rowOf(variable)] += values[variable];
        }
        return coefficients;
    }

    /** The same problem from another feasible point. */
    public DualProblem startingAt(double[] values) {
        return new DualProblem(rowCount, linear, lower, upper, group, groupCount, values);
    }
}
