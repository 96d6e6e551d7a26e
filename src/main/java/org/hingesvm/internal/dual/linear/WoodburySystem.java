package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.newton.Bounds;
import org.hingesvm.internal.newton.NewtonSystem;

/**
 * The interior point method's equations for {@code H = XXᵀ}, solved in the space of the features.
 *
 * <p>Let V be the {@link BorderedRows}, u be w followed by each group's multiplier, and J the identity on w alone. By
 * Woodbury's identity a step needs only {@code (J + VᵀD⁻¹V) Δu = residual + VᵀD⁻¹r}, and then {@code Δx = D⁻¹(r − VΔu)}.
 * Here u is an unknown of its own, and the residual is its distance from what x implies. So rounding in x never reaches
 * the gradient magnified by H, which is what defeats the plain identity on unscaled features.
 */
final class WoodburySystem implements NewtonSystem {
    private final RowParts parts;
    private final NormalEquations equations;
    private final Bounds bounds;
    /** w at the origin of the steps. */
    private final double[] originWeights;

    private final double[] weights;
    private final double[] unknownsStep;
    private final double[] residual;
    private final double[] gradient;
    private final double[] gradientStep;
    private final double[] inverseDiagonal;

    WoodburySystem(Design rows, StepBounds steps, Estimate estimate, Bounds bounds, Resources resources) {
        this.bounds = bounds;
        originWeights = steps.origin.weights();
        weights = estimate.weights().clone();
        parts = new RowParts(rows, resources);
        equations = new NormalEquations(parts, weights.length);
        unknownsStep = new double[rows.width()];
        residual = new double[rows.width()];
        gradient = new double[rows.size()];
        gradientStep = new double[rows.size()];
        inverseDiagonal = new double[rows.size()];
        Dense.addScaled(gradient, -1, Gather.doubles(estimate.reducedGradient(), steps.variables));
    }

    @Override
    public void gradient(double[] x, double[] result) {
        Arrays.fill(residual, 0);
        for (int column = 0; column < weights.length; column++) {
            residual[column] = originWeights[column] - weights[column];
        }
        parts.addTransposed(x, residual);
        System.arraycopy(gradient, 0, result, 0, result.length);
    }

    @Override
    public void factor(double[] boundWeights) {
        Arrays.fill(inverseDiagonal, 0);
        bounds.addWeights(boundWeights, inverseDiagonal);
        for (int row = 0; row < inverseDiagonal.length; row++) {
            inverseDiagonal[row] = 1 / inverseDiagonal[row];
        }
        equations.factor(inverseDiagonal, 0);
    }

    @Override
    public void solve(double[] rightSide, double[] step) {
        Arrays.fill(gradientStep, 0);
        backSubstitute(rightSide, step);
        System.arraycopy(residual, 0, unknownsStep, 0, residual.length);
        parts.addTransposed(step, unknownsStep);
        equations.solve(unknownsStep);
        parts.multiply(unknownsStep, gradientStep);
        backSubstitute(rightSide, step);
    }

    private void backSubstitute(double[] rightSide, double[] step) {
        for (int row = 0; row < step.length; row++) {
            step[row] = inverseDiagonal[row] * (rightSide[row] - gradientStep[row]);
        }
    }

    @Override
    public void advance(double length) {
        Dense.addScaled(weights, length, unknownsStep);
        Dense.addScaled(gradient, length, gradientStep);
    }
}
