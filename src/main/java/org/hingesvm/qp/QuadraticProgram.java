package org.hingesvm.qp;

/**
 * The problem of minimising {@code ½ xᵀHx − cᵀx} subject to {@code l ≤ x ≤ u} and equalities {@code
 * qᵀx = b} that share no variable.
 *
 * <p>It copies the arrays that it is given, and is immutable if its Hessian is.
 */
public final class QuadraticProgram {
    final Hessian hessian;
    final double[] linear;
    final FeasibleSet set;

    private QuadraticProgram(Hessian hessian, double[] linear, FeasibleSet set) {
        this.hessian = hessian;
        this.linear = linear;
        this.set = set;
    }

    /** Returns the problem without constraints. Note the sign: its gradient is {@code Hx − c}. */
    public static QuadraticProgram minimize(Hessian hessian, double[] c) {
        int size = hessian.size();
        return new QuadraticProgram(hessian, Checks.finiteCopy("c", c, size), FeasibleSet.everything(size));
    }

    /**
     * Returns this problem with these bounds in place of its own. Bounds may be infinite or equal. A
     * lower bound above its upper one makes the problem infeasible.
     */
    public QuadraticProgram within(double[] lower, double[] upper) {
        return new QuadraticProgram(hessian, linear, set.within(lower, upper));
    }

    /**
     * Returns this problem with one more equality, {@code qᵀx = b}.
     *
     * @throws IllegalArgumentException if {@code q} is non-zero where an earlier equality is, or has a
     *     non-zero entry whose size is not from 1e-100 to 1e100
     */
    public QuadraticProgram subjectTo(double[] q, double b) {
        return new QuadraticProgram(hessian, linear, set.subjectTo(q, b));
    }

    /** Returns the number of variables. */
    public int size() {
        return linear.length;
    }
}
