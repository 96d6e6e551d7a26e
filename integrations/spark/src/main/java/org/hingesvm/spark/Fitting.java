package org.hingesvm.spark;

import org.apache.spark.sql.Dataset;
import org.hingesvm.Status;
import org.hingesvm.internal.distributed.DistributedTraining;
import org.hingesvm.internal.distributed.Shard;
import org.hingesvm.internal.distributed.Summary;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fits a stage, on the driver or on the partitions. */
final class Fitting {
    private static final Logger LOG = LoggerFactory.getLogger(Fitting.class);

    private Fitting() {}

    static Fitted fit(Dataset<?> rows, StageSettings stage) {
        boolean hasClasses = stage.machine().type().isClassifier();
        try (SparkPartitions partitions = new SparkPartitions(ShardedData.shard(rows, stage.stage(), hasClasses))) {
            Shard.Stats total = ShardedData.check(partitions.stats());
            stage.outputs().requireThresholdFits(total.classes().length);
            DistributedTraining training = stage.forVectorsOf(total.vectorSize());
            Route route =
                    route(total, stage, Route.Machines.of(rows.sparkSession().sparkContext(), partitions));
            LOG.info(
                    "training {} rows of {} MB on the {}, because {}",
                    total.rows(),
                    Math.round(total.bytes() / StageSettings.MEGABYTE * 10) / 10.0,
                    route.onDriver() ? "driver" : "partitions",
                    route.reason());
            DistributedTraining.Result result =
                    route.onDriver() ? training.onDriver(partitions) : training.onPartitions(partitions);
            warn(result, training.standardizes());
            int declared = Schemas.declaredClasses(rows.schema(), stage.labelColumn());
            double[] classes =
                    OutputClasses.of(total.classes(), declared, stage.outputs().hasProbabilities());
            return new Fitted(result.model(), total.vectorSize(), classes, result.summary());
        }
    }

    private static Route route(Shard.Stats total, StageSettings stage, Route.Machines machines) {
        if (total.classes().length == 1) {
            return new Route(false, "a single class leaves nothing to solve");
        }
        return stage.setsLocalBytes()
                ? Route.byLimit(total.bytes(), stage.localBytes())
                : Route.automatic(total.rows(), total.bytes(), stage.isLinear(), stage.localBytes(), machines);
    }

    private static void warn(DistributedTraining.Result result, boolean standardized) {
        if (!standardized && result.warnings().stream().anyMatch(warning -> warning.contains("Svm.scale"))) {
            LOG.warn("a Spark stage scales its features with setStandardization(true)");
        }
        Summary summary = result.summary();
        if (summary.status() != Status.CONVERGED) {
            LOG.warn("training ended short of the optimum: {}, with a gap of {}", summary.status(), summary.gap());
        }
    }
}
