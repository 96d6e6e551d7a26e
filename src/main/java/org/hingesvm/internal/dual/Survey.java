package org.hingesvm.internal.dual;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The worst violators of the optimality conditions among the rows in play.
 *
 * @param groups the violators of each constraint group
 * @param kept the present state of the variables that the survey was asked about
 */
public record Survey(List<Violators> groups, List<Candidate> kept, Rounding rounding, int supportVectors)
        implements Serializable {

    /**
     * One group's extremes. At the optimum, no variable that can rise has a higher descent than one that can fall.
     *
     * @param rising variables that can rise, highest descent first
     * @param falling variables that can fall, lowest descent first
     */
    public record Violators(List<Candidate> rising, List<Candidate> falling) implements Serializable {
        public double highest() {
            return rising.isEmpty() ? Double.NEGATIVE_INFINITY : rising.get(0).descent();
        }

        public double lowest() {
            return falling.isEmpty() ? Double.POSITIVE_INFINITY : falling.get(0).descent();
        }

        /** Halfway between the extremes, or at the only one there is. */
        double middle() {
            if (rising.isEmpty()) {
                return falling.isEmpty() ? 0 : lowest();
            }
            return falling.isEmpty() ? highest() : (highest() + lowest()) / 2;
        }
    }

    /** The KKT gap. */
    public double gap() {
        double gap = 0;
        for (Violators group : groups) {
            gap = Math.max(gap, group.highest() - group.lowest());
        }
        return gap;
    }

    /** The survey of these rows and others together, with at most {@code count} violators in each list. */
    public Survey plus(Survey other, int count) {
        Comparator<Candidate> lowestFirst = Comparator.comparingDouble(Candidate::descent);
        List<Violators> merged = new ArrayList<>();
        for (int group = 0; group < groups.size(); group++) {
            Violators mine = groups.get(group);
            Violators theirs = other.groups.get(group);
            merged.add(new Violators(
                    first(count, mine.rising, theirs.rising, lowestFirst.reversed()),
                    first(count, mine.falling, theirs.falling, lowestFirst)));
        }
        List<Candidate> allKept = new ArrayList<>(kept);
        allKept.addAll(other.kept);
        return new Survey(merged, allKept, rounding.plus(other.rounding), supportVectors + other.supportVectors);
    }

    private static List<Candidate> first(
            int count, List<Candidate> one, List<Candidate> two, Comparator<Candidate> by) {
        List<Candidate> all = new ArrayList<>(one);
        all.addAll(two);
        all.sort(by.thenComparingInt(Candidate::id));
        return new ArrayList<>(all.subList(0, Math.min(count, all.size())));
    }
}
