package org.hingesvm;

import java.io.Serializable;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.hingesvm.internal.data.KernelSpec;

/**
 * The similarity of two rows {@code u} and {@code v}. Immutable and safe to share between threads.
 *
 * <p>A gamma of 0 stands for the default: 1 / the largest feature index of the training data.
 */
public sealed interface Kernel extends Serializable permits KernelSpec {
    /** The families of kernel. The first five are in the order of LIBSVM's {@code -t} flag. */
    enum Type {
        /** See {@link Kernel#linear}. */
        LINEAR,
        /** See {@link Kernel#polynomial}. */
        POLYNOMIAL,
        /** See {@link Kernel#gaussian}. */
        GAUSSIAN,
        /** See {@link Kernel#sigmoid}. */
        SIGMOID,
        /** See {@link Kernel#precomputed}. */
        PRECOMPUTED,
        /** See {@link Kernel#custom}. */
        CUSTOM
    }

    /** Returns the kernel {@code u·v}. */
    static Kernel linear() {
        return new KernelSpec(Type.LINEAR, 0, 0, 0, null);
    }

    /**
     * Returns the kernel {@code (gamma u·v + coef0)^degree}.
     *
     * @param degree 0 or more
     * @param gamma positive, or 0 for the default
     * @param coef0 any finite number
     */
    static Kernel polynomial(int degree, double gamma, double coef0) {
        return new KernelSpec(Type.POLYNOMIAL, degree, gamma, coef0, null);
    }

    /**
     * Returns the kernel {@code exp(-gamma |u - v|²)}, also known as RBF.
     *
     * @param gamma positive, or 0 for the default
     */
    static Kernel gaussian(double gamma) {
        return new KernelSpec(Type.GAUSSIAN, 0, gamma, 0, null);
    }

    /**
     * Returns the kernel {@code tanh(gamma u·v + coef0)}. It is indefinite, so training finds a
     * stationary point that need not be the only one.
     *
     * @param gamma positive, or 0 for the default
     * @param coef0 any finite number
     */
    static Kernel sigmoid(double gamma, double coef0) {
        return new KernelSpec(Type.SIGMOID, 0, gamma, coef0, null);
    }

    /**
     * Returns the kernel whose values are the data. Feature 0 of a training row is its serial number
     * from 1, and feature {@code j} of any row is its kernel value with the row of serial {@code j}.
     */
    static Kernel precomputed() {
        return new KernelSpec(Type.PRECOMPUTED, 0, 0, 0, null);
    }

    /**
     * Returns a kernel of your own. A model that uses it cannot be written to a file, and can be serialised only
     * if the function is {@link Serializable}.
     *
     * @param function symmetric, and safe to call from several threads at once
     */
    static Kernel custom(ToDoubleBiFunction<Row, Row> function) {
        return new KernelSpec(Type.CUSTOM, 0, 0, 0, Objects.requireNonNull(function));
    }

    /** Returns the family. */
    Type type();

    /** Returns the polynomial's degree, or 0 for another family. */
    int degree();

    /** Returns gamma, or 0 where it is the default or the family has none. */
    double gamma();

    /** Returns the constant term, or 0 where the family has none. */
    double coef0();
}
