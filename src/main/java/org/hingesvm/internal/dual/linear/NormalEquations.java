package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.newton.Cholesky;

/**
 * The small dense system {@code (J + VᵀCV) u = r} in the space of the features. V is the {@link BorderedRows}, C is
 * diagonal, and J is the identity on the features' columns alone. All work on rows is in {@link RowParts}.
 */
record NormalEquations(RowParts rows, int features, Cholesky cholesky) {
    NormalEquations(RowParts rows, int features) {
        this(rows, features, new Cholesky(rows.width()));
    }

    /** Factors the matrix, with some curvature added for the groups' columns. A halt may abandon it. */
    void factor(double[] diagonal, double groupCurvature) {
        double[][] matrix = cholesky.matrix();
        rows.sumNormalMatrix(diagonal, matrix);
        for (int column = 0; column < matrix.length; column++) {
            matrix[column][column] += column < features ? 1 : groupCurvature;
        }
        cholesky.factor(matrix.length);
    }

    /** Overwrites the right side with the solution. */
    void solve(double[] rightSide) {
        cholesky.solve(rightSide);
    }
}
