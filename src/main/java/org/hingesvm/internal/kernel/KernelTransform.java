package org.hingesvm.internal.kernel;

import org.hingesvm.Kernel;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.simd.Backend;

/** Turns a row of dot products into the values of a built-in kernel. */
final class KernelTransform {
    private static final double LOG2_E = 1.4426950408889634;

    /** From here on, tanh is 1 in double precision. */
    private static final double SATURATION = 20;

    private static final double[] NO_SHIFTS = new double[Evaluator.WIDEST_TILE];

    private final KernelSpec kernel;
    private final Backend backend;
    private final double distanceFactor;

    /** With {@code givenDistances}, a Gaussian gets squared distances in place of dot products. */
    KernelTransform(KernelSpec kernel, boolean givenDistances, Backend backend) {
        this.kernel = kernel;
        this.backend = backend;
        distanceFactor = givenDistances ? 1 : -2;
    }

    boolean isBounded() {
        return kernel.type() == Kernel.Type.GAUSSIAN || kernel.type() == Kernel.Type.SIGMOID;
    }

    /** The {@link Evaluator#magnitude} of a row under a kernel that is not bounded. */
    double magnitude(double squaredNorm) {
        boolean linear = kernel.type() == Kernel.Type.LINEAR;
        return Math.sqrt(linear ? squaredNorm : power(kernel.gamma() * squaredNorm + Math.abs(kernel.coef0())));
    }

    boolean isGaussian() {
        return kernel.type() == Kernel.Type.GAUSSIAN;
    }

    /** A row's value with itself, unless that is always 1. */
    double diagonal(double squaredNorm) {
        double argument = kernel.gamma() * squaredNorm + kernel.coef0();
        return switch (kernel.type()) {
            case POLYNOMIAL -> power(argument);
            case SIGMOID -> StrictMath.tanh(argument);
            default -> squaredNorm;
        };
    }

    /** Converts one value in place for each target norm. */
    void apply(double[] row, int at, double queryNorm, double[] targetNorms) {
        int count = targetNorms.length;
        if (kernel.type() == Kernel.Type.GAUSSIAN) {
            backend.powersOfTwo(row, at, count, distanceFactor, queryNorm, targetNorms, -kernel.gamma() * LOG2_E);
        } else if (kernel.type() == Kernel.Type.POLYNOMIAL) {
            polynomial(row, at, count);
        } else if (kernel.type() == Kernel.Type.SIGMOID) {
            sigmoid(row, at, count);
        }
    }

    private void polynomial(double[] row, int at, int count) {
        for (int i = at; i < at + count; i++) {
            row[i] = power(kernel.gamma() * row[i] + kernel.coef0());
        }
    }

    private double power(double base) {
        double result = 1;
        double square = base;
        for (int bits = kernel.degree(); bits > 0; bits >>= 1) {
            if ((bits & 1) == 1) {
                result *= square;
            }
            square *= square;
        }
        return result;
    }

    /** Uses tanh x = 1 − 2 / (exp(2x) + 1), because the exponential has a vector loop. */
    private void sigmoid(double[] row, int at, int count) {
        for (int i = at; i < at + count; i++) {
            double argument = kernel.gamma() * row[i] + kernel.coef0();
            row[i] = argument > SATURATION ? SATURATION : argument;
        }
        backend.powersOfTwo(row, at, count, 1, 0, NO_SHIFTS, 2 * LOG2_E);
        for (int i = at; i < at + count; i++) {
            row[i] = 1 - 2 / (row[i] + 1);
        }
    }
}
