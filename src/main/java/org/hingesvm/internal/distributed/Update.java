package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.Row;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.linear.SmoothedPrimal;
import org.jspecify.annotations.Nullable;

/**
 * What the driver tells the partitions about the problems that are still being solved.
 *
 * @param vectors the feature vectors that the changes name. One that several problems use stands once
 */
record Update(SparseRows vectors, List<Change> changes) implements Serializable {
    /**
     * New values for some variables of one problem, and the kernel expansion that is added to its rows' products.
     *
     * @param number tells the problem from the others
     * @param fromScratch whether this applies to the start, and not to the last round's state
     * @param start gives the variables their values at the start; null for zeros
     * @param ids the rows with new values
     * @param values their variables, row by row
     * @param terms indices into the vectors
     * @param weights one for each term
     */
    record Change(
            int number,
            Problem problem,
            boolean fromScratch,
            @Nullable SmoothedPrimal start,
            int[] ids,
            double[] values,
            int[] terms,
            double[] weights)
            implements Serializable {

        /** A partition's part of the dual, starting at the values that a change from scratch leads to. */
        DualProblem part(Shard shard, int firstId, int[] members) {
            DualProblem part = problem.part(shard.labels(), shard.weights(), members);
            double[] point = start == null ? part.start() : start.values(part, shard.features(), members);
            assign(firstId, members, (variable, value) -> point[variable] = value);
            return part.startingAt(point);
        }

        /** Hands over the new values of a partition's variables. */
        void assign(int firstId, int[] members, Assignment target) {
            int perRow = problem.variablesPerRow();
            for (int index = 0; index < ids.length; index++) {
                int member = ids[index] < firstId ? -1 : Arrays.binarySearch(members, ids[index] - firstId);
                for (int side = 0; side < perRow && member >= 0; side++) {
                    target.assign(member + side * members.length, values[index * perRow + side]);
                }
            }
        }
    }

    @FunctionalInterface
    interface Assignment {
        void assign(int variable, double value);
    }

    /** Gathers the vectors of an update. */
    static final class Vectors {
        private final SparseRowsBuilder rows = new SparseRowsBuilder();
        private final Int2IntOpenHashMap indexOfId = new Int2IntOpenHashMap();
        private int count;

        int add(Row vector) {
            rows.add(vector);
            return count++;
        }

        /** Adds a row of the data, unless it is there. */
        int add(int id, Row features) {
            return indexOfId.computeIfAbsent(id, absent -> add(features));
        }

        SparseRows build() {
            return rows.build();
        }
    }
}
