package org.hingesvm.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;

/** An application that fits while executor JVMs are killed, and writes its models into a folder for a test to judge. */
public final class LosingExecutors implements SparkPlugin, ExecutorPlugin {
    private static final int ROWS = 1800;
    private static final String FATAL_STAGE = "hinge.test.fatalStage";

    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return this;
    }

    /** Ends the executor's own JVM, with all that it has cached. */
    @Override
    public void onTaskStart() {
        TaskContext task = TaskContext.get();
        if (String.valueOf(task.stageId()).equals(task.getLocalProperty(FATAL_STAGE))
                && task.partitionId() == 0
                && task.attemptNumber() == 0) {
            Runtime.getRuntime().halt(1);
        }
    }

    /** Overlapping classes 1 and 2, or also 3. Each row starts with its label. */
    static double[][] rows(int classes) {
        SplittableRandom random = new SplittableRandom(classes);
        double[][] rows = new double[ROWS][];
        for (int row = 0; row < ROWS; row++) {
            int label = 1 + row % classes;
            rows[row] =
                    new double[] {label, label + random.nextDouble(-0.7, 0.7), random.nextDouble(), random.nextDouble()
                    };
        }
        return rows;
    }

    public static void main(String[] arguments) throws IOException {
        SparkSession spark = SparkSession.builder()
                .appName("Hinge under losses")
                .master("local-executors")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.executor.instances", 3)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.plugins", LosingExecutors.class.getName())
                .getOrCreate();
        try {
            HingeClassifier classifier =
                    new HingeClassifier().setLocalMegabytes(0).setBlockSize(256).setTol(1e-6);
            // Two jobs count the rows and find their ranges. The fifth is then a pass of screening, or the third round.
            fit(spark, classifier.setKernel("linear"), 2, 5, Path.of(arguments[0], "linear"));
            fit(spark, classifier.setKernel("rbf").setGamma(1), 3, 5, Path.of(arguments[0], "rbf"));
        } finally {
            spark.stop();
        }
    }

    private static void fit(SparkSession spark, HingeClassifier classifier, int classes, int fatalJob, Path file)
            throws IOException {
        StructType schema =
                new StructType().add("label", DataTypes.DoubleType).add("features", SQLDataTypes.VectorType());
        List<Row> rows = Arrays.stream(rows(classes))
                .map(row -> RowFactory.create(row[0], Vectors.dense(Arrays.copyOfRange(row, 1, row.length))))
                .toList();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        LongAccumulator reads = spark.sparkContext().longAccumulator();
        Dataset<Row> frame = spark.createDataFrame(
                context.parallelize(rows, 3).mapPartitions(partition -> {
                    reads.add(1);
                    return partition;
                }),
                schema);
        int lastStage = context.parallelize(List.of(0), 1)
                .map(any -> TaskContext.get().stageId())
                .first();
        context.setLocalProperty(FATAL_STAGE, String.valueOf(lastStage + fatalJob));

        HingeClassificationModel model = classifier.fit(frame);

        model.engineModel().write(file);
        System.out.println(file.getFileName() + " " + model.status() + (reads.sum() > 3 ? ", read rows again" : "")
                + ", executors left: " + context.sc().getExecutorIds().size());
    }
}
