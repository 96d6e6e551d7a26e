package org.hingesvm.qp;

import java.util.Arrays;
import org.hingesvm.internal.data.Require;

/** A box cut by equalities on disjoint variables: Ω in the papers. Immutable. */
final class FeasibleSet {
    final double[] lower;
    final double[] upper;
    /** Each variable's coefficient in its equality, and 0 for a variable in none. */
    final double[] q;
    /** The right-hand side of each equality. */
    final double[] b;
    /** Each variable's equality, and {@link #equalities()} for a variable in none. */
    final int[] groupOf;

    final Variables all;

    private FeasibleSet(double[] lower, double[] upper, double[] q, double[] b, int[] groupOf) {
        this.lower = lower;
        this.upper = upper;
        this.q = q;
        this.b = b;
        this.groupOf = groupOf;
        this.all = Variables.byGroup(groupOf, b.length);
    }

    static FeasibleSet everything(int size) {
        double[] lower = new double[size];
        double[] upper = new double[size];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new FeasibleSet(lower, upper, new double[size], new double[0], new int[size]);
    }

    FeasibleSet within(double[] givenLower, double[] givenUpper) {
        double[] newLower = Checks.copy("lower", givenLower, size());
        double[] newUpper = Checks.copy("upper", givenUpper, size());
        for (int i = 0; i < size(); i++) {
            if (Double.isNaN(newLower[i]) || newLower[i] == Double.POSITIVE_INFINITY) {
                Require.that(false, "lower[" + i + "] must be finite or -Infinity", newLower[i]);
            }
            if (Double.isNaN(newUpper[i]) || newUpper[i] == Double.NEGATIVE_INFINITY) {
                Require.that(false, "upper[" + i + "] must be finite or +Infinity", newUpper[i]);
            }
        }
        return new FeasibleSet(newLower, newUpper, q, b, groupOf);
    }

    FeasibleSet subjectTo(double[] coefficients, double rightSide) {
        Require.that(Double.isFinite(rightSide), "b must be finite", rightSide);
        double[] newQ = Checks.finiteCopy("q", coefficients, size());
        int[] newGroupOf = new int[size()];
        for (int i = 0; i < size(); i++) {
            if (newQ[i] != 0 && (Math.abs(newQ[i]) < 1e-100 || Math.abs(newQ[i]) > 1e100)) {
                // Projections sum the squares of the coefficients.
                Require.that(false, "q[" + i + "] must be 0 or from 1e-100 to 1e100 in size", newQ[i]);
            }
            if (q[i] == 0) {
                newGroupOf[i] = newQ[i] == 0 ? b.length + 1 : b.length;
            } else if (newQ[i] == 0) {
                newQ[i] = q[i];
                newGroupOf[i] = groupOf[i];
            } else {
                Require.that(false, "equalities must share no variable, so q[" + i + "] must be 0", newQ[i]);
            }
        }
        double[] newB = Arrays.copyOf(b, b.length + 1);
        newB[b.length] = rightSide;
        return new FeasibleSet(lower, upper, newQ, newB, newGroupOf);
    }

    int size() {
        return lower.length;
    }

    int equalities() {
        return b.length;
    }

    boolean isFree(int variable, double value) {
        return value > lower[variable] && value < upper[variable];
    }

    /** Whether there is neither a finite bound nor an equality. */
    boolean isEverything() {
        for (int i = 0; i < size(); i++) {
            if (Double.isFinite(lower[i]) || Double.isFinite(upper[i])) {
                return false;
            }
        }
        return b.length == 0;
    }

    boolean isBounded() {
        return Double.isFinite(Vectors.maxNorm(lower)) && Double.isFinite(Vectors.maxNorm(upper));
    }

    boolean isEmpty() {
        for (int i = 0; i < size(); i++) {
            if (lower[i] > upper[i]) {
                return true;
            }
        }
        for (int group = 0; group < b.length; group++) {
            if (isOutOfReach(group, 1) || isOutOfReach(group, -1)) {
                return true;
            }
        }
        return false;
    }

    /** Whether {@code sign · b} exceeds the largest {@code sign · qᵀx} in the box by more than rounding. */
    private boolean isOutOfReach(int group, int sign) {
        double largest = 0;
        double magnitude = 0;
        for (int k = all.start(group); k < all.end(group); k++) {
            int i = all.index[k];
            double term = sign * q[i] * (sign * q[i] > 0 ? upper[i] : lower[i]);
            largest += term;
            magnitude += Math.abs(term);
        }
        return sign * b[group] - largest > Vectors.roundingOfSum(size()) * magnitude;
    }

    /** Returns {@code b − qᵀx} for one equality, by Kahan's compensated sum. */
    double shortfall(int group, double[] x) {
        double sum = b[group];
        double lost = 0;
        for (int k = all.start(group); k < all.end(group); k++) {
            double term = -q[all.index[k]] * x[all.index[k]] - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum;
    }

    /** Returns the shortfall, or 0 if rounding explains it. */
    double shortfallBeyondRounding(int group, double[] x) {
        double magnitude = 0;
        for (int k = all.start(group); k < all.end(group); k++) {
            magnitude += Math.abs(q[all.index[k]] * x[all.index[k]]);
        }
        double shortfall = shortfall(group, x);
        return Math.abs(shortfall) > Vectors.roundingOfSum(size()) * magnitude ? shortfall : 0;
    }

    /** The largest t that keeps {@code x + t · direction} within the bounds; it may be infinite. */
    double distanceToBound(double[] x, double[] direction) {
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            if (direction[i] != 0) {
                double distance = ((direction[i] > 0 ? upper[i] : lower[i]) - x[i]) / direction[i];
                nearest = distance < nearest ? distance : nearest;
            }
        }
        return nearest;
    }

    /** Whether no finite bound lies ahead, ignoring entries of the direction that are mere rounding. */
    boolean recedesAlong(double[] direction) {
        double negligible = Vectors.roundingOfSum(size()) * Vectors.maxNorm(direction);
        for (int i = 0; i < direction.length; i++) {
            if (Math.abs(direction[i]) > negligible && Double.isFinite(direction[i] > 0 ? upper[i] : lower[i])) {
                return false;
            }
        }
        return true;
    }

    /** The widest finite side of the box, or 1: a length to move by when curvature suggests none. */
    double typicalWidth() {
        double widest = 0;
        for (int i = 0; i < size(); i++) {
            double width = upper[i] - lower[i];
            if (width > widest && Double.isFinite(width)) {
                widest = width;
            }
        }
        return widest > 0 ? widest : 1;
    }
}
