package org.hingesvm.qp;

import java.util.Arrays;

/**
 * Minimises over the free variables, within the equalities but blind to the bounds, by conjugate
 * gradients or by SDC. It can pause, and resume from the point that its displacement leads to.
 *
 * <p>Residuals are projected onto {@code qᵀd = 0}, which gives the iterates of the paper's
 * Householder reduction and extends to several equalities.
 */
final class FaceSolver {
    private static final int MAX_STEPS = 50;
    private static final int CAUCHY_STEPS = 6;
    private static final int YUAN_STEPS = 4;

    final IndexSet face;
    /** The move that the last call of {@link #advance} found; zero outside the face. */
    final double[] displacement;

    private final Run run;
    private final boolean conjugate;
    private final double[] residual;
    private final double[] direction;
    private final double[] product;
    private double residualSquares;
    private double negligibleSquares;
    private boolean flat;
    private int steps;
    private double lastCauchy;
    private double lastSquares;
    private double yuanLength;

    FaceSolver(Run run, boolean conjugate) {
        this.run = run;
        this.conjugate = conjugate;
        int size = run.set.size();
        face = new IndexSet(run.set);
        displacement = new double[size];
        residual = new double[size];
        direction = new double[size];
        product = new double[size];
    }

    /** Starts afresh on the face of the current point. */
    void restart() {
        face.selectFree(run.point.x);
        Arrays.fill(residual, 0);
        Vectors.addScaled(residual, -1, run.point.gradient);
        face.clearOthers(residual);
        // The first pass cancels a large multiplier, and the one in updateDirection() its rounding error.
        face.projectOntoEqualities(residual);
        Arrays.fill(direction, 0);
        residualSquares = Double.POSITIVE_INFINITY;
        updateDirection();
        negligibleSquares = Vectors.EPSILON * Vectors.EPSILON * residualSquares;
        steps = 0;
    }

    /** Whether the face holds a direction of descent that is worth a step. */
    boolean canAdvance() {
        return residualSquares > negligibleSquares;
    }

    /** Whether the last call of {@link #advance} ended at a direction without positive curvature. */
    boolean metFlatDirection() {
        return flat;
    }

    /**
     * Iterates until a step gains at most a fraction of the best gain. Returns false if the very first
     * direction has no positive curvature; the displacement is then that direction.
     */
    boolean advance(double smallGain) {
        Arrays.fill(displacement, 0);
        double bestGain = 0;
        for (int taken = 0; taken < MAX_STEPS; taken++) {
            run.monitor.countIteration();
            run.multiply(direction, face, product);
            double curvature = Vectors.dot(direction, product);
            flat = run.isFlatOrConcave(direction, curvature) || !Double.isFinite(curvature);
            if (flat) {
                if (taken == 0) {
                    System.arraycopy(direction, 0, displacement, 0, direction.length);
                }
                return taken > 0;
            }
            double length = chooseLength(residualSquares / curvature);
            double gain = length * (residualSquares - length * curvature / 2);
            step(length);
            if (gain <= smallGain * bestGain || !canAdvance() || !run.monitor.allowsIteration()) {
                break;
            }
            bestGain = Math.max(bestGain, gain);
        }
        return true;
    }

    /** CG takes the exact length. SDC takes it six times, and then one Yuan length four times. */
    private double chooseLength(double cauchy) {
        if (conjugate) {
            return cauchy;
        }
        int phase = steps++ % (CAUCHY_STEPS + YUAN_STEPS);
        if (phase == CAUCHY_STEPS) {
            double difference = 1 / lastCauchy - 1 / cauchy;
            double coupling = 4 * residualSquares / (lastCauchy * lastCauchy * lastSquares);
            yuanLength = 2 / (1 / lastCauchy + 1 / cauchy + Math.sqrt(difference * difference + coupling));
        }
        lastCauchy = cauchy;
        lastSquares = residualSquares;
        // Beyond twice the exact length a step would go uphill.
        return phase < CAUCHY_STEPS ? cauchy : Math.min(yuanLength, 2 * cauchy);
    }

    private void step(double length) {
        Vectors.addScaled(displacement, length, direction);
        Vectors.addScaled(residual, -length, product);
        updateDirection();
    }

    private void updateDirection() {
        face.projectOntoEqualities(residual);
        double squares = Vectors.dot(residual, residual);
        double beta = conjugate ? squares / residualSquares : 0;
        residualSquares = squares;
        Vectors.blend(direction, beta, residual);
    }
}
