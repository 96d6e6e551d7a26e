package org.hingesvm.internal.simd;

/**
 * The constants of {@code 2^t = 2^k * 2^f}, with k whole and |f| at most ½. The JDK's own exponential changes its last
 * bit as the JIT warms, which would make models unrepeatable.
 */
public final class Exp2 {
    /** Adding this rounds a small number to a whole one, and leaves that in the lowest bits. */
    public static final double ROUNDER = 0x1.8p52;

    static final int MANTISSA_BITS = 52;

    /** Smaller powers count as 0, which keeps their products clear of the slow subnormal numbers. */
    public static final double LEAST_EXPONENT = -1000;

    // 2^f = 1 + C1 f + ... + C10 f^10 within 6e-16 (relative): (2^f - 1) / f interpolated at ten Chebyshev nodes.
    static final double C1 = 0.6931471805599462;
    static final double C2 = 0.24022650695910075;
    static final double C3 = 0.05550410866465167;
    static final double C4 = 0.009618129107618665;
    static final double C5 = 0.0013333558200794592;
    static final double C6 = 0.00015403530424776529;
    static final double C7 = 1.5252672924850737e-05;
    static final double C8 = 1.3215451633221434e-06;
    static final double C9 = 1.0205905413765595e-07;
    static final double C10 = 7.070977866508139e-09;

    // The same in single precision: a minimax fit within 4e-9, and within 2^-23 with the rounding of Horner's rule.
    static final float FLOAT_ROUNDER = 0x1.8p23f;
    static final int FLOAT_MANTISSA_BITS = 23;
    static final float F1 = 0.6931472f;
    static final float F2 = 0.24022648f;
    static final float F3 = 0.0555036f;
    static final float F4 = 0.009618506f;
    static final float F5 = 0.0013390806f;
    static final float F6 = 0.00015326461f;

    /** Positive floats sort as their bits do, so an integer minimum caps a squared distance. */
    static final int FARTHEST_BITS = Float.floatToRawIntBits(60);

    private Exp2() {}
}
