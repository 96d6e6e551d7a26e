package org.hingesvm.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Runs one Spark job for each round of a problem, and owns the cached states and the broadcasts between them. */
final class Rounds implements AutoCloseable {
    /** A longer history is replaced by one move from zero, which only the executors that lose a partition fetch. */
    private static final int LONGEST_HISTORY = 32;

    private final JavaSparkContext spark;
    private final JavaRDD<Shard> shards;
    private final Problem problem;
    private final Ledger ledger = new Ledger();
    private final List<Broadcast<Move>> history = new ArrayList<>();
    private StateRdd current;
    private @Nullable StateRdd superseded;

    /** Starts at zero. */
    Rounds(JavaRDD<Shard> shards, Problem problem) {
        spark = JavaSparkContext.fromSparkContext(shards.context());
        this.shards = shards;
        this.problem = problem;
        current = declare(null);
    }

    Ledger ledger() {
        return ledger;
    }

    /** Notes a move, which the partitions make during the next {@link #collectOffers}. */
    void move(Move move) {
        ledger.apply(move);
        history.add(spark.broadcast(move));
        supersedeWith(declare(current));
    }

    /** Has the partitions compute their gradients from nothing during the next {@link #collectOffers}. */
    void recompute() {
        supersedeWith(declare(null));
    }

    /** Brings the partitions up to date, and returns their offers in partition order. */
    List<Offer> collectOffers(int count, int[] keptIds) {
        Problem asked = problem; // The task must not capture this object.
        List<Offer> offers = current.toJavaRDD()
                .<Shard, Offer>zipPartitions(
                        shards,
                        (state, shard) -> List.of(state.next().offer(asked, shard.next(), count, keptIds))
                                .iterator())
                .collect();
        if (history.size() > LONGEST_HISTORY) {
            forgetHistory();
            history.add(spark.broadcast(ledger.fromZero()));
        }
        current.settle(history);
        releaseSuperseded();
        return offers;
    }

    private StateRdd declare(@Nullable StateRdd previous) {
        StateRdd state = new StateRdd(shards.rdd(), problem, history, previous);
        state.setName("Hinge gradient").persist(StorageLevel.MEMORY_AND_DISK());
        return state;
    }

    private void supersedeWith(StateRdd next) {
        releaseSuperseded();
        superseded = current;
        current = next;
    }

    private void releaseSuperseded() {
        if (superseded != null) {
            superseded.unpersist(false);
            superseded = null;
        }
    }

    private void forgetHistory() {
        history.forEach(Broadcast::destroy);
        history.clear();
    }

    @Override
    public void close() {
        releaseSuperseded();
        current.unpersist(false);
        forgetHistory();
    }
}
