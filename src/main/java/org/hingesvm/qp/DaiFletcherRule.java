package org.hingesvm.qp;

/** The rule of Dai and Fletcher: BB1 with its numerator and denominator summed over the last two steps. */
final class DaiFletcherRule implements StepRule {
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
