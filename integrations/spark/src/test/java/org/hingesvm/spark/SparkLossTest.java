package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hingesvm.spark.Embedded.SPARK;
import static org.hingesvm.spark.Embedded.frame;

import java.util.Arrays;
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
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.RDDBlockId;
import org.assertj.core.util.introspection.FieldSupport;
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

    /** Small working sets make many rounds. */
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
        loseVictimAtItsTasks(Set.of(8, 16));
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
    void lostStandardizedRowsAreScaledAgainAndALinearFitEndsExactlyAsItWould() {
        List<Row> rows = Arrays.stream(LosingExecutors.rows(2))
                .map(row -> RowFactory.create(Vectors.dense(row[1], 1000 * row[2]), row[0], 1.0))
                .toList();
        classifier.setKernel("linear").setStandardization(true).setTol(1e-3);
        // So many partitions are summed in a tree.
        HingeClassificationModel undisturbed = classifier.fit(frame(Embedded.spread(rows, 17)));
        loseVictimAtItsTasks(Set.of(7));

        HingeClassificationModel model = classifier.fit(frame(Embedded.spread(rows, 17)));

        assertThat(victimTasks).hasValueGreaterThan(7);
        assertThat(model.status()).isEqualTo(Status.CONVERGED);
        assertThat(model.fitted().summary()).isEqualTo(undisturbed.fitted().summary());
        assertThat(model.objective())
                .isCloseTo(
                        classifier
                                .setLocalMegabytes(32)
                                .fit(frame(Embedded.spread(rows, 1)))
                                .objective(),
                        within(1e-2));
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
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
        Set<BlockId> updates = ConcurrentHashMap.newKeySet();
        TaskHook.beforeEachTask = () -> {
            var cached = CollectionConverters.asJava(SPARK.sparkContext().getPersistentRDDs());
            cachedByStage.put(TaskContext.get().stageId(), cached.size());
            cached.values().stream()
                    .filter(StateRdd.class::isInstance)
                    .forEach(state -> lineageLengths.add(statesBehind(state)));
            updates.addAll(broadcastUpdates());
        };

        HingeClassificationModel model = classifier.fit(frame(HEART, 1));

        assertThat(model.rounds()).isGreaterThan(15);
        assertThat(cachedByStage).as("the stats, then one job a round").hasSize(1 + (int) model.rounds());
        assertThat(cachedByStage.values()).allMatch(count -> count <= 3);
        assertThat(lineageLengths).containsExactlyInAnyOrder(0, 1);
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
        assertThat(updates).hasSizeGreaterThan(15);
        awaitRemovalOf(updates);
    }

    /** The earlier rounds that travel with each task of a round. */
    private static int statesBehind(Object state) {
        Object previous = FieldSupport.extraction().fieldValue("previous", Object.class, state);
        return previous == null ? 0 : 1 + statesBehind(previous);
    }

    /** Spark removes a destroyed broadcast in the background. */
    private static void awaitRemovalOf(Set<BlockId> updates) {
        for (int patience = 1000; patience > 0 && !blocks(updates::contains).isEmpty(); patience--) {
            LockSupport.parkNanos(10_000_000);
        }
        assertThat(blocks(updates::contains)).isEmpty();
    }

    private static List<BlockId> broadcastUpdates() {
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
