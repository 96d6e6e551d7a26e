package org.hingesvm.spark;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.hingesvm.Report;
import org.hingesvm.Status;
import org.hingesvm.Training;
import org.hingesvm.internal.distributed.DistributedTraining;
import org.hingesvm.internal.distributed.Shard;
import org.hingesvm.internal.distributed.Summary;
import org.hingesvm.internal.train.Settings;
import org.slf4j.LoggerFactory;

/** Fits a stage: on the driver if the data is small, and across the executors otherwise. */
final class Fitting {
    private Fitting() {}

    static Fitted fit(Dataset<?> rows, StageSettings stage) {
        JavaRDD<Boxed<Shard>> shards =
                ShardedData.shard(rows, stage.stage(), stage.machine().type().isClassifier());
        try {
            ShardedData data = ShardedData.of(shards);
            Settings settings = stage.forVectorsOf(data.vectorSize());
            // A single class leaves nothing to solve, so its rows are never worth collecting.
            Fitted fitted = data.bytes() <= stage.localBytes() && data.classes().length != 1
                    ? onDriver(data, settings)
                    : onPartitions(data, settings, stage.blockSize());
            warnIfShort(fitted.summary());
            return fitted;
        } finally {
            shards.unpersist(false);
        }
    }

    private static Fitted onPartitions(ShardedData data, Settings settings, int blockSize) {
        try (SparkPartitions partitions = new SparkPartitions(data)) {
            var result = DistributedTraining.train(partitions, data.classes(), settings, blockSize);
            return new Fitted(result.model(), data.vectorSize(), result.summary());
        }
    }

    private static Fitted onDriver(ShardedData data, Settings settings) {
        org.hingesvm.Dataset.Builder rows = org.hingesvm.Dataset.builder();
        DoubleArrayList weights = new DoubleArrayList();
        for (Boxed<Shard> boxed : data.shards().collect()) {
            Shard shard = boxed.value();
            for (int row = 0; row < shard.labels().length; row++) {
                rows.add(shard.labels()[row], shard.features().row(row));
                weights.add(shard.weights()[row]);
            }
        }
        org.hingesvm.Dataset all = rows.build().withWeights(weights.toDoubleArray());
        Training run = settings.train(settings.type().isClassifier() ? byRisingLabel(all) : all);
        Report report = run.report();
        return new Fitted(
                run.model(), data.vectorSize(), new Summary(report.status(), report.objective(), report.gap(), 0));
    }

    /**
     * The engine orders classes by first appearance. That order settles tied votes and the signs of decision values, so
     * it must not depend on the partitions, nor on where the training runs.
     */
    private static org.hingesvm.Dataset byRisingLabel(org.hingesvm.Dataset rows) {
        int[] order = IntStream.range(0, rows.size()).toArray();
        IntArrays.mergeSort(order, (one, other) -> Double.compare(rows.label(one), rows.label(other)));
        return rows.select(order);
    }

    private static void warnIfShort(Summary summary) {
        if (summary.status() != Status.CONVERGED) {
            LoggerFactory.getLogger(Fitting.class)
                    .warn("training ended short of the optimum: {}, with a gap of {}", summary.status(), summary.gap());
        }
    }
}
