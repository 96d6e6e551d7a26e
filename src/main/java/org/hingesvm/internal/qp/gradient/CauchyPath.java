package org.hingesvm.internal.qp.gradient;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.Vectors;

/** Searches the piecewise linear path {@code P(x − tg)} in a box, one segment at a time. */
public final class CauchyPath {
    private final Run run;
    private final Iterate point;
    /** The t at which each variable meets its bound. */
    private final double[] breakpoints;

    private final int[] order;
    private final double[] direction;
    private final double[] product;
    private final double[] gradient;
    private final double[] column;

    public CauchyPath(Run run) {
        this.run = run;
        this.point = run.point;
        int size = point.x.length;
        breakpoints = new double[size];
        order = new int[size];
        direction = new double[size];
        product = new double[size];
        gradient = new double[size];
        column = new double[size];
    }

    public void moveToFirstMinimizer() {
        double length = firstMinimizer(sortBreakpoints());
        run.monitor.countIteration();
        if (run.monitor.hasStopped()) {
            return;
        }
        point.proposeDescent(point.gradient, Iterate.safeLength(length * FaceSolver.JUST_BEYOND));
        if (point.slope < 0 && run.measureStep() && run.change(1) < 0) {
            run.take(1);
        } else {
            run.monitor.noteIdleStep();
        }
    }

    /** Lists the variables that can move, by their breakpoints, and returns how many they are. */
    private int sortBreakpoints() {
        int count = 0;
        for (int i = 0; i < direction.length; i++) {
            double descent = -point.gradient[i];
            breakpoints[i] = ((descent > 0 ? run.set.upper[i] : run.set.lower[i]) - point.x[i]) / descent;
            direction[i] = breakpoints[i] > 0 ? descent : 0;
            if (direction[i] != 0) {
                order[count++] = i;
            }
        }
        IntArrays.quickSort(order, 0, count, (a, b) -> Double.compare(breakpoints[a], breakpoints[b]));
        return count;
    }

    private double firstMinimizer(int moving) {
        System.arraycopy(point.gradient, 0, gradient, 0, gradient.length);
        run.multiply(direction, product);
        double reached = 0;
        for (int k = 0; k < moving && run.monitor.allowsIteration(); k++) {
            double slope = Vectors.dot(gradient, direction);
            double curvature = Vectors.dot(direction, product);
            double segment = breakpoints[order[k]] - reached;
            if (!(slope < 0)) {
                break;
            }
            if (Double.isInfinite(segment)) {
                boolean bounded = run.admits(direction, Vectors.dot(direction, direction), slope, curvature);
                return bounded && curvature > 0 ? reached - slope / curvature : reached;
            }
            if (-slope < curvature * segment) {
                return reached - slope / curvature;
            }
            reached = breakpoints[order[k]];
            turnAt(order[k], segment);
        }
        return reached;
    }

    private void turnAt(int variable, double segment) {
        Vectors.addScaled(gradient, segment, product);
        run.column(variable, column);
        Vectors.addScaled(product, -direction[variable], column);
        direction[variable] = 0;
    }
}
