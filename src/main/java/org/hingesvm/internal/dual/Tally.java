package org.hingesvm.internal.dual;

import java.io.Serializable;

/**
 * Sums over the variables, from which the objective and the offset follow.
 *
 * @param freeDescents for each group, the summed descent of the variables that are off their bounds
 */
public record Tally(double objective, double[] freeDescents, int[] freeCounts) implements Serializable {
    /** The tally of these rows and others together. */
    public Tally plus(Tally other) {
        Tally sum = new Tally(objective + other.objective, freeDescents.clone(), freeCounts.clone());
        for (int group = 0; group < freeCounts.length; group++) {
            sum.freeDescents[group] += other.freeDescents[group];
            sum.freeCounts[group] += other.freeCounts[group];
        }
        return sum;
    }

    /** Each group's multiplier: the mean descent of its free variables, or the middle of what the others allow. */
    public double[] levels(Survey survey) {
        double[] levels = new double[freeCounts.length];
        for (int group = 0; group < levels.length; group++) {
            levels[group] = freeCounts[group] > 0
                    ? freeDescents[group] / freeCounts[group]
                    : survey.groups().get(group).middle();
        }
        return levels;
    }
}
