package org.hingesvm.internal.io.text;

/**
 * Rounds {@code digits × 10^power} to the nearest double without big numbers, or declines. The exact
 * case is Clinger's (1990), and the wide product follows the idea of Eisel and Lemire (2021).
 */
final class Decimals {
    private static final int LARGEST_EXACT_POWER = 22;

    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final int SPARE_BITS = 11;
    private static final int HALF = 1 << (SPARE_BITS - 1);
    private static final int PRODUCT_ERROR = 4;

    private Decimals() {}

    static double exactPower(int power) {
        return EXACT_POWERS[power];
    }

    /** The nearest double, or NaN if it is too close to a tie or outside the normal range. */
    static double nearest(long digits, int power) {
        if (digits <= 1L << 53 && Math.abs(power) <= LARGEST_EXACT_POWER) {
            return power <= 0 ? (double) digits / EXACT_POWERS[-power] : (double) digits * EXACT_POWERS[power];
        }
        return digits == 0 ? 0 : nearestByWideProduct(digits, power);
    }

    private static double nearestByWideProduct(long digits, int power) {
        if (power < -PowersOfTen.LARGEST || power > PowersOfTen.LARGEST) {
            return Double.NaN;
        }
        int padding = Long.numberOfLeadingZeros(digits);
        long product = PowersOfTen.multiply(digits << padding, power);
        int slack = Long.numberOfLeadingZeros(product);
        product <<= slack;
        int exponent = PowersOfTen.shift(power) - padding - slack + Long.SIZE - 1;
        int spare = (int) product & (2 * HALF - 1);
        if ((spare <= HALF && spare >= HALF - PRODUCT_ERROR)
                || exponent < Double.MIN_EXPONENT
                || exponent >= Double.MAX_EXPONENT) {
            return Double.NaN;
        }
        long significand = (product >>> SPARE_BITS) + (spare >> (SPARE_BITS - 1));
        // The significand's leading bit, and any carry from rounding, add to the exponent.
        return Double.longBitsToDouble(((long) (exponent + Double.MAX_EXPONENT - 1) << 52) + significand);
    }
}
