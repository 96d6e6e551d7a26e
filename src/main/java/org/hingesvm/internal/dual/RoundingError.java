package org.hingesvm.internal.dual;

import java.io.Serializable;

/**
 * Estimates the rounding error in the gradient, so that a gap is believed only when it stands clear of it. Each
 * coefficient is weighted by the magnitude of its row, since a kernel value is at most about the product of two of those.
 *
 * @param norm the 1-norm of the weighted coefficients
 * @param squaredNorm their squared 2-norm, times the square of the kernel's error growth
 * @param pathLength the summed 1-norms of their changes since the gradient was last computed from scratch
 * @param maxMagnitude the largest magnitude of a row that has had a coefficient since then
 * @param maxLinear the largest absolute value in the linear term
 */
public record RoundingError(double norm, double squaredNorm, double pathLength, double maxMagnitude, double maxLinear)
        implements Serializable {
    /** For a method that only approaches the optimum, and leaves the final check to another. */
    public static final RoundingError NONE = new RoundingError(0, 0, 0, 0, 0);

    /** A unit of rounding, and the largest value that a skipped tile can hold. */
    private static final double UNIT = 0x1p-53 + 0x1p-64;

    /** The error of a gradient that is computed from scratch. No solver can get below it. */
    double floor() {
        return UNIT * (maxLinear + maxMagnitude * (Math.abs(norm) + Math.sqrt(Math.abs(squaredNorm))));
    }

    /** The further error that updating the gradient has added. */
    double drift() {
        return UNIT * maxMagnitude * pathLength;
    }

    public double total() {
        return floor() + drift();
    }

    RoundingError plus(RoundingError other) {
        return new RoundingError(
                norm + other.norm,
                squaredNorm + other.squaredNorm,
                pathLength + other.pathLength,
                Math.max(maxMagnitude, other.maxMagnitude),
                Math.max(maxLinear, other.maxLinear));
    }
}
