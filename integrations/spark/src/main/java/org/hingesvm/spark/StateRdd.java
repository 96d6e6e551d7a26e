package org.hingesvm.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backends;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.reflect.ClassTag;

/**
 * Every partition's state after one round.
 *
 * <p>There are two ways to compute it. The quick one applies the last move to the previous round's state. The other
 * needs only the shard and the history of moves, and costs one pass over the support vectors. Once a round is cached it
 * {@link #settle settles} on the second, so the lineage never grows, no checkpoint is written, and a lost partition is
 * rebuilt alone.
 */
final class StateRdd extends RDD<PartitionState> {
    private static final long serialVersionUID = 1;

    private final RDD<Shard> shards;
    private final Problem problem;
    private ArrayList<Broadcast<Move>> history;
    private @Nullable StateRdd previous;

    /**
     * Declares a round's state.
     *
     * @param history the moves that lead here from zero
     * @param previous the state before the last of them, or null to compute from nothing
     */
    StateRdd(RDD<Shard> shards, Problem problem, List<Broadcast<Move>> history, @Nullable StateRdd previous) {
        super(shards, ClassTag.apply(PartitionState.class));
        this.shards = shards;
        this.problem = problem;
        this.history = new ArrayList<>(history);
        this.previous = previous;
    }

    /** Lets go of the previous round. The new history must lead to the same point as the old. */
    void settle(List<Broadcast<Move>> newHistory) {
        history = new ArrayList<>(newHistory);
        previous = null;
    }

    /** The earlier rounds that travel with each task of this one. */
    int statesBehind() {
        return previous == null ? 0 : 1 + previous.statesBehind();
    }

    @Override
    public Partition[] getPartitions() {
        return shards.partitions();
    }

    @Override
    public Iterator<PartitionState> compute(Partition partition, TaskContext task) {
        Shard shard = only(shards.iterator(partition, task));
        problem.requireUnchanged(shard, partition.index());
        try (Workers workers = new Workers(threads(task))) {
            Resources resources = new Resources(Backends.fastest(), workers, 0, new Halt(null));
            StateRdd before = previous;
            if (before == null) {
                return Iterator.single(PartitionState.at(fromZero(), problem, shard, partition.index(), resources));
            }
            Move last = history.get(history.size() - 1).value();
            return Iterator.single(only(before.iterator(partition, task)).after(last, problem, shard, resources));
        }
    }

    @SuppressWarnings("deprecation") // Spark 4.0 lacks its successor.
    private static int threads(TaskContext task) {
        return Math.max(1, task.cpus());
    }

    private Move fromZero() {
        Ledger ledger = new Ledger();
        history.forEach(move -> ledger.apply(move.value()));
        return ledger.fromZero();
    }

    /** Reads to the end, which is when Spark unlocks a cached block. */
    private static <T> T only(Iterator<T> block) {
        return block.toList().head();
    }
}
