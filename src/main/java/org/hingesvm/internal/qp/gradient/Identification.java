package org.hingesvm.internal.qp.gradient;

import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.Vectors;

/** P2GP's first phase: monotone gradient projection with ABBmin lengths, until the face settles. */
public final class Identification {
    static final double SUFFICIENT_DECREASE = 1e-4;
    static final int MAX_TRIALS = 60;

    private static final int MIN_STEPS = 5;
    private static final int MAX_STEPS = 50;
    private static final double SMALL_GAIN = 0.1;

    private final Run run;
    private final Iterate point;
    private double length;
    private boolean faceChanged;

    public Identification(Run run) {
        this.run = run;
        this.point = run.point;
    }

    /** Steps until the active set repeats or the gains become small. */
    public void identifyFace() {
        StepRule rule = new StepRule.AbbMin(0.2, 1, 1);
        length = run.cauchyLength(1);
        double bestGain = 0;
        for (int steps = 1; steps <= MAX_STEPS; steps++) {
            double gain = step(rule);
            boolean settled = !faceChanged || gain <= SMALL_GAIN * bestGain;
            if (run.finished() || (steps >= MIN_STEPS && settled)) {
                return;
            }
            bestGain = Math.max(bestGain, gain);
        }
    }

    /** Steps until the run ends, with a threshold that adapts: the method PABBmin. */
    public void runToEnd() {
        StepRule rule = new StepRule.AbbMin(0.5, 0.9, 1.1);
        length = run.cauchyLength(1);
        while (!run.finished()) {
            step(rule);
        }
    }

    /** Searches along the projection arc, moves, and returns the fall in the objective. */
    private double step(StepRule rule) {
        run.monitor.countIteration();
        faceChanged = false;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            point.proposeDescent(point.gradient, length);
            if (!(point.slope < 0) || !run.measureStep()) {
                break;
            }
            if (run.change(1) <= SUFFICIENT_DECREASE * point.slope) {
                faceChanged = point.stepChangesFace();
                run.take(1);
                chooseLength(rule);
                return -run.change(1);
            }
            // A length far beyond the bounds gives the same step many times over: skip those.
            double unclippedLength = point.stepSquares / -point.slope;
            length = Iterate.safeLength(Math.min(length, 100 * unclippedLength) * shortening(run));
        }
        run.monitor.noteIdleStep();
        length = Iterate.safeLength(length * StepRule.GROWTH_WHEN_IDLE);
        return 0;
    }

    /** The factor for a rejected step, by quadratic interpolation. */
    static double shortening(Run run) {
        return Vectors.clamp(-run.point.slope / run.stepCurvature, 0.01, 0.5);
    }

    private void chooseLength(StepRule rule) {
        length = Iterate.safeLength(
                run.stepCurvature > 0
                        ? rule.next(point.stepSquares, run.stepCurvature, Vectors.dot(run.stepProduct, run.stepProduct))
                        : length * StepRule.GROWTH_WITHOUT_CURVATURE);
    }
}
