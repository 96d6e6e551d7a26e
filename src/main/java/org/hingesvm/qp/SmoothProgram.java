package org.hingesvm.qp;

import java.util.Objects;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.FeasibleSet;

/**
 * The problem of minimising a smooth function under the constraints of a {@link QuadraticProgram}.
 * {@link ProjectedBb} solves it. It copies the arrays that it is given, and is immutable and safe to share
 * between threads if its function is.
 */
public final class SmoothProgram {
    /** A continuously differentiable function. A solver calls it from the solving thread only. */
    @FunctionalInterface
    public interface Function {
        /**
         * Returns the value at {@code x} and overwrites {@code gradient}. It must not change or keep
         * {@code x}. Outside its domain it may return NaN or infinity, and the step is shortened.
         */
        double evaluate(double[] x, double[] gradient);
    }

    final Function function;
    final FeasibleSet set;

    private SmoothProgram(Function function, FeasibleSet set) {
        this.function = function;
        this.set = set;
    }

    /** Returns the problem in so many variables, 0 or more, without constraints. */
    public static SmoothProgram minimize(int size, Function function) {
        Require.that(size >= 0, "size must not be negative", size);
        return new SmoothProgram(Objects.requireNonNull(function, "function"), FeasibleSet.everything(size));
    }

    /** Returns this problem with these bounds, as {@link QuadraticProgram#within} does. */
    public SmoothProgram within(double[] lower, double[] upper) {
        return new SmoothProgram(function, set.within(lower, upper));
    }

    /** Returns this problem with one more equality, as {@link QuadraticProgram#subjectTo} does. */
    public SmoothProgram subjectTo(double[] q, double b) {
        return new SmoothProgram(function, set.subjectTo(q, b));
    }
}
