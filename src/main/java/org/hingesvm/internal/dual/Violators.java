package org.hingesvm.internal.dual;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The most violating variables of the active set, and the counts that were taken with them.
 *
 * @param kept the present state of the variables that stay from the last working set
 */
public record Violators(
        List<Group> groups, List<Candidate> kept, RoundingError rounding, int supportVectors, int free, int activeRows)
        implements Serializable {

    /**
     * The violators of one constraint group.
     *
     * @param up variables of I_up, which can rise, the largest negative gradient first
     * @param low variables of I_low, which can fall, the smallest negative gradient first
     */
    public record Group(List<Candidate> up, List<Candidate> low) implements Serializable {
        double maxUp() {
            return up.isEmpty() ? Double.NEGATIVE_INFINITY : up.get(0).negativeGradient();
        }

        double minLow() {
            return low.isEmpty() ? Double.POSITIVE_INFINITY : low.get(0).negativeGradient();
        }
    }

    public Extremes extremes() {
        Extremes extremes = new Extremes(new double[groups.size()], new double[groups.size()]);
        for (int group = 0; group < groups.size(); group++) {
            extremes.maxUp()[group] = groups.get(group).maxUp();
            extremes.minLow()[group] = groups.get(group).minLow();
        }
        return extremes;
    }

    double gap() {
        return extremes().gap();
    }

    /** Merges the violators of two partitions, and keeps at most {@code count} in each list. */
    public Violators plus(Violators other, int count) {
        Comparator<Candidate> ascending = Comparator.comparingDouble(Candidate::negativeGradient);
        List<Group> merged = new ArrayList<>();
        for (int group = 0; group < groups.size(); group++) {
            Group mine = groups.get(group);
            Group theirs = other.groups.get(group);
            merged.add(new Group(
                    first(count, mine.up, theirs.up, ascending.reversed()),
                    first(count, mine.low, theirs.low, ascending)));
        }
        List<Candidate> allKept = new ArrayList<>(kept);
        allKept.addAll(other.kept);
        return new Violators(
                merged,
                allKept,
                rounding.plus(other.rounding),
                supportVectors + other.supportVectors,
                free + other.free,
                activeRows + other.activeRows);
    }

    private static List<Candidate> first(
            int count, List<Candidate> one, List<Candidate> two, Comparator<Candidate> by) {
        List<Candidate> all = new ArrayList<>(one);
        all.addAll(two);
        all.sort(by.thenComparingInt(Candidate::id));
        return new ArrayList<>(all.subList(0, Math.min(count, all.size())));
    }
}
