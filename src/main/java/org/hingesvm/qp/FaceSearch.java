package org.hingesvm.qp;

/** Moves the point along a face solver's displacement, projecting within the face. */
final class FaceSearch {
    enum Outcome {
        /** The whole displacement fitted, so the face solver can resume. */
        SAME_FACE,
        /** The search ended elsewhere, as a rule on more bounds. */
        SMALLER_FACE,
        /** The point did not move. */
        STUCK
    }

    /** Overshoots a bound by rounding, so that the projection lands exactly on it. */
    static final double JUST_BEYOND = 1 + 8 * Vectors.EPSILON;

    private FaceSearch() {}

    /** Lets the solver advance, then searches along what it found. */
    static Outcome minimize(Run run, FaceSolver solver, double smallGain) {
        Iterate point = run.point;
        boolean convex = solver.advance(smallGain);
        double length = convex ? 1 : lengthToBound(run, solver.displacement);
        if (Double.isInfinite(length)) {
            length = run.lengthAcrossBox(solver.displacement);
        }
        for (int trial = 0; trial < Identification.MAX_TRIALS; trial++) {
            point.proposeWithin(solver.face, solver.displacement, length);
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
            double nearestBound = lengthToBound(run, solver.displacement);
            if (length <= nearestBound) {
                break;
            }
            length = Math.max(nearestBound, length * (downhill ? Identification.shortening(run) : 0.1));
        }
        return Outcome.STUCK;
    }

    private static double lengthToBound(Run run, double[] direction) {
        return JUST_BEYOND * run.set.distanceToBound(run.point.x, direction);
    }
}
