package org.hingesvm.internal.qp.gradient;

/**
 * Chooses the length of the next gradient step from the last step {@code s} and the change {@code y}
 * that it made in the gradient. The Barzilai–Borwein lengths are BB1 = sᵀs/sᵀy, the long one, and
 * BB2 = sᵀy/yᵀy, the short one. An instance remembers the steps of one run.
 */
public interface StepRule {
    /** How much longer to try after a step that met no positive curvature. */
    double GROWTH_WITHOUT_CURVATURE = 10;

    /** How much longer to try after a step too short to change the point. */
    double GROWTH_WHEN_IDLE = 1000;

    /** Returns the next length, given sᵀs, sᵀy and yᵀy, all positive. */
    double next(double ss, double sy, double yy);

    /** ABBmin: the least of the last three BB2 while BB2/BB1 is below a threshold, and otherwise BB1. */
    final class AbbMin implements StepRule {
        private final double afterShort;
        private final double afterLong;
        private double threshold;
        private double lastShort = Double.POSITIVE_INFINITY;
        private double shortBeforeLast = Double.POSITIVE_INFINITY;

        /** The threshold is multiplied by one factor after a short step, and by the other after a long one. */
        public AbbMin(double threshold, double afterShort, double afterLong) {
            this.threshold = threshold;
            this.afterShort = afterShort;
            this.afterLong = afterLong;
        }

        @Override
        public double next(double ss, double sy, double yy) {
            double longStep = ss / sy;
            double shortStep = sy / yy;
            double shortest = Math.min(shortStep, Math.min(lastShort, shortBeforeLast));
            shortBeforeLast = lastShort;
            lastShort = shortStep;
            boolean goShort = shortStep / longStep < threshold;
            threshold *= goShort ? afterShort : afterLong;
            return goShort ? shortest : longStep;
        }
    }

    /** The rule of Dai and Fletcher: BB1 with its numerator and denominator summed over the last two steps. */
    final class DaiFletcher implements StepRule {
        private double lastSs;
        private double lastSy;

        @Override
        public double next(double ss, double sy, double yy) {
            double length = (lastSs + ss) / (lastSy + sy);
            lastSs = ss;
            lastSy = sy;
            return length;
        }
    }

    /**
     * The rule of Huang, Dai and Liu. Its short step includes a length that ends a two-dimensional
     * quadratic in finitely many steps. Their τ is the threshold and γ its factor.
     */
    final class QuadraticTermination implements StepRule {
        private final double factor;
        private double threshold;
        private double lastLong = Double.NaN;
        private double lastShort = Double.POSITIVE_INFINITY;

        public QuadraticTermination(double threshold, double factor) {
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
        public static double terminatingLength(double lastLong, double lastShort, double longStep, double shortStep) {
            double denominator = lastShort * shortStep * (lastLong - longStep);
            double product = (lastShort - shortStep) / denominator;
            double sum = (lastLong * lastShort - longStep * shortStep) / denominator;
            double length = 2 / (sum + Math.sqrt(sum * sum - 4 * product));
            return length > 0 ? length : Double.POSITIVE_INFINITY;
        }
    }
}
