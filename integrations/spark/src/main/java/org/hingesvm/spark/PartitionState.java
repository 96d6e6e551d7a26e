package org.hingesvm.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.Candidate;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.dual.Violators;
import org.hingesvm.internal.dual.WorkingSetSelection;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.parallel.Workers;

/**
 * One partition's variables and gradient after some round. It never changes, so a task can be run again.
 *
 * @param members the shard's rows that take part
 */
@DefaultSerializer(JavaSerializer.class)
record PartitionState(int partition, int[] members, DualState variables) implements Serializable {

    /** The state at the point that one move from zero leads to, with its gradient computed from nothing. */
    static PartitionState at(Move fromZero, Problem problem, Shard shard, int partition, Resources resources) {
        int[] members = problem.members(shard);
        KernelMatrix matrix = matrix(problem, shard, members, resources);
        DualState variables = new DualState(
                problem.part(shard, members), problem.firstId(partition), matrix.magnitudes(), matrix.errorGrowth());
        assign(fromZero, variables);
        variables.clearProducts();
        addProducts(fromZero, matrix, variables);
        return new PartitionState(partition, members, variables);
    }

    PartitionState after(Move move, Problem problem, Shard shard, Resources resources) {
        DualState moved = new DualState(variables);
        assign(move, moved);
        addProducts(move, matrix(problem, shard, members, resources), moved);
        return new PartitionState(partition, members, moved);
    }

    Offer offer(Problem problem, Shard shard, int count, int[] keptIds) {
        Violators violators = WorkingSetSelection.findViolators(
                variables, Gather.all(members.length), problem.quota(partition, count), keptIds, Workers.serial());
        List<Candidate> named = new ArrayList<>(violators.kept());
        for (Violators.Group group : violators.groups()) {
            named.addAll(group.up());
            named.addAll(group.low());
        }
        Map<Integer, Member> distinct = new LinkedHashMap<>();
        for (Candidate candidate : named) {
            int row = members[variables.rowOf(candidate.id())];
            distinct.put(
                    candidate.id(),
                    new Member(
                            candidate.id(),
                            problem.firstRow(partition) + row,
                            shard.features().row(row)));
        }
        return new Offer(violators, variables.sums(), Member.Pack.of(distinct.values()));
    }

    /** Each round lays the rows out afresh, so that Spark accounts for all the memory that outlives a task. */
    private static KernelMatrix matrix(Problem problem, Shard shard, int[] members, Resources resources) {
        SparseRows all = shard.features();
        SparseRows rows = members.length == all.size() ? all : all.select(members);
        return new KernelMatrix(
                Evaluator.of(problem.kernel(), rows, resources.backend()), rows, Gather.all(rows.size()), resources);
    }

    private static void assign(Move move, DualState variables) {
        int[] ids = move.members().ids();
        for (int place = 0; place < ids.length; place++) {
            if (variables.owns(ids[place])) {
                variables.assign(ids[place], move.values()[place]);
            }
        }
    }

    private static void addProducts(Move move, KernelMatrix matrix, DualState variables) {
        SparseRows terms = move.members().features();
        variables.addToProducts(
                matrix.activeRows(),
                matrix.rowSums().overActive(terms.rows(Gather.all(terms.size()), 0, terms.size()), move.changes()));
    }
}
