package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.newton.Bounds;
import org.hingesvm.internal.newton.NewtonSystem;

/**
 * The interior point method's equations for {@code H = XXᵀ}, solved in the space of the features.
 *
 * <p>Let V be the {@link BorderedRows}, u be w followed by the offset of each group, and J the identity on w alone. By
 * Woodbury's identity a step needs only {@code (J + VᵀD⁻¹V) Δu = drift + VᵀD⁻¹r}, and then {@code Δx = D⁻¹(r − VΔu)}. Here u is
 * an unknown of its own, and the drift is its distance from what x implies. So rounding in x never reaches the gradient
 * magnified by H, which is what defeats the plain identity on unscaled features.
 */
final class WoodburySystem implements NewtonSystem {
    private final FeatureSpace space;
    private final Bounds bounds;
    /** w at the origin of the steps. */
    private final double[] originWeights;

    private final double[] weights;
    private final double[] unknownsStep;
    private final double[] drift;
    private final double[] gradient;
    private final double[] gradientStep;
    /** D⁻¹. */
    private final double[] compliances;

    WoodburySystem(Design rows, Steps steps, Estimate estimate, Bounds bounds, Resources resources) {
        this.bounds = bounds;
        originWeights = steps.origin.weights;
        weights = estimate.weights().clone();
        space = new FeatureSpace(rows, weights.length, resources);
        unknownsStep = new double[rows.width()];
        drift = new double[rows.width()];
        gradient = new double[rows.size()];
        gradientStep = new double[rows.size()];
        compliances = new double[rows.size()];
        Dense.addScaled(gradient, -1, Gather.doubles(estimate.pressures(), steps.variables));
    }

    @Override
    public void gradient(double[] x, double[] result) {
        Arrays.fill(drift, 0);
        for (int column = 0; column < weights.length; column++) {
            drift[column] = originWeights[column] - weights[column];
        }
        space.addTransposed(x, drift);
        System.arraycopy(gradient, 0, result, 0, result.length);
    }

    @Override
    public void factor(double[] boundWeights) {
        Arrays.fill(compliances, 0);
        bounds.addWeights(boundWeights, compliances);
        for (int row = 0; row < compliances.length; row++) {
            compliances[row] = 1 / compliances[row];
        }
        space.factor(compliances, 0);
    }

    @Override
    public void solve(double[] rightSide, double[] step) {
        Arrays.fill(gradientStep, 0);
        respond(rightSide, step);
        System.arraycopy(drift, 0, unknownsStep, 0, drift.length);
        space.addTransposed(step, unknownsStep);
        space.solve(unknownsStep);
        space.multiply(unknownsStep, gradientStep);
        respond(rightSide, step);
    }

    private void respond(double[] rightSide, double[] step) {
        for (int row = 0; row < step.length; row++) {
            step[row] = compliances[row] * (rightSide[row] - gradientStep[row]);
        }
    }

    @Override
    public void advance(double share) {
        Dense.addScaled(weights, share, unknownsStep);
        Dense.addScaled(gradient, share, gradientStep);
    }
}
