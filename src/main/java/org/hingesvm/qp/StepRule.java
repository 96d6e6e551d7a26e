package org.hingesvm.qp;

/**
 * Chooses the length of the next gradient step from the last step {@code s} and the change {@code y}
 * that it made in the gradient. The Barzilai–Borwein lengths are BB1 = sᵀs/sᵀy, the long one, and
 * BB2 = sᵀy/yᵀy, the short one. An instance remembers the steps of one run.
 */
interface StepRule {
    /** How much longer to try after a step that met no positive curvature. */
    double GROWTH_WITHOUT_CURVATURE = 10;

    /** How much longer to try after a step too short to change the point. */
    double GROWTH_WHEN_IDLE = 1000;

    /** Returns the next length, given sᵀs, sᵀy and yᵀy, all positive. */
    double next(double ss, double sy, double yy);

    /** Keeps a length away from overflow and underflow, and otherwise assumes no scale. */
    static double bounded(double length) {
        return length > 1e-100 ? Math.min(length, 1e100) : 1e-100;
    }
}
