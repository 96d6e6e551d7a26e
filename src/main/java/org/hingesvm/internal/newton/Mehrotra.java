package org.hingesvm.internal.newton;

import java.util.Arrays;

/**
 * Mehrotra's predictor-corrector iteration for a convex quadratic program with {@code Ax ≥ b}, as in Dalmau Cedeño's
 * notes "Quadratic Programming: Gradient projection and Interior point methods" (2018).
 *
 * <p>Their y is {@code slacks}, λ is {@code multipliers} and r_b is {@code infeasibility}. Eliminating Δy and Δλ from
 * their system (21) leaves {@code H + AᵀWA} with {@code W = Λ/Y}, which is the {@link NewtonSystem}'s to solve. The point
 * starts at 0 and need not be feasible.
 */
public final class Mehrotra {
    /** No convex problem needs this many iterations, unless rounding keeps it from ending. */
    public static final int MAX_ITERATIONS = 200;

    /** τ: the fraction of the way to the boundary that a step may go. */
    private static final double TO_BOUNDARY = 0.995;

    private static final double SHORT_STEP = 0.1;

    private final Inequalities rows;
    private final NewtonSystem system;
    private final double[] x;
    private final double[] slacks;
    private final double[] multipliers;

    private final double[] gradient;
    private final double[] infeasibility;
    private final double[] weights;
    /** The change in each λ that would bring yλ to its target if x's distance from the boundary became y. */
    private final double[] corrections;

    private final double[] rightSide;
    private final double[] step;
    private final double[] slackStep;
    private final double[] multiplierStep;
    private double complementarity;
    private double length;

    /** Starts on the central path's terms: every slack times its multiplier equals {@code product}. */
    public Mehrotra(NewtonSystem system, int size, Inequalities rows, double[] slacks, double product) {
        this.system = system;
        this.rows = rows;
        this.slacks = slacks;
        x = new double[size];
        gradient = new double[size];
        rightSide = new double[size];
        step = new double[size];
        multipliers = new double[slacks.length];
        infeasibility = new double[slacks.length];
        weights = new double[slacks.length];
        corrections = new double[slacks.length];
        slackStep = new double[slacks.length];
        multiplierStep = new double[slacks.length];
        for (int row = 0; row < slacks.length; row++) {
            multipliers[row] = product / slacks[row];
        }
        complementarity = product * slacks.length;
    }

    /** Takes one step. Returns false, having moved nothing, if the numbers have left the range of a double. */
    public boolean iterate() {
        linearize();
        aimAt(0, 0);
        solveForTargets();
        if (slacks.length > 0) {
            double affineLength = Math.min(1, lengthToBoundary());
            double shrinkage = complementarityAfter(affineLength) / complementarity;
            double centering = Math.min(1, shrinkage * shrinkage * shrinkage);
            // After a short predictor step, the product of its parts is far larger than any that the corrector will
            // meet.
            aimAt(centering * complementarity / slacks.length, affineLength < SHORT_STEP ? affineLength : 1);
            solveForTargets();
        }
        return advance(Math.min(1, TO_BOUNDARY * lengthToBoundary()));
    }

    /** The point, to read only. */
    public double[] x() {
        return x;
    }

    /** The last direction of x, to read only. */
    public double[] step() {
        return step;
    }

    /** λ, to read only. */
    public double[] multipliers() {
        return multipliers;
    }

    public double slack(int row) {
        return slacks[row];
    }

    /** {@code yᵀλ}, which at a feasible point bounds the distance from the optimal objective. */
    public double complementarity() {
        return complementarity;
    }

    /** Tapia's indicator, which needs no scale: whether the last step shrank the slack more than its multiplier. */
    public boolean looksActive(int row) {
        return slackStep[row] * multipliers[row] < multiplierStep[row] * slacks[row];
    }

    private void linearize() {
        system.gradient(x, gradient);
        rows.multiply(x, infeasibility);
        weigh(rows.rightSides());
        system.factor(weights);
    }

    private void weigh(double[] rightSides) {
        for (int row = 0; row < slacks.length; row++) {
            infeasibility[row] = (infeasibility[row] - rightSides[row]) - slacks[row];
            weights[row] = multipliers[row] / (slacks[row] + rows.regularization(row) * multipliers[row]);
        }
    }

    /** Aims each yλ at a product, making up for a fraction of the term ΔyΔλ that the last solve left out. */
    private void aimAt(double product, double fraction) {
        for (int row = 0; row < slacks.length; row++) {
            double target = product - fraction * slackStep[row] * multiplierStep[row];
            corrections[row] = weights[row] * (target / multipliers[row] - slacks[row]);
        }
    }

    private void solveForTargets() {
        formRightSide();
        system.solve(rightSide, step);
        rows.multiply(step, slackStep);
        completeStep();
    }

    private void formRightSide() {
        for (int i = 0; i < x.length; i++) {
            rightSide[i] = -gradient[i];
        }
        for (int row = 0; row < slacks.length; row++) {
            multiplierStep[row] = multipliers[row] + corrections[row] - weights[row] * infeasibility[row];
        }
        rows.addTransposed(multiplierStep, rightSide);
    }

    private void completeStep() {
        for (int row = 0; row < slacks.length; row++) {
            double approach = slackStep[row] + infeasibility[row];
            multiplierStep[row] = corrections[row] - weights[row] * approach;
            slackStep[row] = approach + rows.regularization(row) * multiplierStep[row];
        }
    }

    private double lengthToBoundary() {
        return Math.min(lengthToZero(slacks, slackStep), lengthToZero(multipliers, multiplierStep));
    }

    private static double lengthToZero(double[] values, double[] changes) {
        double longest = 2;
        for (int row = 0; row < values.length; row++) {
            if (values[row] + longest * changes[row] < 0) {
                longest = -values[row] / changes[row];
            }
        }
        return longest;
    }

    private double complementarityAfter(double fraction) {
        double sum = 0;
        for (int row = 0; row < slacks.length; row++) {
            sum += (slacks[row] + fraction * slackStep[row]) * (multipliers[row] + fraction * multiplierStep[row]);
        }
        return sum;
    }

    private boolean advance(double fraction) {
        double after = complementarityAfter(fraction);
        if (!Double.isFinite(after + Arrays.stream(step).sum())) {
            return false;
        }
        complementarity = after;
        length = fraction;
        addScaled(x, fraction, step);
        addScaled(slacks, fraction, slackStep);
        addScaled(multipliers, fraction, multiplierStep);
        system.advance(fraction);
        return true;
    }

    /** The fraction of its Newton step that the last iteration took. */
    public double length() {
        return length;
    }

    private static void addScaled(double[] target, double factor, double[] values) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * values[i];
        }
    }
}
