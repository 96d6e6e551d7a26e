package org.hingesvm.internal.train;

import org.hingesvm.internal.model.Probabilities;

/**
 * Fits P(positive) = 1 / (1 + exp(slope × decision + offset)) by Newton's method with backtracking, after Lin, Lin and
 * Weng, "A note on Platt's probabilistic outputs for support vector machines" (Machine Learning 68, 2007).
 */
public final class PlattSigmoid {
    private static final int MOST_STEPS = 100;
    private static final double GRADIENT_TOLERANCE = 1e-5;
    private static final double RIDGE = 1e-12;
    private static final double SHORTEST_STEP = 1e-10;
    private static final double SUFFICIENT_DECREASE = 1e-4;

    private final double[] decisions;
    private final double[] weights;

    /** Labels pulled in from 0 and 1, so that separable data still has a finite fit. */
    private final double[] softLabels;

    private double slope;
    private double offset;

    /** The targets are ±1. */
    public PlattSigmoid(double[] decisions, double[] targets, double[] weights) {
        this.decisions = decisions;
        this.weights = weights;
        double positives = 0;
        double negatives = 0;
        for (int row = 0; row < targets.length; row++) {
            positives += targets[row] > 0 ? weights[row] : 0;
            negatives += targets[row] > 0 ? 0 : weights[row];
        }
        softLabels = new double[targets.length];
        for (int row = 0; row < targets.length; row++) {
            softLabels[row] = targets[row] > 0 ? (positives + 1) / (positives + 2) : 1 / (negatives + 2);
        }
        offset = StrictMath.log((negatives + 1) / (positives + 1));
        boolean improving = true;
        for (int step = 0; step < MOST_STEPS && improving; step++) {
            improving = newtonStep();
        }
    }

    public double slope() {
        return slope;
    }

    public double offset() {
        return offset;
    }

    private boolean newtonStep() {
        double slopeGradient = 0;
        double offsetGradient = 0;
        double slopeCurvature = RIDGE;
        double offsetCurvature = RIDGE;
        double crossCurvature = 0;
        for (int row = 0; row < decisions.length; row++) {
            double chance = Probabilities.sigmoid(slope * decisions[row] + offset);
            double residual = weights[row] * (softLabels[row] - chance);
            double variance = weights[row] * chance * (1 - chance);
            slopeGradient += residual * decisions[row];
            offsetGradient += residual;
            slopeCurvature += variance * decisions[row] * decisions[row];
            offsetCurvature += variance;
            crossCurvature += variance * decisions[row];
        }
        if (Math.max(Math.abs(slopeGradient), Math.abs(offsetGradient)) < GRADIENT_TOLERANCE) {
            return false;
        }
        double determinant = slopeCurvature * offsetCurvature - crossCurvature * crossCurvature;
        double slopeStep = (crossCurvature * offsetGradient - offsetCurvature * slopeGradient) / determinant;
        double offsetStep = (crossCurvature * slopeGradient - slopeCurvature * offsetGradient) / determinant;
        return backtrack(slopeStep, offsetStep, slopeGradient * slopeStep + offsetGradient * offsetStep);
    }

    private boolean backtrack(double slopeStep, double offsetStep, double rate) {
        double before = loss(slope, offset);
        for (double length = 1; length >= SHORTEST_STEP; length /= 2) {
            double after = loss(slope + length * slopeStep, offset + length * offsetStep);
            if (after < before + SUFFICIENT_DECREASE * length * rate) {
                slope += length * slopeStep;
                offset += length * offsetStep;
                return true;
            }
        }
        return false;
    }

    /** The cross-entropy, in a form that cannot overflow. */
    private double loss(double atSlope, double atOffset) {
        double sum = 0;
        for (int row = 0; row < decisions.length; row++) {
            double z = atSlope * decisions[row] + atOffset;
            double linear = (z >= 0 ? softLabels[row] : softLabels[row] - 1) * z;
            sum += weights[row] * (linear + StrictMath.log1p(StrictMath.exp(-Math.abs(z))));
        }
        return sum;
    }
}
