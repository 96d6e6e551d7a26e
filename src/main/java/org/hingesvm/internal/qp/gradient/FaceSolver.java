package org.hingesvm.internal.qp.gradient;

import java.util.Arrays;
import org.hingesvm.internal.qp.IndexSet;
import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.Vectors;

/**
 * Minimises over the free variables, within the equalities but blind to the bounds, by conjugate
 * gradients or by SDC. It can pause, and resume from the point that its displacement leads to.
 *
 * <p>Residuals are projected onto {@code qᵀd = 0}, which gives the iterates of the paper's
 * Householder reduction and extends to several equalities.
 */
public final class FaceSolver {
    public enum Outcome {
        /** The whole displacement fitted, so the face solver can resume. */
        SAME_FACE,
        /** The search ended elsewhere, as a rule on more bounds. */
        SMALLER_FACE,
        /** The point did not move. */
        STUCK
    }

    /** Overshoots a bound by rounding, so that the projection lands exactly on it. */
    static final double JUST_BEYOND = 1 + 8 * Vectors.EPSILON;

    private static final int MAX_STEPS = 50;
    private static final int CAUCHY_STEPS = 6;
    private static final int YUAN_STEPS = 4;

    private final IndexSet face;
    /** The move that the last call of {@link #advance} found; zero outside the face. */
    private final double[] displacement;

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

    public FaceSolver(Run run, boolean conjugate) {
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
    public void restart() {
        face.select(i -> run.set.isFree(i, run.point.x[i]));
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
    public boolean canAdvance() {
        return residualSquares > negligibleSquares;
    }

    /** Whether the last call of {@link #advance} ended at a direction without positive curvature. */
    public boolean metFlatDirection() {
        return flat;
    }

    /** Iterates on the face, then moves the point by a projected search along the displacement. */
    public Outcome minimize(double smallGain) {
        Iterate point = run.point;
        boolean convex = advance(smallGain);
        double length = convex ? 1 : lengthToBound();
        if (Double.isInfinite(length)) {
            length = run.lengthAcrossBox(displacement);
        }
        for (int trial = 0; trial < Identification.MAX_TRIALS; trial++) {
            point.proposeWithin(face, displacement, length);
            boolean downhill = point.slope < 0;
            if (downhill && !run.measureStep()) {
                break;
            }
            if (downhill && run.change(1) <= Identification.SUFFICIENT_DECREASE * point.slope) {
                boolean resumable = convex && length == 1 && !point.stepChangesFace();
                run.take(1);
                return resumable ? Outcome.SAME_FACE : Outcome.SMALLER_FACE;
            }
            // Up to the nearest bound the objective falls in exact arithmetic, so only rounding fails there.
            double nearestBound = lengthToBound();
            if (length <= nearestBound) {
                break;
            }
            length = Math.max(nearestBound, length * (downhill ? Identification.shortening(run) : 0.1));
        }
        return Outcome.STUCK;
    }

    private double lengthToBound() {
        return JUST_BEYOND * run.set.distanceToBound(run.point.x, displacement);
    }

    /**
     * Iterates until a step gains at most a fraction of the best gain. Returns false if the very first
     * direction has no positive curvature; the displacement is then that direction.
     */
    private boolean advance(double smallGain) {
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
            Vectors.addScaled(displacement, length, direction);
            Vectors.addScaled(residual, -length, product);
            updateDirection();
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

    private void updateDirection() {
        face.projectOntoEqualities(residual);
        double squares = Vectors.dot(residual, residual);
        double beta = conjugate ? squares / residualSquares : 0;
        residualSquares = squares;
        Vectors.blend(direction, beta, residual);
    }
}
