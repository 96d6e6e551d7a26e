package org.hingesvm.internal.io.text;

import java.math.BigInteger;

/** The leading 64 bits of each power of ten, which are enough to convert nearly every double. */
final class PowersOfTen {
    static final int LARGEST = 345;

    /** Most numbers need only these, and the whole table would delay a short run. */
    private static final int USUAL = 40;

    private static final long[] USUAL_BITS = table(USUAL);

    private PowersOfTen() {}

    private static final class All {
        static final long[] BITS = table(LARGEST);

        private All() {}
    }

    private static long[] table(int largest) {
        long[] bits = new long[2 * largest + 1];
        BigInteger rising = BigInteger.ONE.shiftLeft(Long.SIZE);
        BigInteger falling = BigInteger.ONE.shiftLeft(3 * largest + 2 * Long.SIZE);
        // Ten and five have the same leading bits.
        BigInteger five = BigInteger.valueOf(5);
        for (int power = 0; power <= largest; power++) {
            bits[largest + power] = leadingBits(rising);
            bits[largest - power] = leadingBits(falling);
            rising = rising.multiply(five);
            falling = falling.divide(five);
        }
        return bits;
    }

    /**
     * Multiplies an unsigned number whose top bit is set by {@code 10^power}. In units of {@code
     * 2^shift(power)}, the true product lies from the unsigned result up to the result plus 2.
     */
    static long multiply(long normalized, int power) {
        long factor = power >= -USUAL && power <= USUAL ? USUAL_BITS[USUAL + power] : All.BITS[LARGEST + power];
        // Both top bits are set, so this turns the signed product into the unsigned one.
        return Math.multiplyHigh(normalized, factor) + normalized + factor;
    }

    /** The bit length of {@code 10^power}: 217706 / 2^16 is log2(10). */
    static int shift(int power) {
        return ((power * 217_706) >> 16) + 1;
    }

    private static long leadingBits(BigInteger number) {
        return number.shiftRight(number.bitLength() - Long.SIZE).longValue();
    }
}
