package org.hingesvm.internal.dual;

import java.util.List;

/** The variables that one round optimises, as arrays. All other variables stay fixed. */
public record WorkingSet(
        int[] ids,
        int[] groups,
        int groupCount,
        double[] values,
        double[] lower,
        double[] upper,
        double[] negativeGradient) {

    /** Measures the negative gradient from the middle of each group's. The sums are fixed, so that only saves digits. */
    static WorkingSet of(List<Candidate> members, Extremes extremes) {
        int size = members.size();
        WorkingSet set = new WorkingSet(
                new int[size],
                new int[size],
                extremes.groupCount(),
                new double[size],
                new double[size],
                new double[size],
                new double[size]);
        for (int index = 0; index < size; index++) {
            Candidate member = members.get(index);
            set.ids[index] = member.id();
            set.groups[index] = member.group();
            set.values[index] = member.value();
            set.lower[index] = member.lower();
            set.upper[index] = member.upper();
            set.negativeGradient[index] = member.negativeGradient() - extremes.middle(member.group());
        }
        return set;
    }

    public int size() {
        return ids.length;
    }
}
