package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The variables of one round: the worst violators, then some that were free after the last round. */
public final class Block {
    private final int groupCount;
    private final int[] ids;
    private final int[] groups;
    private final double[] values;
    private final double[] lower;
    private final double[] upper;
    private final double[] descents;

    private Block(List<Candidate> members, double[] levels) {
        groupCount = levels.length;
        int size = members.size();
        ids = new int[size];
        groups = new int[size];
        values = new double[size];
        lower = new double[size];
        upper = new double[size];
        descents = new double[size];
        for (int place = 0; place < size; place++) {
            Candidate member = members.get(place);
            ids[place] = member.id();
            groups[place] = member.group();
            values[place] = member.value();
            lower[place] = member.lower();
            upper[place] = member.upper();
            descents[place] = member.descent() - levels[member.group()];
        }
    }

    /** The given variables. The survey must be of the present point. */
    static Block of(Variables variables, int[] ids, Survey survey) {
        return new Block(variables.candidates(ids), middles(survey));
    }

    private static double[] middles(Survey survey) {
        double[] middles = new double[survey.groups().size()];
        for (int group = 0; group < middles.length; group++) {
            middles[group] = survey.groups().get(group).middle();
        }
        return middles;
    }

    /** Takes the survey's kept variables, and fills up with its violators from each side in turn. */
    static Block choose(Survey survey, int size) {
        IntOpenHashSet taken = new IntOpenHashSet(size);
        for (Candidate kept : survey.kept()) {
            taken.add(kept.id());
        }
        List<Candidate> members = new ArrayList<>(size);
        int room = size - survey.kept().size();
        boolean offered = true;
        for (int rank = 0; offered && members.size() + 2 * survey.groups().size() <= room; rank++) {
            offered = false;
            for (Survey.Violators group : survey.groups()) {
                if (rank < group.rising().size() && group.rising().get(rank).descent() > group.lowest()) {
                    offered = true;
                    addOnce(group.rising().get(rank), members, taken);
                }
                if (rank < group.falling().size() && group.falling().get(rank).descent() < group.highest()) {
                    offered = true;
                    addOnce(group.falling().get(rank), members, taken);
                }
            }
        }
        members.addAll(survey.kept());
        return new Block(members, middles(survey));
    }

    private static void addOnce(Candidate candidate, List<Candidate> members, IntOpenHashSet taken) {
        if (taken.add(candidate.id())) {
            members.add(candidate);
        }
    }

    /** Up to {@code most} of the variables that are free at the new values, those newest to the blocks first. */
    int[] idsToKeep(double[] newValues, int most) {
        int[] kept = new int[most];
        int count = 0;
        for (int place = 0; place < size() && count < most; place++) {
            if (newValues[place] > lower[place] && newValues[place] < upper[place]) {
                kept[count++] = ids[place];
            }
        }
        return Arrays.copyOf(kept, count);
    }

    public int size() {
        return ids.length;
    }

    public int[] ids() {
        return ids;
    }

    public double[] values() {
        return values;
    }

    int groupCount() {
        return groupCount;
    }

    int[] groups() {
        return groups;
    }

    double[] lower() {
        return lower;
    }

    double[] upper() {
        return upper;
    }

    /** Measured from the middle of their group's. A group's sum is fixed, so that changes nothing but saves digits. */
    double[] descents() {
        return descents;
    }
}
