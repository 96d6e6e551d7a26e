package org.hingesvm.internal.qp;

import java.util.Arrays;
import org.hingesvm.internal.qp.Result.Status;

/**
 * Decides where to look for a {@link Ray} that proves a problem unbounded: along a step that seems flat, and along the whole
 * travel of a run that keeps growing or has stalled. Such a run may zigzag for ever without any one step being flat, but
 * its travel consists of a flat part and a bounded one, and conjugate gradients remove the bounded part.
 */
public final class RayProbe {
    private static final long FIRST_CHECK = 500;
    private static final double SUSPICIOUS_GROWTH = 1.5;
    /** A direction is examined if its Rayleigh quotient is below this fraction of the Hessian's norm. */
    private static final double SUSPICIOUS_CURVATURE = 16 * Vectors.EPSILON;

    /** A round of conjugate gradients takes at most one step for so many iterations of the run. */
    private static final int ITERATIONS_PER_STEP = 10;

    private static final int ROUNDS = 3;

    private final Run run;
    private final double[] start;
    private final boolean bounded;
    private double hessianNorm = Double.NaN;
    private long nextCheck = FIRST_CHECK;
    private double lastNorm;
    private double trustedNorm;

    RayProbe(Run run, double[] start) {
        this.run = run;
        this.start = start;
        bounded = run.set.isBounded();
    }

    /** Examines a direction of search if it seems flat, given {@code dᵀd} and {@code dᵀHd}. */
    void checkDirection(double[] direction, double squares, double curvature) {
        if (!bounded
                && curvature <= SUSPICIOUS_CURVATURE * hessianNorm() * squares
                && run.set.recedesAlong(direction)) {
            checkMove(direction);
        }
    }

    /** Whether a direction that no bound ends has positive curvature, however weak beside that of others. */
    boolean isCurved(double[] direction) {
        return !bounded && run.set.recedesAlong(direction) && !new Ray(run, direction, i -> true).isFlatOrConcave();
    }

    /**
     * Whether the proposed step would carry the point far out on a slope that is only the gradient's rounding. A singular
     * problem offers such steps at its minimum, and each would make the rounding worse.
     */
    boolean stepFollowsRounding() {
        Iterate point = run.point;
        if (bounded || Vectors.maxNorm(point.trial) <= SUSPICIOUS_GROWTH * trustedNorm) {
            return false;
        }
        if (Math.abs(point.slope) < roundingOfSlope(point.step)) {
            return true;
        }
        trustedNorm = Vectors.maxNorm(point.x);
        return false;
    }

    /** The error that the gradient's rounding makes in the slope along a move. It is ignored where bounds limit the harm. */
    public double roundingOfSlope(double[] move) {
        return bounded ? 0 : 4 * Vectors.EPSILON * Vectors.absoluteDot(move, run.productTerms(run.point.x));
    }

    /** Examines a move, and ends the run if it holds a ray of descent. */
    public void checkMove(double[] move) {
        if (!bounded) {
            examine(new Ray(run, move, i -> true), 0);
        }
    }

    /** Examines the travel each time the iterations have doubled, if the point has grown. */
    void checkWhenDue() {
        if (run.monitor.iterations() >= nextCheck) {
            nextCheck = 2 * run.monitor.iterations();
            double norm = Vectors.maxNorm(run.point.x);
            if (norm > SUSPICIOUS_GROWTH * lastNorm) {
                checkTravel();
            }
            lastNorm = norm;
        }
    }

    /** Examines the move from the start to the current point. */
    void checkTravel() {
        if (!bounded) {
            double[] travel = run.point.x.clone();
            Vectors.addScaled(travel, -1, start);
            examine(new Ray(run, travel, i -> true), ROUNDS);
        }
    }

    private void examine(Ray first, int rounds) {
        Ray ray = first;
        for (int round = 0; !ray.anyPart(part -> part.provesUnbounded(run.point.x)); round++) {
            if (round == rounds) {
                return;
            }
            ray = ray.flattened(Math.max(FIRST_CHECK, run.monitor.iterations()) / ITERATIONS_PER_STEP);
        }
        run.monitor.stop(Status.UNBOUNDED);
    }

    private double hessianNorm() {
        if (Double.isNaN(hessianNorm)) {
            // The steps so far may all have been flat, so they give no scale.
            double[] ones = new double[start.length];
            Arrays.fill(ones, 1);
            hessianNorm = Vectors.maxNorm(run.productTerms(ones));
        }
        return hessianNorm;
    }
}
