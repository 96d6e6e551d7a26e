package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.dual.DualSums;
import org.hingesvm.internal.dual.Violators;
import org.hingesvm.internal.dual.WorkingSetSelection;
import org.hingesvm.internal.parallel.Workers;

/**
 * What a partition tells the driver in a round: for each problem, how far all of its rows are from optimal, and its part
 * of the next working set.
 *
 * @param rows those that the parts name. One that several problems use stands once
 */
record Selection(Rows rows, List<Part> parts) implements Serializable {
    /** A partition always sends so many of I_up and of I_low, so that the most violating pair is in the working set. */
    static final int LEAST_VIOLATORS = 4;

    /**
     * One problem's part.
     *
     * @param worst the most violating pair of all the partition's rows, with the counts and the rounding error
     * @param ids the rows for the working set, in ascending order
     * @param values their variables, row by row
     * @param products their entries of Kβ
     */
    record Part(Violators worst, DualSums sums, int[] ids, double[] values, double[] products)
            implements Serializable {}

    /**
     * The size of a working set over all partitions, as fractions of a problem's rows.
     *
     * @param free the most rows that are taken for having a free variable
     * @param violators the further rows, half from I_up and half from I_low. At 1 or more, every row is taken
     */
    record Quota(double free, double violators) implements Serializable {
        static final Quota ALL = new Quota(1, 1);
    }

    /** There is one quota for each of the state's problems. */
    static Selection of(PartitionState state, List<Quota> quotas, Shard shard, int firstId) {
        BitSet named = new BitSet();
        List<Part> parts = new ArrayList<>();
        for (PartitionState.Part part : state.parts().values()) {
            int[] chosen = choose(part.state(), quotas.get(parts.size()));
            int[] ids = new int[chosen.length];
            for (int index = 0; index < ids.length; index++) {
                named.set(part.members()[chosen[index]]);
                ids[index] = firstId + part.members()[chosen[index]];
            }
            parts.add(describe(part.state(), chosen, ids));
        }
        return new Selection(Rows.of(shard, firstId, named.stream().toArray()), parts);
    }

    private static Part describe(DualState state, int[] chosen, int[] ids) {
        int rows = state.problem().rowCount();
        int perRow = state.values().length > rows ? 2 : 1;
        double[] values = new double[perRow * chosen.length];
        Arrays.setAll(values, at -> state.values()[chosen[at / perRow] + at % perRow * rows]);
        Violators worst = WorkingSetSelection.findViolators(state, Gather.all(rows), 1, new int[0], Workers.serial());
        return new Part(worst, state.sums(), ids, values, Gather.doubles(state.products(), chosen));
    }

    /** Where few rows violate the conditions, those nearest to doing so fill the quota, since they are the next to. */
    private static int[] choose(DualState state, Quota quota) {
        DualProblem problem = state.problem();
        if (quota.violators >= 1) {
            return Gather.all(problem.rowCount());
        }
        BitSet taken = new BitSet(problem.rowCount());
        double room = quota.free * problem.rowCount();
        for (int variable = 0; variable < problem.size() && room > 0; variable++) {
            if (state.isFree(variable)) {
                taken.set(problem.rowOf(variable));
                room--;
            }
        }
        int each = Math.max(LEAST_VIOLATORS, (int) Math.ceil(quota.violators * problem.rowCount() / 2));
        TopK up = new TopK(each);
        TopK low = new TopK(each);
        for (int variable = 0; variable < problem.size(); variable++) {
            int row = problem.rowOf(variable);
            if (!taken.get(row) && state.values()[variable] < problem.upper()[variable]) {
                up.offer(state.negativeGradient(variable), row);
            }
            if (!taken.get(row) && state.values()[variable] > problem.lower()[variable]) {
                low.offer(-state.negativeGradient(variable), row);
            }
        }
        Arrays.stream(up.drain()).forEach(taken::set);
        Arrays.stream(low.drain()).forEach(taken::set);
        return taken.stream().toArray();
    }
}
