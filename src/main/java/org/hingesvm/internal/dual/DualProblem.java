package org.hingesvm.internal.dual;

import java.io.Serializable;
import org.hingesvm.internal.data.Gather;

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

    /** The variables of some rows, in the order that the problem of those rows has them. */
    int[] variablesOf(int[] rows) {
        int[] variables = new int[size() / rowCount * rows.length];
        for (int index = 0; index < variables.length; index++) {
            variables[index] = index < rows.length ? rows[index] : rows[index - rows.length] + rowCount;
        }
        return variables;
    }

    /** The problem of some rows, in their order. The linear term is not adjusted for the rows that are left out. */
    DualProblem select(int[] rows) {
        int[] variables = variablesOf(rows);
        byte[] groups = new byte[variables.length];
        for (int index = 0; index < groups.length; index++) {
            groups[index] = group[variables[index]];
        }
        return new DualProblem(
                rows.length,
                Gather.doubles(linear, variables),
                Gather.doubles(lower, variables),
                Gather.doubles(upper, variables),
                groups,
                groupCount,
                Gather.doubles(start, variables));
    }

    /** The same problem from another feasible point. */
    public DualProblem startingAt(double[] values) {
        return new DualProblem(rowCount, linear, lower, upper, group, groupCount, values);
    }
}
