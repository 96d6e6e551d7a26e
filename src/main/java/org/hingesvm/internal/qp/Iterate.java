package org.hingesvm.internal.qp;

import java.util.Arrays;

/** A feasible point with its gradient, and a proposed step from it. It knows no Hessian. */
public final class Iterate {
    /** At 16 digits a pass, enough for any double. */
    private static final int MAX_RESTORING_PASSES = 40;

    public final FeasibleSet set;
    public final double[] x;
    public final double[] gradient;
    /** Where the proposed step ends. An entry on a bound equals it. */
    final double[] trial;
    /** {@code trial − x}. It keeps its value when the point moves. */
    public final double[] step;

    public double objective;
    /** The objective's derivative along the step. */
    public double slope;
    /** The step's squared length. */
    public double stepSquares;
    /** The length of the last move. */
    public double lastMove = Double.POSITIVE_INFINITY;

    long projections;

    private final Projector projector;
    private final double[] descent;
    private boolean descentIsCurrent;

    public Iterate(FeasibleSet set, double[] x) {
        this.set = set;
        this.x = x;
        gradient = new double[x.length];
        trial = new double[x.length];
        step = new double[x.length];
        descent = new double[x.length];
        projector = new Projector(set, x);
    }

    /** Keeps a step length away from overflow and underflow, and otherwise assumes no scale. */
    public static double safeLength(double length) {
        return length > 1e-100 ? Math.min(length, 1e100) : 1e-100;
    }

    /** Proposes the step to {@code P(x − length · g)}, where g is the gradient or stands in for it. */
    public void proposeDescent(double[] g, double length) {
        beginProposal();
        for (int group = 0; group <= set.equalities(); group++) {
            projector.descend(group, g, length, false);
            record(group);
        }
    }

    /** Proposes the step to {@code x + length · direction}, projected without leaving the face. */
    public void proposeWithin(IndexSet face, double[] direction, double length) {
        beginProposal();
        for (int group = 0; group <= set.equalities(); group++) {
            projector.multipliers[group] = face.componentAlongEquality(group, gradient);
            projector.follow(face, group, direction, length, 0);
            record(group);
        }
    }

    /** Moves by a fraction of the proposed step. The caller brings the gradient and objective along. */
    public void move(double fraction) {
        locate(fraction, x);
        lastMove = fraction * Math.sqrt(stepSquares);
        descentIsCurrent = false;
    }

    /** Writes the point that a fraction of the proposed step leads to. */
    public void locate(double fraction, double[] target) {
        if (fraction == 1) {
            System.arraycopy(trial, 0, target, 0, x.length);
        } else {
            for (int i = 0; i < x.length; i++) {
                target[i] = Vectors.clamp(x[i] + fraction * step[i], set.lower[i], set.upper[i]);
            }
        }
    }

    /** Whether the proposed step would put a variable on a bound or take one off. */
    public boolean stepChangesFace() {
        for (int i = 0; i < x.length; i++) {
            if (step[i] != 0 && !(set.isFree(i, x[i]) && set.isFree(i, trial[i]))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Moves a point that is outside the set, or has drifted off an equality, back in. Variables
     * leave their bounds only if the free ones cannot close the residual. The caller recomputes
     * the gradient.
     */
    public void restoreFeasibility() {
        descentIsCurrent = false;
        for (int i = 0; i < x.length; i++) {
            x[i] = Vectors.clamp(x[i], set.lower[i], set.upper[i]);
        }
        // A long move leaves rounding errors of its own size, which the next pass removes.
        for (int pass = 0; pass < MAX_RESTORING_PASSES && set.missesAnEquality(x); pass++) {
            closeResiduals(IndexSet.where(set, i -> set.isFree(i, x[i])));
            closeResiduals(IndexSet.where(set, i -> true));
        }
    }

    private void closeResiduals(IndexSet indices) {
        for (int group = 0; group < set.equalities(); group++) {
            double residual = set.residualBeyondRounding(group, x);
            if (residual != 0) {
                projector.follow(indices, group, x, 0, residual);
                projector.writeDestinations(group, x);
            }
        }
    }

    /** Returns {@code −g} projected onto the feasible directions, ∇_Ω f, in an array to read only. */
    public double[] steepestDescent() {
        if (!descentIsCurrent) {
            projections++;
            Arrays.fill(descent, 0);
            for (int group = 0; group <= set.equalities(); group++) {
                projector.descend(group, gradient, 1, true);
                projector.writeSteps(group, descent);
            }
            descentIsCurrent = true;
        }
        return descent;
    }

    private void beginProposal() {
        projections++;
        slope = 0;
        stepSquares = 0;
        System.arraycopy(x, 0, trial, 0, x.length);
    }

    /** Adds one group's projection to the proposed step. */
    private void record(int group) {
        projector.writeDestinations(group, trial);
        double rho = projector.multipliers[group];
        double groupSlope = 0;
        double groupSquares = 0;
        int end = set.end(group);
        for (int i = set.start(group); i < end; i++) {
            double change = trial[i] - x[i];
            step[i] = change;
            groupSlope += (gradient[i] - rho * set.q[i]) * change;
            groupSquares += change * change;
        }
        slope += groupSlope;
        stepSquares += groupSquares;
    }
}
