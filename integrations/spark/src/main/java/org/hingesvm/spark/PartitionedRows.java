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
import org.hingesvm.internal.dual.Block;
import org.hingesvm.internal.dual.DualRows;
import org.hingesvm.internal.dual.Survey;
import org.hingesvm.internal.dual.Tally;
import org.hingesvm.internal.kernel.BlockMatrix;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.Resources;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a dual as Spark's partitions. A move, the next survey and its tally share one job. Answers are merged in
 * partition order, so a run does not depend on which task ends first.
 */
final class PartitionedRows implements DualRows {
    private final Rounds rounds;
    private final KernelSpec kernel;
    private final Resources resources;
    private final BlockMatrix blockMatrix = new BlockMatrix();
    private final Map<Integer, Member> offered = new HashMap<>();
    private @Nullable Tally tally;

    PartitionedRows(Rounds rounds, KernelSpec kernel, Resources resources) {
        this.rounds = rounds;
        this.kernel = kernel;
        this.resources = resources;
    }

    @Override
    public Survey survey(int count, int[] keptIds) {
        offered.clear();
        List<Offer> offers = rounds.collectOffers(count, keptIds);
        for (Offer offer : offers) {
            for (int place = 0; place < offer.members().size(); place++) {
                offered.put(offer.members().ids()[place], offer.members().get(place));
            }
        }
        tally = offers.stream().map(Offer::tally).reduce(Tally::plus).orElseThrow();
        return offers.stream()
                .map(Offer::survey)
                .reduce((merged, next) -> merged.plus(next, count))
                .orElseThrow();
    }

    @Override
    public BlockMatrix kernelAmong(Block block) {
        SparseRows rows = members(block.ids()).features();
        blockMatrix.computeAll(Evaluator.of(kernel, rows, resources.backend()), rows, resources);
        return blockMatrix;
    }

    @Override
    public void move(Block block, double[] values) {
        double[] before = block.values();
        int[] moved = IntStream.range(0, values.length)
                .filter(place -> values[place] != before[place])
                .toArray();
        double[] changes = Arrays.stream(moved)
                .mapToDouble(place -> values[place] - before[place])
                .toArray();
        rounds.move(new Move(members(Gather.ints(block.ids(), moved)), Gather.doubles(values, moved), changes));
        tally = null;
    }

    /** Partitions never set a row aside. */
    @Override
    public boolean restore() {
        return false;
    }

    @Override
    public void recompute() {
        rounds.recompute();
        tally = null;
    }

    @Override
    public Tally tally() {
        if (tally == null) {
            survey(1, new int[0]);
        }
        return Objects.requireNonNull(tally);
    }

    private Member.Pack members(int[] ids) {
        return Member.Pack.of(Arrays.stream(ids)
                .mapToObj(id -> Objects.requireNonNull(offered.get(id)))
                .toList());
    }
}
