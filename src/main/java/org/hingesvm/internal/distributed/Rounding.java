package org.hingesvm.internal.distributed;

import org.hingesvm.internal.dual.RoundingError;

/**
 * The sizes of a {@link RoundingError}, for choosing tolerances and reporting a gap. The verdict is the monitor's.
 *
 * @param floor the error of a gradient that is computed from scratch
 * @param drift what updating it has added
 */
record Rounding(double floor, double drift) {
    private static final double UNIT = 0x1p-53 + 0x1p-64;

    static Rounding of(RoundingError error) {
        double norms = Math.abs(error.norm()) + Math.sqrt(Math.abs(error.squaredNorm()));
        return new Rounding(
                UNIT * (error.maxLinear() + error.maxMagnitude() * norms),
                UNIT * error.maxMagnitude() * error.pathLength());
    }

    double total() {
        return floor + drift;
    }

    /** The gap to aim for. */
    double target(double tolerance) {
        return Math.max(tolerance - floor - Math.min(drift, tolerance / 4), floor);
    }

    boolean hasDrifted(double tolerance) {
        return drift > tolerance / 8;
    }
}
