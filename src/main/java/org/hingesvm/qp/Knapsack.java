package org.hingesvm.qp;

/**
 * The heart of every projection: finds the shift λ for which {@code d = clip(wish + λq, floor,
 * ceiling)} meets {@code qᵀd = target}.
 *
 * <p>The excess {@code qᵀd − target} is piecewise linear and non-decreasing in λ. Newton steps from
 * λ = 0 find its root, guarded by a bracket and secant steps as in Dai and Fletcher, "New algorithms
 * for singly linearly constrained quadratic programs subject to lower and upper bounds" (2006).
 * Callers fold their last multiplier into the wishes, so 0 is a warm start. Loose entries, which no
 * bound can clip, add a linear term to the excess, so they are given as sums.
 */
final class Knapsack {
    /** Each round refines λ by the 16 digits of a double. */
    private static final int MAX_ROUNDS = 12;

    private static final int MAX_EVALUATIONS = 200;

    /** A shift that leaves less than this share of the wishes' length costs more digits than the equality can spare. */
    private static final double CANCELLED = 0.01;

    final double[] wish;
    final double[] floor;
    final double[] ceiling;
    final double[] q;

    /** Sums over the loose entries: their number, Σ q·wish, Σ |q·wish|, Σ q² and Σ wish². */
    record Loose(int count, double along, double magnitude, double squares, double wishSquares) {
        static final Loose NONE = new Loose(0, 0, 0, 0, 0);

        /** Whether adding λq leaves little of the wishes but rounding. Unlike the others, they are never refined. */
        boolean areCancelledBy(double shift) {
            return !(wishSquares + shift * (2 * along + shift * squares) >= CANCELLED * CANCELLED * wishSquares);
        }
    }

    private Loose loose = Loose.NONE;
    private int count;
    private double target;
    private double excess;
    private double slope;
    private double tolerance;

    // The bracket around the root.
    private double below;
    private double above;
    private double excessBelow;
    private double excessAbove;

    Knapsack(int capacity) {
        wish = new double[capacity];
        floor = new double[capacity];
        ceiling = new double[capacity];
        q = new double[capacity];
    }

    /** Adds λq to the first {@code count} wishes, which are then ready to be clipped, and returns λ. */
    double solve(int count, Loose loose, double target) {
        this.count = count;
        this.loose = loose;
        this.target = target - loose.along;
        double total = 0;
        // When λq dwarfs d, no double is near enough to the root: search again from the shifted wishes.
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double shift = findRoot();
            for (int k = 0; k < count; k++) {
                wish[k] += shift * q[k];
            }
            this.target -= shift * loose.squares;
            total += shift;
            if (shift == 0 || isSolved()) {
                break;
            }
        }
        return total;
    }

    /** The error in {@code qᵀd} that the last solve put down to rounding. */
    double tolerance() {
        return tolerance;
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
            // Newton steps crawl over a staircase, so after a few of them every other step is a bold one.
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

    private double safeguard(double newton, boolean bold) {
        double width = above - below;
        if (Double.isInfinite(width)) {
            return bold ? 4 * newton : newton;
        }
        if (bold) {
            return below + width / 2;
        }
        return newton > below && newton < above ? newton : below + width * (excessBelow / (excessBelow - excessAbove));
    }

    private void evaluate(double shift) {
        double sum = shift * loose.squares;
        double magnitude = loose.magnitude;
        double squares = loose.squares;
        for (int k = 0; k < count; k++) {
            double value = wish[k] + shift * q[k];
            if (value <= floor[k]) {
                value = floor[k];
            } else if (value >= ceiling[k]) {
                value = ceiling[k];
            } else {
                squares += q[k] * q[k];
            }
            sum += q[k] * value;
            magnitude += Math.abs(q[k] * value);
        }
        excess = sum - target;
        slope = squares;
        tolerance = Vectors.roundingOfSum(count + loose.count) * magnitude;
    }

    /** With every entry clipped: a Newton step on the first one to come free, or NaN if none can. */
    private double beyondPlateau(double shift) {
        double sign = excess < 0 ? 1 : -1;
        double nearest = Double.POSITIVE_INFINITY;
        double stride = Double.NaN;
        for (int k = 0; k < count; k++) {
            double value = wish[k] + shift * q[k];
            boolean rises = sign * q[k] > 0;
            if (floor[k] < ceiling[k] && (rises ? value <= floor[k] : value >= ceiling[k])) {
                double distance = Math.abs(((rises ? floor[k] : ceiling[k]) - value) / q[k]);
                if (distance < nearest) {
                    nearest = distance;
                    stride = distance + Math.abs(excess) / (q[k] * q[k]);
                }
            }
        }
        return shift + sign * stride;
    }
}
