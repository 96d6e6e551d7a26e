package org.hingesvm.internal.dual;

import java.io.Serializable;

/**
 * Sums over the variables, from which the objective and the multipliers follow.
 *
 * @param freeSums for each group, the summed negative gradient of its free variables
 */
public record DualSums(double objective, double[] freeSums, int[] freeCounts) implements Serializable {
    /** The sums over two partitions. */
    public DualSums plus(DualSums other) {
        DualSums sum = new DualSums(objective + other.objective, freeSums.clone(), freeCounts.clone());
        for (int group = 0; group < freeCounts.length; group++) {
            sum.freeSums[group] += other.freeSums[group];
            sum.freeCounts[group] += other.freeCounts[group];
        }
        return sum;
    }

    /** As LIBSVM finds rho: the mean over a group's free variables, or without any, the middle of the extremes. */
    public double[] multipliers(Extremes extremes) {
        double[] multipliers = new double[freeCounts.length];
        for (int group = 0; group < multipliers.length; group++) {
            multipliers[group] = freeCounts[group] > 0 ? freeSums[group] / freeCounts[group] : extremes.middle(group);
        }
        return multipliers;
    }
}
