package org.hingesvm.internal.dual;

/**
 * The KKT conditions in two numbers for each group: m(α) and M(α) in LIBSVM's paper. A point is optimal if {@code maxUp ≤
 * minLow} in every group.
 *
 * @param maxUp the largest negative gradient in I_up, or −∞ if that is empty
 * @param minLow the smallest negative gradient in I_low, or +∞ if that is empty
 */
public record Extremes(double[] maxUp, double[] minLow) {
    int groupCount() {
        return maxUp.length;
    }

    /** The KKT gap. */
    public double gap() {
        double gap = 0;
        for (int group = 0; group < maxUp.length; group++) {
            gap = Math.max(gap, maxUp[group] - minLow[group]);
        }
        return gap;
    }

    /** The same, with each group's extremes swapped if they do not overlap, so that the band between them is not empty. */
    Extremes spanned() {
        Extremes band = new Extremes(maxUp.clone(), minLow.clone());
        for (int group = 0; group < maxUp.length; group++) {
            band.maxUp[group] = Math.max(maxUp[group], minLow[group]);
            band.minLow[group] = Math.min(maxUp[group], minLow[group]);
        }
        return band;
    }

    /** Halfway between a group's extremes, or at the only one there is. */
    double middle(int group) {
        if (Double.isInfinite(maxUp[group])) {
            return Double.isInfinite(minLow[group]) ? 0 : minLow[group];
        }
        return Double.isInfinite(minLow[group]) ? maxUp[group] : (maxUp[group] + minLow[group]) / 2;
    }
}
