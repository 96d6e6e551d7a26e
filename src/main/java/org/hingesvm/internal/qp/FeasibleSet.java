package org.hingesvm.internal.qp;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Require;

/**
 * A box cut by equalities on disjoint variables: Ω in the papers. Its arrays are in its {@link Order}, group by group.
 * Group {@code k} holds the variables of equality {@code k}, and one last group holds those of none. Immutable.
 */
public final class FeasibleSet {
    public final Order order;
    public final double[] lower;
    public final double[] upper;
    /** Each variable's coefficient in its equality, and 0 for a variable in none. */
    public final double[] q;
    /** The right-hand side of each equality. */
    public final double[] b;
    /** The largest coefficient of each equality, in size. The KKT gap is that of the equality divided by it. */
    public final double[] scales;

    /** Where each group starts, and then where the last one ends. */
    private final int[] starts;

    private FeasibleSet(Order order, double[] lower, double[] upper, double[] q, double[] b, int[] starts) {
        this.order = order;
        this.lower = lower;
        this.upper = upper;
        this.q = q;
        this.b = b;
        this.starts = starts;
        scales = new double[b.length];
        Arrays.setAll(scales, group -> Vectors.maxNorm(Arrays.copyOfRange(q, starts[group], starts[group + 1])));
    }

    public static FeasibleSet everything(int size) {
        double[] lower = new double[size];
        double[] upper = new double[size];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new FeasibleSet(
                Order.unchanged(size), lower, upper, new double[size], new double[0], new int[] {0, size});
    }

    /** Takes its arrays in the caller's order, as {@link #subjectTo} does. */
    public FeasibleSet within(double[] givenLower, double[] givenUpper) {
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
        return new FeasibleSet(order, order.arrange(newLower), order.arrange(newUpper), q, b, starts);
    }

    public FeasibleSet subjectTo(double[] coefficients, double rightSide) {
        Require.that(Double.isFinite(rightSide), "b must be finite", rightSide);
        double[] newQ = arrangeFinite("q", coefficients);
        int first = start(equalities());
        int end = first;
        boolean adjacent = true;
        for (int i = 0; i < newQ.length; i++) {
            if (newQ[i] != 0) {
                checkCoefficient(i, newQ[i]);
                adjacent &= i == end++;
            }
        }
        System.arraycopy(q, 0, newQ, 0, first);
        double[] newB = Arrays.copyOf(b, b.length + 1);
        newB[b.length] = rightSide;
        int[] newStarts = Arrays.copyOf(starts, starts.length + 1);
        newStarts[newB.length] = end;
        newStarts[newB.length + 1] = size();
        if (adjacent) {
            return new FeasibleSet(order, lower, upper, newQ, newB, newStarts);
        }
        int[] indices = nonZerosFirst(newQ);
        return new FeasibleSet(
                order.permuted(indices),
                Gather.doubles(lower, indices),
                Gather.doubles(upper, indices),
                Gather.doubles(newQ, indices),
                newB,
                newStarts);
    }

    private void checkCoefficient(int i, double value) {
        // Projections sum the squares of the coefficients.
        boolean inRange = Math.abs(value) >= 1e-100 && Math.abs(value) <= 1e100;
        if (!inRange || q[i] != 0) {
            String name = "q[" + order.variables[i] + "]";
            Require.that(inRange, name + " must be 0 or from 1e-100 to 1e100 in size", value);
            Require.that(q[i] == 0, "equalities must share no variable, so " + name + " must be 0", value);
        }
    }

    private static int[] nonZerosFirst(double[] values) {
        IntStream nonZeros = IntStream.range(0, values.length).filter(i -> values[i] != 0);
        IntStream zeros = IntStream.range(0, values.length).filter(i -> values[i] == 0);
        return IntStream.concat(nonZeros, zeros).toArray();
    }

    /** This set with more variables after its own, which are at least 0 and in no equality. */
    public FeasibleSet withNonNegatives(int count) {
        int size = size() + count;
        double[] newUpper = Arrays.copyOf(upper, size);
        Arrays.fill(newUpper, size(), size, Double.POSITIVE_INFINITY);
        int[] newStarts = starts.clone();
        newStarts[starts.length - 1] = size;
        return new FeasibleSet(
                order.extendedTo(size), Arrays.copyOf(lower, size), newUpper, Arrays.copyOf(q, size), b, newStarts);
    }

    /** Checks a vector from the caller, and returns a copy in this set's order. */
    public double[] arrangeFinite(String name, double[] given) {
        return order.arrange(Checks.finiteCopy(name, given, size()));
    }

    public int size() {
        return lower.length;
    }

    public int equalities() {
        return b.length;
    }

    public int start(int group) {
        return starts[group];
    }

    public int end(int group) {
        return starts[group + 1];
    }

    /** Returns the group of each variable. */
    public int[] groups() {
        int[] groups = new int[size()];
        for (int group = 0; group <= equalities(); group++) {
            Arrays.fill(groups, start(group), end(group), group);
        }
        return groups;
    }

    public boolean isFree(int variable, double value) {
        return value > lower[variable] && value < upper[variable];
    }

    /** Whether a variable with this value can move in the direction of {@code sign}. */
    public boolean canMove(int variable, double value, double sign) {
        return sign > 0 ? value < upper[variable] : sign < 0 && value > lower[variable];
    }

    /** Whether there is neither a finite bound nor an equality. */
    public boolean isEverything() {
        return b.length == 0 && IntStream.range(0, size()).allMatch(i -> recedes(i, 1) && recedes(i, -1));
    }

    public boolean isBounded() {
        return Double.isFinite(Vectors.maxNorm(lower)) && Double.isFinite(Vectors.maxNorm(upper));
    }

    public boolean isEmpty() {
        return IntStream.range(0, size()).anyMatch(i -> lower[i] > upper[i])
                || IntStream.range(0, b.length)
                        .anyMatch(group -> isUnattainable(group, 1) || isUnattainable(group, -1));
    }

    /** Whether {@code sign · b} exceeds the largest {@code sign · qᵀx} in the box by more than rounding. */
    private boolean isUnattainable(int group, int sign) {
        double largest = 0;
        double magnitude = 0;
        for (int i = start(group); i < end(group); i++) {
            double term = sign * q[i] * (sign * q[i] > 0 ? upper[i] : lower[i]);
            largest += term;
            magnitude += Math.abs(term);
        }
        return sign * b[group] - largest > Vectors.roundingOfSum(size()) * magnitude;
    }

    /** Returns {@code b − qᵀx} for one equality, by Kahan's compensated sum. */
    public double residual(int group, double[] x) {
        double sum = b[group];
        double lost = 0;
        for (int i = start(group); i < end(group); i++) {
            double term = -q[i] * x[i] - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum;
    }

    /** Returns the residual, or 0 if rounding explains it. */
    double residualBeyondRounding(int group, double[] x) {
        double magnitude = 0;
        for (int i = start(group); i < end(group); i++) {
            magnitude += Math.abs(q[i] * x[i]);
        }
        double residual = residual(group, x);
        return Math.abs(residual) > Vectors.roundingOfSum(size()) * magnitude ? residual : 0;
    }

    public boolean missesAnEquality(double[] x) {
        return IntStream.range(0, b.length).anyMatch(group -> residualBeyondRounding(group, x) != 0);
    }

    /** The largest t that keeps {@code x + t · direction} within the bounds; it may be infinite. */
    public double distanceToBound(double[] x, double[] direction) {
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            if (direction[i] != 0) {
                double distance = ((direction[i] > 0 ? upper[i] : lower[i]) - x[i]) / direction[i];
                nearest = distance < nearest ? distance : nearest;
            }
        }
        return nearest;
    }

    /** Whether a variable changes, and towards an infinite bound. */
    boolean recedes(int variable, double change) {
        return change != 0 && Double.isInfinite(change > 0 ? upper[variable] : lower[variable]);
    }

    /** Whether no finite bound lies ahead, ignoring entries of the direction that are mere rounding. */
    public boolean recedesAlong(double[] direction) {
        double negligible = Vectors.roundingOfSum(size()) * Vectors.maxNorm(direction);
        return IntStream.range(0, size())
                .noneMatch(i -> Math.abs(direction[i]) > negligible && !recedes(i, direction[i]));
    }

    /** The widest finite side of the box, or 1: a length to move by when curvature suggests none. */
    public double typicalWidth() {
        DoubleStream widths = IntStream.range(0, size()).mapToDouble(i -> upper[i] - lower[i]);
        return widths.filter(width -> width > 0 && Double.isFinite(width)).max().orElse(1);
    }
}
