package org.hingesvm.internal.qp.dense;

import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Optimality;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.Vectors;

/** Keeps a run on the best point so far, for methods whose own iterates are neither feasible nor monotone. */
public final class Incumbent {
    private static final double NOTABLE_FRACTION = 0.9;

    private final Run run;
    private final Iterate point;
    private final double startObjective;
    private double gap;
    private double gain;

    public Incumbent(Run run) {
        this.run = run;
        point = run.point;
        startObjective = point.objective;
        gap = Optimality.kktGap(run.set, point.x, point.gradient);
    }

    /** The KKT gap of the best point. */
    public double gap() {
        return gap;
    }

    /** By how much the objective has fallen since the start. */
    public double gain() {
        return gain;
    }

    /** Moves to the nearest feasible point if that is better, and returns whether it was better by more than rounding. */
    public boolean offer(double[] candidate) {
        double[] oldX = point.x.clone();
        double[] oldGradient = point.gradient.clone();
        double oldObjective = point.objective;
        double oldMove = point.lastMove;
        run.jumpTo(candidate);

        // The difference of the two objectives would drown in their size.
        double[] travel = point.x.clone();
        Vectors.addScaled(travel, -1, oldX);
        double change = (Vectors.dot(travel, oldGradient) + Vectors.dot(travel, point.gradient)) / 2;
        double noise = roundingOfChange(oldX) + run.rayProbe.roundingOfSlope(travel);
        run.rayProbe.checkMove(travel);
        double newGap = Optimality.kktGap(run.set, point.x, point.gradient);
        boolean ends = newGap <= run.monitor.sufficientGap() && point.objective <= startObjective;
        boolean notable = ends || change < -noise || (change <= noise && newGap < NOTABLE_FRACTION * gap);
        if (Double.isFinite(change) && (notable || (change <= noise && newGap < gap))) {
            gap = newGap;
            gain -= change;
            return notable;
        }
        System.arraycopy(oldX, 0, point.x, 0, oldX.length);
        System.arraycopy(oldGradient, 0, point.gradient, 0, oldX.length);
        point.objective = oldObjective;
        point.lastMove = oldMove;
        return false;
    }

    /** Each variable that moved is off its equality by a rounding error, which the gradient turns into a change. */
    private double roundingOfChange(double[] oldX) {
        double sum = 0;
        for (int i = 0; i < oldX.length; i++) {
            if (oldX[i] != point.x[i]) {
                sum += (Math.abs(oldX[i]) + Math.abs(point.x[i]))
                        * (Math.abs(point.gradient[i]) + Math.abs(run.linear[i]));
            }
        }
        return 4 * Vectors.EPSILON * sum;
    }
}
