package org.hingesvm.spark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualRows;
import org.hingesvm.internal.dual.DualSums;
import org.hingesvm.internal.dual.Violators;
import org.hingesvm.internal.dual.WorkingSet;
import org.hingesvm.internal.kernel.BlockMatrix;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.Resources;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a dual as Spark's partitions. A move, the next selection and its sums share one job. Answers are merged in
 * partition order, so a run does not depend on which task ends first.
 */
final class PartitionedRows implements DualRows {
    private final Rounds rounds;
    private final KernelSpec kernel;
    private final Resources resources;
    private final BlockMatrix blockMatrix = new BlockMatrix();
    private final Map<Integer, Member> offered = new HashMap<>();
    private @Nullable DualSums sums;

    PartitionedRows(Rounds rounds, KernelSpec kernel, Resources resources) {
        this.rounds = rounds;
        this.kernel = kernel;
        this.resources = resources;
    }

    @Override
    public Violators findViolators(int count, int[] keptIds) {
        offered.clear();
        List<Offer> offers = rounds.collectOffers(count, keptIds);
        for (Offer offer : offers) {
            for (int place = 0; place < offer.members().size(); place++) {
                offered.put(offer.members().ids()[place], offer.members().get(place));
            }
        }
        sums = offers.stream().map(Offer::sums).reduce(DualSums::plus).orElseThrow();
        return offers.stream()
                .map(Offer::violators)
                .reduce((merged, next) -> merged.plus(next, count))
                .orElseThrow();
    }

    @Override
    public BlockMatrix submatrix(WorkingSet set) {
        SparseRows rows = members(set.ids()).features();
        blockMatrix.computeAll(Evaluator.of(kernel, rows, resources.backend()), rows, resources);
        return blockMatrix;
    }

    @Override
    public void update(WorkingSet set, double[] values) {
        double[] before = set.values();
        int[] moved = IntStream.range(0, values.length)
                .filter(place -> values[place] != before[place])
                .toArray();
        double[] changes = Arrays.stream(moved)
                .mapToDouble(place -> values[place] - before[place])
                .toArray();
        rounds.move(new Move(members(Gather.ints(set.ids(), moved)), Gather.doubles(values, moved), changes));
        sums = null;
    }

    /** Partitions never shrink. */
    @Override
    public boolean unshrink() {
        return false;
    }

    @Override
    public void recomputeGradient() {
        rounds.recompute();
        sums = null;
    }

    @Override
    public DualSums sums() {
        if (sums == null) {
            findViolators(1, new int[0]);
        }
        return Objects.requireNonNull(sums);
    }

    private Member.Pack members(int[] ids) {
        return Member.Pack.of(Arrays.stream(ids)
                .mapToObj(id -> Objects.requireNonNull(offered.get(id)))
                .toList());
    }
}
