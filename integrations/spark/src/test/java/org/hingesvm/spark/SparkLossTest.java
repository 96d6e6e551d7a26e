package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hingesvm.spark.Embedded.SPARK;
import static org.hingesvm.spark.Embedded.frame;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.RDDBlockId;
import org.hingesvm.Dataset;
import org.hingesvm.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import scala.jdk.javaapi.CollectionConverters;

/** Training outlives the loss of tasks and cached partitions, and leaves nothing behind. */
class SparkLossTest {
    private static final Dataset HEART = Embedded.sample("heart_scale");
    private static final int VICTIM = 1;
    private static final AtomicInteger VICTIM_READS = new AtomicInteger();

    private final AtomicInteger victimTasks = new AtomicInteger();
    private final AtomicInteger retries = new AtomicInteger();

    /** Small blocks make many rounds. */
    private final HingeClassifier classifier =
            new HingeClassifier().setLocalMegabytes(0).setBlockSize(16).setTol(1e-10);

    @BeforeEach
    @AfterEach
    void reset() {
        TaskHook.beforeEachTask = TaskHook.NOTHING;
        VICTIM_READS.set(0);
    }

    @Test
    void lostPartitionsAndAFailedTaskStillLeadToTheOptimum() {
        loseVictimAtItsTasks(Set.of(8, 40));
        JavaRDD<Row> failingOnce = Embedded.spread(Embedded.rows(HEART), 3).mapPartitions(rows -> {
            if (TaskContext.getPartitionId() == VICTIM && VICTIM_READS.incrementAndGet() == 2) {
                throw new IllegalStateException("the task is lost");
            }
            return rows;
        });

        HingeClassificationModel model = classifier.fit(frame(failingOnce));

        assertThat(retries).hasValue(1);
        assertThat(VICTIM_READS)
                .as("the first read, the failed one, and one for each loss")
                .hasValue(4);
        assertThat(model.status()).isEqualTo(Status.CONVERGED);
        assertThat(KktGap.of(model.engineModel(), HEART, 1)).isLessThanOrEqualTo(1e-10);
    }

    @Test
    void aPartitionThatComesBackWithOtherRowsIsRefused() {
        loseVictimAtItsTasks(Set.of(5));
        JavaRDD<Row> shifting = Embedded.spread(Embedded.rows(HEART), 3).mapPartitions(rows -> {
            if (TaskContext.getPartitionId() == VICTIM && VICTIM_READS.incrementAndGet() > 1) {
                rows.next();
            }
            return rows;
        });

        assertThatThrownBy(() -> classifier.fit(frame(shifting))).hasMessageContaining("came back with other rows");
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
    }

    @Test
    void eachRoundIsOneJobWhoseLineageAndCacheDoNotGrow() {
        Map<Integer, Integer> cachedByStage = new ConcurrentHashMap<>();
        Set<Integer> lineageLengths = ConcurrentHashMap.newKeySet();
        Set<BlockId> moves = ConcurrentHashMap.newKeySet();
        TaskHook.beforeEachTask = () -> {
            var cached = CollectionConverters.asJava(SPARK.sparkContext().getPersistentRDDs());
            cachedByStage.put(TaskContext.get().stageId(), cached.size());
            cached.values().stream()
                    .filter(StateRdd.class::isInstance)
                    .forEach(state -> lineageLengths.add(((StateRdd<?>) state).statesBehind()));
            moves.addAll(broadcastMoves());
        };

        HingeClassificationModel model = classifier.fit(frame(HEART, 1));

        assertThat(model.rounds()).isGreaterThan(40);
        assertThat(cachedByStage)
                .as("the census, the starting objective, the first selection, then one job a round")
                .hasSize(3 + (int) model.rounds());
        assertThat(cachedByStage.values()).allMatch(count -> count <= 3);
        assertThat(lineageLengths).containsExactlyInAnyOrder(0, 1);
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
        assertThat(moves).hasSizeGreaterThan(40);
        awaitRemovalOf(moves);
    }

    /** Spark removes a destroyed broadcast in the background. */
    private static void awaitRemovalOf(Set<BlockId> moves) {
        for (int patience = 1000; patience > 0 && !blocks(moves::contains).isEmpty(); patience--) {
            LockSupport.parkNanos(10_000_000);
        }
        assertThat(blocks(moves::contains)).isEmpty();
    }

    private static List<BlockId> broadcastMoves() {
        BlockManager store = SparkEnv.get().blockManager();
        return blocks(block -> block.isBroadcast() && !block.name().contains("piece")).stream()
                .filter(block -> store.memoryStore().getValues(block).exists(values -> values.next() instanceof Boxed))
                .toList();
    }

    private void loseVictimAtItsTasks(Set<Integer> numbers) {
        TaskHook.beforeEachTask = () -> {
            retries.addAndGet(TaskContext.get().attemptNumber());
            if (TaskContext.getPartitionId() == VICTIM && numbers.contains(victimTasks.incrementAndGet())) {
                blocks(block -> block instanceof RDDBlockId cached && cached.splitIndex() == VICTIM)
                        .forEach(block -> SparkEnv.get().blockManager().removeBlock(block, true));
            }
        };
    }

    private static List<BlockId> blocks(Predicate<BlockId> wanted) {
        return CollectionConverters.asJava(SparkEnv.get().blockManager().getMatchingBlockIds(wanted::test));
    }
}
