package org.hingesvm.internal.qp.dense;

import java.util.Arrays;
import org.hingesvm.internal.newton.Bounds;
import org.hingesvm.internal.newton.NewtonSystem;
import org.hingesvm.internal.qp.Vectors;

/** The interior point method's equations for a model whose inequalities are its bounds, then some dense rows. */
public final class DenseNewtonSystem implements NewtonSystem {
    private final LocalModel model;
    private final Bounds bounds;
    private final double[][] rows;
    private final KktSystem equations;
    private final double[] multipliers;
    private final double[] diagonal;
    private final double[] point;

    public DenseNewtonSystem(LocalModel model, Bounds bounds, double[][] rows) {
        this.model = model;
        this.bounds = bounds;
        this.rows = rows;
        equations = new KktSystem(model);
        multipliers = new double[model.equalities + 1];
        diagonal = new double[model.size];
        point = new double[model.size];
    }

    @Override
    public void gradient(double[] x, double[] result) {
        System.arraycopy(x, 0, point, 0, x.length);
        model.gradientAt(x, result);
        Arrays.setAll(result, i -> result[i] - multipliers[model.groups[i]] * model.q[i]);
    }

    @Override
    public void factor(double[] weights) {
        Arrays.fill(diagonal, 0);
        bounds.addWeights(weights, diagonal);
        double[][] matrix = equations.assemble(diagonal);
        for (int k = 0; k < rows.length; k++) {
            for (int i = 0; i < model.size; i++) {
                if (rows[k][i] != 0) {
                    Vectors.addScaled(matrix[i], weights[bounds.count() + k] * rows[k][i], rows[k]);
                }
            }
        }
        for (int i = 0; i < model.size && rows.length > 0; i++) {
            matrix[i][i] *= 1 + 4 * Vectors.roundingOfSum(model.size + rows.length);
        }
        equations.factor();
    }

    @Override
    public void solve(double[] rightSide, double[] step) {
        equations.solve(rightSide, point, step);
    }

    @Override
    public void advance(double fraction) {
        Vectors.addScaled(multipliers, fraction, equations.multipliers);
    }
}
