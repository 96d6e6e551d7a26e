package org.hingesvm.internal.data;

import java.io.ObjectStreamException;
import java.util.function.ToDoubleBiFunction;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.jspecify.annotations.Nullable;

/** A kernel's family and parameters. Only a custom kernel has a function. */
public record KernelSpec(
        Type type,
        int degree,
        double gamma,
        double coef0,
        @Nullable ToDoubleBiFunction<Row, Row> function) implements Kernel {

    public KernelSpec {
        Require.that(degree >= 0, "the degree must be 0 or more", degree);
        Require.that(gamma >= 0 && Double.isFinite(gamma), "gamma must be finite and 0 or more", gamma);
        Require.that(Double.isFinite(coef0), "coef0 must be finite", coef0);
    }

    public static KernelSpec of(Kernel kernel) {
        return (KernelSpec) kernel;
    }

    public boolean hasGamma() {
        return type == Type.POLYNOMIAL || type == Type.GAUSSIAN || type == Type.SIGMOID;
    }

    public boolean hasCoef0() {
        return type == Type.POLYNOMIAL || type == Type.SIGMOID;
    }

    /** The same kernel with another gamma, if it has one. */
    public KernelSpec withGamma(double newGamma) {
        return hasGamma() ? new KernelSpec(type, degree, newGamma, coef0, function) : this;
    }

    /** The same kernel with a gamma of 0 replaced by the default for these rows. */
    public KernelSpec resolvedFor(SparseRows rows) {
        return gamma == 0 ? withGamma(1.0 / Math.max(1, rows.largestIndex())) : this;
    }

    private Object writeReplace() throws ObjectStreamException {
        return SerialKernel.of(this);
    }
}
