package org.hingesvm.qp;

/**
 * The rule of Huang, Dai and Liu. Its short step includes a length that ends a two-dimensional
 * quadratic in finitely many steps. Their τ is the threshold and γ its factor.
 */
final class TerminatingRule implements StepRule {
    private final double factor;
    private double threshold;
    private double lastLong = Double.NaN;
    private double lastShort = Double.POSITIVE_INFINITY;

    TerminatingRule(double threshold, double factor) {
        this.threshold = threshold;
        this.factor = factor;
    }

    @Override
    public double next(double ss, double sy, double yy) {
        double longStep = ss / sy;
        double shortStep = sy / yy;
        double length = longStep;
        if (shortStep / longStep < threshold) {
            double terminating = terminatingLength(lastLong, lastShort, longStep, shortStep);
            length = Math.min(Math.min(lastShort, shortStep), terminating);
            threshold /= factor;
        } else {
            threshold *= factor;
        }
        lastLong = longStep;
        lastShort = shortStep;
        return length;
    }

    /** The paper's α_new from two consecutive pairs of BB lengths, or infinity where it is undefined. */
    static double terminatingLength(double lastLong, double lastShort, double longStep, double shortStep) {
        double denominator = lastShort * shortStep * (lastLong - longStep);
        double product = (lastShort - shortStep) / denominator;
        double sum = (lastLong * lastShort - longStep * shortStep) / denominator;
        double length = 2 / (sum + Math.sqrt(sum * sum - 4 * product));
        return length > 0 ? length : Double.POSITIVE_INFINITY;
    }
}
