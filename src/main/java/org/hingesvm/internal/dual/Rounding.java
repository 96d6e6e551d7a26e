package org.hingesvm.internal.dual;

import java.io.Serializable;

/**
 * Estimates the rounding error in the gradient, so that a gap is believed only when it stands clear of it. Each
 * coefficient is weighed by the size of its row, since a kernel value is at most about the product of two sizes.
 *
 * @param mass the sum of the weighed coefficients' sizes
 * @param squaredMass the sum of their squares, times the square of the kernel's error growth
 * @param travel the mass of every move since the gradient was last computed from nothing
 * @param largestSize the largest size of a row that has had a coefficient since then
 * @param largestTarget the largest size of the linear term, from which the products are subtracted
 */
public record Rounding(double mass, double squaredMass, double travel, double largestSize, double largestTarget)
        implements Serializable {
    private static final double UNIT = 0x1p-53;

    /** The error of a gradient that is computed from nothing. No solver can get below it. */
    public double floor() {
        return UNIT * (largestTarget + largestSize * (Math.abs(mass) + Math.sqrt(Math.abs(squaredMass))));
    }

    /** The further error that updating the gradient has added. */
    public double drift() {
        return UNIT * largestSize * travel;
    }

    Rounding plus(Rounding other) {
        return new Rounding(
                mass + other.mass,
                squaredMass + other.squaredMass,
                travel + other.travel,
                Math.max(largestSize, other.largestSize),
                Math.max(largestTarget, other.largestTarget));
    }
}
