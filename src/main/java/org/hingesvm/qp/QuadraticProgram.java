package org.hingesvm.qp;

import org.hingesvm.internal.qp.Checks;
import org.hingesvm.internal.qp.FeasibleSet;
import org.hingesvm.internal.qp.Operator;
import org.hingesvm.internal.qp.Run;

/**
 * The problem of minimising {@code ½ xᵀHx − cᵀx} subject to {@code l ≤ x ≤ u} and equalities {@code
 * qᵀx = b} that share no variable.
 *
 * <p>It copies the arrays that it is given, and is immutable and safe to share between threads if its Hessian is.
 */
public final class QuadraticProgram {
    private final Hessian hessian;
    private final double[] linear;
    final FeasibleSet set;

    private QuadraticProgram(Hessian hessian, double[] linear, FeasibleSet set) {
        this.hessian = hessian;
        this.linear = linear;
        this.set = set;
    }

    /**
     * Returns the problem without constraints. Note the sign: its gradient is {@code Hx − c}.
     *
     * @throws IllegalArgumentException unless {@code c} has a finite entry for each variable
     */
    public static QuadraticProgram minimize(Hessian hessian, double[] c) {
        int size = hessian.size();
        return new QuadraticProgram(hessian, Checks.finiteCopy("c", c, size), FeasibleSet.everything(size));
    }

    /**
     * Returns this problem with these bounds in place of its own. Bounds may be infinite or equal. A
     * lower bound above its upper one makes the problem infeasible.
     *
     * @throws IllegalArgumentException unless each variable has two bounds, which are not NaN and are infinite only outwards
     */
    public QuadraticProgram within(double[] lower, double[] upper) {
        return new QuadraticProgram(hessian, linear, set.within(lower, upper));
    }

    /**
     * Returns this problem with one more equality, {@code qᵀx = b}.
     *
     * @throws IllegalArgumentException unless {@code b} is finite and {@code q} has an entry for each variable: 0 where
     *     an earlier equality has a non-zero, and elsewhere 0 or from 1e-100 to 1e100 in size
     */
    public QuadraticProgram subjectTo(double[] q, double b) {
        return new QuadraticProgram(hessian, linear, set.subjectTo(q, b));
    }

    /** Returns the number of variables. */
    public int size() {
        return linear.length;
    }

    Run newRun(double[] start, Stopping stopping) {
        Operator operator = new Operator(hessian::multiply, hessian::multiply, (out, i) -> hessian.column(i, out));
        return new Run(operator, linear, set, start, stopping.rule);
    }
}
