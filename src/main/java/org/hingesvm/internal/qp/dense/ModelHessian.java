package org.hingesvm.internal.qp.dense;

import org.hingesvm.internal.newton.Cholesky;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.Vectors;

/** The Hessian among some variables with every entry stored, and the least shift that makes it positive definite. */
public final class ModelHessian {
    /** Rounding may cost a semidefinite matrix up to this many times the error of a sum. */
    private static final double MOST_ROUNDING = 4096;

    /** A matrix is singular if a pivot is within this factor of what the shift alone provides. */
    private static final double CLEAR_PIVOT = 100;

    private static final double SHIFT_GROWTH = 4;

    final double[][] rows;
    /** What each diagonal entry needs to outweigh rounding. */
    final double[] roundingShifts;

    final Cholesky cholesky;
    /** The largest entry, in size. */
    public final double scale;
    /** What every diagonal entry needs on top, to outweigh negative curvature. */
    public double convexifyingShift;

    public boolean singular = true;

    ModelHessian(Run run, int[] variables) {
        rows = new double[variables.length][variables.length];
        roundingShifts = new double[variables.length];
        cholesky = new Cholesky(variables.length);
        double[] column = new double[run.set.size()];
        double largest = 0;
        for (int i = 0; i < variables.length; i++) {
            run.column(variables[i], column);
            for (int j = 0; j < variables.length; j++) {
                rows[i][j] = column[variables[j]];
            }
            largest = Math.max(largest, Vectors.maxNorm(rows[i]));
        }
        scale = largest;
    }

    /**
     * Whether the matrix is positive semidefinite up to rounding.
     *
     * @param flatScale stands in for a diagonal entry of zero
     */
    boolean isConvex(double flatScale) {
        for (double margin = 4; margin <= MOST_ROUNDING; margin *= 32) {
            double fraction = margin * Vectors.roundingOfSum(rows.length);
            for (int i = 0; i < rows.length; i++) {
                roundingShifts[i] = fraction * (rows[i][i] > 0 ? rows[i][i] : flatScale);
            }
            if (isDefiniteWith(0)) {
                singular = cholesky.leastPivotRatio() < CLEAR_PIVOT * fraction;
                return true;
            }
        }
        return false;
    }

    /**
     * Finds a shift that makes an indefinite matrix convex along the equalities. Curvature across them is of no
     * account, so it is first raised by multiples of {@code qqᵀ}, which no feasible step feels.
     */
    void convexify(double[] q, int[] groups) {
        double[] largestOfGroup = new double[rows.length == 0 ? 0 : groups[rows.length - 1] + 1];
        for (int i = 0; i < rows.length; i++) {
            largestOfGroup[groups[i]] = Math.max(largestOfGroup[groups[i]], Math.abs(q[i]));
        }
        for (int i = 0; i < rows.length; i++) {
            double unit = largestOfGroup[groups[i]];
            for (int j = 0; j < rows.length && unit > 0; j++) {
                rows[i][j] += groups[i] == groups[j] ? 8 * scale * (q[i] / unit) * (q[j] / unit) : 0;
            }
        }
        // By Gershgorin's theorem the first shift is enough. Bisect its logarithm.
        double enough = 2 * scale * rows.length;
        double tooSmall = Vectors.EPSILON * scale;
        while (enough > SHIFT_GROWTH * tooSmall && Double.isFinite(enough) && tooSmall > 0) {
            double middle = Math.sqrt(enough) * Math.sqrt(tooSmall);
            if (isDefiniteWith(middle)) {
                enough = middle;
            } else {
                tooSmall = middle;
            }
        }
        convexifyingShift = 1.1 * enough;
    }

    private boolean isDefiniteWith(double shift) {
        double[][] matrix = cholesky.matrix();
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], i, matrix[i], i, rows.length - i);
            matrix[i][i] += roundingShifts[i] + shift;
        }
        return cholesky.factorIfDefinite(rows.length);
    }
}
