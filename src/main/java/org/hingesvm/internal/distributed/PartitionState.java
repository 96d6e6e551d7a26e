package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.Candidate;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.dual.Violators;
import org.hingesvm.internal.dual.WorkingSetSelection;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;

/**
 * One partition's variables and gradient after some round. It never changes, so a task can be run again.
 *
 * @param members the shard's rows that take part
 */
record PartitionState(int partition, int[] members, DualState variables) implements Serializable {

    static PartitionState on(Partitions.Partition partition, Function<Resources, PartitionState> work) {
        try (Workers workers = new Workers(partition.threads())) {
            return work.apply(new Resources(Backends.fastest(), workers, 0, new Halt(null)));
        }
    }

    /** The state at the point that one update from zero leads to, with its gradient computed from nothing. */
    static PartitionState at(Update fromZero, Problem problem, Shard shard, int partition, Resources resources) {
        int[] members = problem.members(shard);
        KernelMatrix matrix = matrix(problem, shard, members, resources);
        DualState variables = new DualState(
                problem.part(shard, members), problem.firstId(partition), matrix.magnitudes(), matrix.errorGrowth());
        assign(fromZero, variables);
        variables.clearProducts();
        addProducts(fromZero, matrix, variables);
        return new PartitionState(partition, members, variables);
    }

    PartitionState after(Update update, Problem problem, Shard shard, Resources resources) {
        DualState moved = new DualState(variables);
        assign(update, moved);
        addProducts(update, matrix(problem, shard, members, resources), moved);
        return new PartitionState(partition, members, moved);
    }

    Selection select(Problem problem, Shard shard, int count, int[] keptIds) {
        Violators violators = WorkingSetSelection.findViolators(
                variables, Gather.all(members.length), problem.quota(partition, count), keptIds, Workers.serial());
        List<Candidate> named = new ArrayList<>(violators.kept());
        for (Violators.Group group : violators.groups()) {
            named.addAll(group.up());
            named.addAll(group.low());
        }
        Map<Integer, Variable> distinct = new LinkedHashMap<>();
        for (Candidate candidate : named) {
            int row = members[variables.rowOf(candidate.id())];
            distinct.put(
                    candidate.id(),
                    new Variable(
                            candidate.id(),
                            problem.firstRow(partition) + row,
                            shard.features().row(row)));
        }
        return new Selection(violators, variables.sums(), Variable.Pack.of(distinct.values()));
    }

    /** Each round lays the rows out afresh, so that the cluster accounts for all the memory that outlives a task. */
    private static KernelMatrix matrix(Problem problem, Shard shard, int[] members, Resources resources) {
        SparseRows all = shard.features();
        SparseRows rows = members.length == all.size() ? all : all.select(members);
        return new KernelMatrix(
                Evaluator.of(problem.kernel(), rows, resources.backend()), rows, Gather.all(rows.size()), resources);
    }

    private static void assign(Update update, DualState variables) {
        int[] ids = update.members().ids();
        for (int index = 0; index < ids.length; index++) {
            if (variables.owns(ids[index])) {
                variables.assign(ids[index], update.values()[index]);
            }
        }
    }

    private static void addProducts(Update update, KernelMatrix matrix, DualState variables) {
        SparseRows terms = update.members().features();
        variables.addToProducts(matrix.activeRows(), matrix.rowSums().overActive(terms, update.changes()));
    }
}
