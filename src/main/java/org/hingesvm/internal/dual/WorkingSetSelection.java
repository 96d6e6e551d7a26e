package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.parallel.Workers;

/**
 * Chooses the working set: the most violating variables of I_up and I_low, as in Joachims' SVMlight, and up to half a set
 * of variables that were free after the last round, which damps zigzagging. Where many variables are free, those
 * of {@link NeighbourSelection} replace them and fill most of the set.
 */
public final class WorkingSetSelection {
    /** A shorter scan takes microseconds, and until the JIT has optimised it, threads only fight over its counters. */
    private static final int LEAST_ROWS_FOR_THREADS = 40_000;

    private WorkingSetSelection() {}

    /** Scans some rows for each group's {@code count} most violating variables of I_up, and as many of I_low. */
    public static Violators findViolators(DualState state, int[] rows, int count, int[] keptIds, Workers workers) {
        int[][] ranked = new int[2 * state.problem().groupCount()][];
        Workers scanners = rows.length < LEAST_ROWS_FOR_THREADS ? Workers.serial() : workers;
        scanners.forEach(
                ranked.length, (list, worker) -> ranked[list] = rank(state, rows, count, list / 2, list % 2 == 0));
        List<Violators.Group> groups = new ArrayList<>();
        for (int list = 0; list < ranked.length; list += 2) {
            groups.add(new Violators.Group(state.candidates(ranked[list]), state.candidates(ranked[list + 1])));
        }
        return new Violators(
                groups,
                state.candidates(keptIds),
                state.rounding(),
                state.supportVectors(),
                state.freeCount(),
                rows.length);
    }

    private static int[] rank(DualState state, int[] rows, int count, int group, boolean up) {
        TopK worst = new TopK(count);
        for (int offset = 0;
                offset < state.values().length;
                offset += state.problem().rowCount()) {
            state.offerViolations(rows, offset, group, up, worst);
        }
        return worst.drain();
    }

    /** Takes violators from I_up and I_low in turn, while they are part of a violating pair, and then the given variables. */
    static WorkingSet choose(Violators violators, List<Candidate> given, int size) {
        IntOpenHashSet taken = new IntOpenHashSet(size);
        for (Candidate kept : given) {
            taken.add(kept.id());
        }
        List<Candidate> members = new ArrayList<>(size);
        int room = size - given.size();
        boolean found = true;
        for (int rank = 0; found && members.size() + 2 * violators.groups().size() <= room; rank++) {
            found = false;
            for (Violators.Group group : violators.groups()) {
                if (rank < group.up().size() && group.up().get(rank).negativeGradient() > group.minLow()) {
                    found = true;
                    addOnce(group.up().get(rank), members, taken);
                }
                if (rank < group.low().size() && group.low().get(rank).negativeGradient() < group.maxUp()) {
                    found = true;
                    addOnce(group.low().get(rank), members, taken);
                }
            }
        }
        members.addAll(given);
        return WorkingSet.of(members, violators.extremes());
    }

    private static void addOnce(Candidate candidate, List<Candidate> members, IntOpenHashSet taken) {
        if (taken.add(candidate.id())) {
            members.add(candidate);
        }
    }

    /** Up to {@code most} variables that are free at the new values, the latest to join a working set first. */
    static int[] idsToKeep(WorkingSet set, double[] newValues, int most) {
        int[] kept = new int[most];
        int count = 0;
        for (int index = 0; index < set.size() && count < most; index++) {
            if (newValues[index] > set.lower()[index] && newValues[index] < set.upper()[index]) {
                kept[count++] = set.ids()[index];
            }
        }
        return Arrays.copyOf(kept, count);
    }
}
