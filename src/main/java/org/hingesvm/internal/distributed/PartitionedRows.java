package org.hingesvm.internal.distributed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualRows;
import org.hingesvm.internal.dual.DualSums;
import org.hingesvm.internal.dual.Violators;
import org.hingesvm.internal.dual.WorkingSet;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.Submatrix;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a dual as partitions. An update, the next selection and its sums share one job. Answers are merged in
 * partition order, so a run does not depend on which task ends first.
 */
final class PartitionedRows implements DualRows {
    final SupportVectors support = new SupportVectors();
    private final Partitions partitions;
    private final Problem problem;
    private final Resources resources;
    private final Submatrix blockMatrix = new Submatrix();
    private final Map<Integer, Variable> offered = new HashMap<>();
    private @Nullable DualSums sums;
    private Partitions.@Nullable Step<PartitionState, PartitionState> step;

    PartitionedRows(Partitions partitions, Problem problem, Resources resources) {
        this.partitions = partitions;
        this.problem = problem;
        this.resources = resources;
    }

    @Override
    public Violators findViolators(int count, int[] keptIds) {
        offered.clear();
        Problem dual = problem; // A task must not capture this object.
        Update fromZero = support.fromZero();
        List<Selection> offers = partitions.advance(
                part -> PartitionState.on(
                        part, with -> PartitionState.at(fromZero, dual, part.shard(), part.index(), with)),
                step,
                (part, state) -> state.select(dual, part.shard(), count, keptIds));
        step = (part, state) -> state;
        for (Selection offer : offers) {
            for (int index = 0; index < offer.members().size(); index++) {
                offered.put(offer.members().ids()[index], offer.members().get(index));
            }
        }
        sums = offers.stream().map(Selection::sums).reduce(DualSums::plus).orElseThrow();
        return offers.stream()
                .map(Selection::violators)
                .reduce((merged, next) -> merged.plus(next, count))
                .orElseThrow();
    }

    @Override
    public Submatrix submatrix(WorkingSet set) {
        SparseRows rows = members(set.ids()).features();
        blockMatrix.computeAll(Evaluator.of(problem.kernel(), rows, resources.backend()), rows, resources);
        return blockMatrix;
    }

    @Override
    public void update(WorkingSet set, double[] values) {
        double[] before = set.values();
        int[] moved = IntStream.range(0, values.length)
                .filter(index -> values[index] != before[index])
                .toArray();
        double[] changes = Arrays.stream(moved)
                .mapToDouble(index -> values[index] - before[index])
                .toArray();
        Update update = new Update(members(Gather.ints(set.ids(), moved)), Gather.doubles(values, moved), changes);
        Problem dual = problem;
        support.apply(update);
        step = (part, state) -> PartitionState.on(part, with -> state.after(update, dual, part.shard(), with));
        sums = null;
    }

    /** Partitions never shrink. */
    @Override
    public boolean unshrink() {
        return false;
    }

    @Override
    public void recomputeGradient() {
        step = null;
        sums = null;
    }

    @Override
    public DualSums sums() {
        if (sums == null) {
            findViolators(1, new int[0]);
        }
        return Objects.requireNonNull(sums);
    }

    private Variable.Pack members(int[] ids) {
        return Variable.Pack.of(Arrays.stream(ids)
                .mapToObj(id -> Objects.requireNonNull(offered.get(id)))
                .toList());
    }
}
