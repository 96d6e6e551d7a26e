package org.hingesvm.internal.qp;

/**
 * The continuous quadratic knapsack problem behind every projection: finds the shift λ for which {@code d = clip(target + λq, lower,
 * upper)} meets {@code qᵀd = rightSide}.
 *
 * <p>The excess {@code qᵀd − rightSide} is piecewise linear and non-decreasing in λ. Newton steps from
 * λ = 0 find its root, guarded by a bracket and secant steps as in Dai and Fletcher, "New algorithms
 * for singly linearly constrained quadratic programs subject to lower and upper bounds" (2006).
 * Callers fold their last multiplier into the targets, so 0 is a warm start. Interior entries, which no
 * bound can clip, add a linear term to the excess, so they are given as sums.
 */
final class Knapsack {
    /** Each round refines λ by the 16 digits of a double. */
    private static final int MAX_ROUNDS = 12;

    private static final int MAX_EVALUATIONS = 200;

    /** A shift that leaves less than this fraction of the targets' length costs more digits than the equality can spare. */
    private static final double CANCELLED = 0.01;

    final double[] target;
    final double[] lower;
    final double[] upper;
    final double[] q;
    /** The error in {@code qᵀd} that the last solve put down to rounding. */
    double tolerance;

    /** Sums over the interior entries: their number, Σ q·target, Σ |q·target|, Σ q² and Σ target². */
    record Interior(int count, double along, double magnitude, double squares, double targetSquares) {
        static final Interior NONE = new Interior(0, 0, 0, 0, 0);

        /** Whether adding λq leaves little of the targets but rounding. Unlike the others, they are never refined. */
        boolean areCancelledBy(double shift) {
            return !(targetSquares + shift * (2 * along + shift * squares) >= CANCELLED * CANCELLED * targetSquares);
        }
    }

    private Interior interior = Interior.NONE;
    private int count;
    private double rightSide;
    private double excess;
    private double slope;

    // The bracket around the root.
    private double below;
    private double above;
    private double excessBelow;
    private double excessAbove;

    Knapsack(int capacity) {
        target = new double[capacity];
        lower = new double[capacity];
        upper = new double[capacity];
        q = new double[capacity];
    }

    /** Adds λq to the first {@code count} targets, which are then ready to be clipped, and returns λ. */
    double solve(int count, Interior interior, double rightSide) {
        this.count = count;
        this.interior = interior;
        this.rightSide = rightSide - interior.along;
        double total = 0;
        // When λq dwarfs d, no double is near enough to the root: search again from the shifted targets.
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double shift = findRoot();
            for (int k = 0; k < count; k++) {
                target[k] += shift * q[k];
            }
            this.rightSide -= shift * interior.squares;
            total += shift;
            if (shift == 0 || isSolved()) {
                break;
            }
        }
        return total;
    }

    private boolean isSolved() {
        return !(Math.abs(excess) > tolerance);
    }

    private double findRoot() {
        double shift = 0;
        below = Double.NEGATIVE_INFINITY;
        above = Double.POSITIVE_INFINITY;
        evaluate(shift);
        for (int evaluations = 1; evaluations < MAX_EVALUATIONS && !isSolved(); evaluations++) {
            narrowBracket(shift);
            double newton = slope > 0 ? shift - excess / slope : beyondPlateau(shift);
            if (!Double.isFinite(newton)) {
                break;
            }
            // A step that is lost in rounding does not show that the root is near: its slope may end at once.
            if (newton == shift) {
                newton = excess < 0 ? Math.nextUp(shift) : Math.nextDown(shift);
            }
            // Newton steps crawl over a staircase, so after a few of them every other step is a bisection or an
            // expansion.
            double next = safeguard(newton, evaluations > 4 && evaluations % 2 == 1);
            if (next <= below || next >= above) {
                break;
            }
            shift = next;
            evaluate(shift);
        }
        return shift;
    }

    private void narrowBracket(double shift) {
        if (excess < 0) {
            below = shift;
            excessBelow = excess;
        } else {
            above = shift;
            excessAbove = excess;
        }
    }

    private double safeguard(double newton, boolean bisect) {
        double width = above - below;
        if (Double.isInfinite(width)) {
            return bisect ? 4 * newton : newton;
        }
        if (bisect) {
            return below + width / 2;
        }
        return newton > below && newton < above ? newton : below + width * (excessBelow / (excessBelow - excessAbove));
    }

    private void evaluate(double shift) {
        double sum = shift * interior.squares;
        double magnitude = interior.magnitude;
        double squares = interior.squares;
        for (int k = 0; k < count; k++) {
            double value = target[k] + shift * q[k];
            if (value <= lower[k]) {
                value = lower[k];
            } else if (value >= upper[k]) {
                value = upper[k];
            } else {
                squares += q[k] * q[k];
            }
            sum += q[k] * value;
            magnitude += Math.abs(q[k] * value);
        }
        excess = sum - rightSide;
        slope = squares;
        tolerance = Vectors.roundingOfSum(count + interior.count) * magnitude;
    }

    /** With every entry clipped: a Newton step on the first one to come free, or NaN if none can. */
    private double beyondPlateau(double shift) {
        double sign = excess < 0 ? 1 : -1;
        double nearest = Double.POSITIVE_INFINITY;
        double stride = Double.NaN;
        for (int k = 0; k < count; k++) {
            double value = target[k] + shift * q[k];
            boolean rises = sign * q[k] > 0;
            if (lower[k] < upper[k] && (rises ? value <= lower[k] : value >= upper[k])) {
                double distance = Math.abs(((rises ? lower[k] : upper[k]) - value) / q[k]);
                if (distance < nearest) {
                    nearest = distance;
                    stride = distance + Math.abs(excess) / (q[k] * q[k]);
                }
            }
        }
        return shift + sign * stride;
    }
}
