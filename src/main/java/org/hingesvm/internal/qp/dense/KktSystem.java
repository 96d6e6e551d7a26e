package org.hingesvm.internal.qp.dense;

import java.util.Arrays;
import org.hingesvm.internal.newton.Cholesky;
import org.hingesvm.internal.qp.Vectors;

/**
 * The equations {@code Md − Σρq = r} and {@code qᵀd = residual} of a model, where M is its Hessian plus a diagonal. M is
 * factored, and the few multipliers ρ come from its Schur complement.
 */
final class KktSystem {
    /** Each equality's ρ in the last solve, then a 0 for the variables in none. */
    final double[] multipliers;

    private final LocalModel model;
    private final Cholesky factor;
    private final Cholesky schur;
    /** {@code M⁻¹q} for each equality. */
    private final double[][] inverseTimesQ;

    private final int[] free;
    private final double[] packed;
    private int count;

    KktSystem(LocalModel model) {
        this.model = model;
        factor = model.hessian.cholesky;
        schur = new Cholesky(model.equalities);
        multipliers = new double[model.equalities + 1];
        inverseTimesQ = new double[model.equalities][model.size];
        free = new int[model.size];
        packed = new double[model.size];
    }

    /** Sets up M, whose upper triangle it returns. A variable with an infinite diagonal entry is left out, and stays put. */
    double[][] assemble(double[] diagonal) {
        ModelHessian hessian = model.hessian;
        count = 0;
        for (int i = 0; i < model.size; i++) {
            if (diagonal[i] != Double.POSITIVE_INFINITY) {
                free[count++] = i;
            }
        }
        double[][] matrix = factor.matrix();
        for (int k = 0; k < count; k++) {
            double[] source = hessian.rows[free[k]];
            double[] row = matrix[k];
            for (int j = k; j < count; j++) {
                row[j] = source[free[j]];
            }
            row[k] += diagonal[free[k]] + hessian.roundingShifts[free[k]] + hessian.convexifyingShift;
        }
        return matrix;
    }

    /** Factors what was assembled. */
    void factor() {
        factor.factor(count);
        for (int group = 0; group < model.equalities; group++) {
            for (int k = 0; k < count; k++) {
                inverseTimesQ[group][k] = model.groups[free[k]] == group ? model.q[free[k]] : 0;
            }
            factor.solve(inverseTimesQ[group]);
            System.arraycopy(groupSums(inverseTimesQ[group]), 0, schur.matrix()[group], 0, model.equalities);
        }
        schur.factor(model.equalities);
    }

    /** Writes the step that solves the equations and brings {@code from} onto {@code qᵀd = 0}. */
    void solve(double[] rightSide, double[] from, double[] step) {
        double[] excess = new double[model.equalities + 1];
        for (int i = 0; i < model.size; i++) {
            excess[model.groups[i]] += model.q[i] * from[i];
        }
        for (int k = 0; k < count; k++) {
            packed[k] = rightSide[free[k]];
        }
        factor.solve(packed);
        Arrays.fill(multipliers, 0);
        // Where M is nearly singular the first correction cancels most of the step, and the second its rounding.
        for (int pass = 0; pass < 2; pass++) {
            double[] change = groupSums(packed);
            Vectors.addScaled(change, 1, excess);
            schur.solve(change);
            for (int group = 0; group < model.equalities; group++) {
                multipliers[group] -= change[group];
                Vectors.addScaled(packed, -change[group], inverseTimesQ[group]);
            }
        }
        Arrays.fill(step, 0);
        for (int k = 0; k < count; k++) {
            step[free[k]] = packed[k];
        }
    }

    private double[] groupSums(double[] values) {
        double[] sums = new double[model.equalities + 1];
        for (int k = 0; k < count; k++) {
            sums[model.groups[free[k]]] += model.q[free[k]] * values[k];
        }
        return sums;
    }
}
