package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Report;
import org.hingesvm.Training;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.train.Run;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Partitions and settings to a C-SVC or an ε-SVR.
 *
 * @param settings with the kernel's gamma filled in
 * @param standardizes whether each feature is divided by its standard deviation, which the model then does too
 * @param fewestNewRows the fewest rows that join a working set in a round on the partitions
 */
public record DistributedTraining(Settings settings, boolean standardizes, int fewestNewRows) {
    /** A model, how its training went, and the warnings that were logged. */
    public record Result(Model model, Summary summary, List<String> warnings) {}

    /** Collects the rows, and trains as on one machine. */
    public Result onDriver(Partitions partitions) {
        Scaling scaling = standardizes ? standardize(partitions) : null;
        Training training = settings.train(collect(partitions));
        Report report = training.report();
        return new Result(
                model(TrainedModel.of(training.model()).parts(), scaling),
                new Summary(report.status(), report.objective(), report.gap(), 0),
                report.warnings());
    }

    /** Leaves the rows where they are. */
    public Result onPartitions(Partitions partitions) {
        Scaling scaling = standardizes ? standardize(partitions) : null;
        try (Run run = new Run(settings)) {
            Shard.Stats total = Shard.Stats.total(partitions.stats());
            if (total.classes().length == 1) {
                run.warn("the data has only one class, so the model always predicts it");
            } else if (!standardizes && total.largestValue() > 1) {
                // Features within ±1 are scaled already, which spares a job.
                Warnings.ofBadScaling(settings.kernel(), moments(partitions).extremes(), Names.NONE, run);
            }
            PartitionTraining training = new PartitionTraining(partitions, settings, fewestNewRows, run);
            ModelParts parts = training.train();
            return new Result(model(parts, scaling), training.summary(), run.warnings());
        }
    }

    /**
     * The engine orders classes by first appearance. That order settles tied votes and the signs of decision values, so
     * the rows are sorted by class, as if they had stayed on the partitions.
     */
    private Dataset collect(Partitions partitions) {
        List<Shard> shards = partitions.collect(Partitions.Partition::shard);
        Dataset.Builder rows = Dataset.builder();
        DoubleArrayList weights = new DoubleArrayList();
        boolean hasClasses = settings.type().isClassifier();
        for (double label : hasClasses ? Shard.Stats.total(partitions.stats()).classes() : new double[1]) {
            for (Shard shard : shards) {
                for (int row : hasClasses ? shard.rowsOf(label) : Gather.all(shard.labels().length)) {
                    rows.add(shard.labels()[row], shard.features().row(row));
                    weights.add(shard.weights()[row]);
                }
            }
        }
        return rows.build().withWeights(weights.toDoubleArray());
    }

    private static FeatureMoments moments(Partitions partitions) {
        return partitions.reduce(partition -> FeatureMoments.of(partition.shard()), FeatureMoments::plus);
    }

    private static Scaling standardize(Partitions partitions) {
        FeatureMoments moments = moments(partitions);
        partitions.replaceShards(partition -> partition.shard().scaled(moments.standardization()));
        return moments.standardization();
    }

    private static Model model(ModelParts parts, @Nullable Scaling scaling) {
        return new TrainedModel(parts.withNamesAndScaling(parts.names(), scaling));
    }
}
