package org.hingesvm.qp;

/** ABBmin: the least of the last three BB2 while BB2/BB1 is below a threshold, and otherwise BB1. */
final class AbbMinRule implements StepRule {
    private final double afterShort;
    private final double afterLong;
    private double threshold;
    private double lastShort = Double.POSITIVE_INFINITY;
    private double shortBeforeLast = Double.POSITIVE_INFINITY;

    /** The threshold is multiplied by one factor after a short step, and by the other after a long one. */
    AbbMinRule(double threshold, double afterShort, double afterLong) {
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
