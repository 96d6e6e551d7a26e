package org.hingesvm.examples;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import org.apache.spark.ml.feature.LabeledPoint;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hingesvm.spark.HingeClassificationModel;
import org.hingesvm.spark.HingeClassifier;

/** Prints what a distributed fit costs for each given number of generated rows, as a Markdown table. */
public final class ScalingStudy {
    private static final int FEATURES = 10;
    private static final int PARTITIONS = 8;
    private static final int WARM_UP_ROWS = 10_000;
    private static final double MEGABYTE = 1 << 20;

    private ScalingStudy() {}

    public static void main(String[] rowCounts) throws TimeoutException {
        if (rowCounts.length == 0) {
            throw new IllegalArgumentException("usage: ScalingStudy ROWS...");
        }
        SparkSession spark = SparkSession.builder().appName("Hinge scaling").getOrCreate();
        try {
            HingeClassifier classifier = new HingeClassifier().setGamma(0.5).setLocalMegabytes(0);
            classifier.fit(generate(spark, WARM_UP_ROWS));
            System.out.println("| Rows | Status | Support vectors | Rounds | MB to the driver, a round"
                    + " | MB broadcast, a round | Driver heap, MB | Driver s, a round | Executor CPU s | Wall s |");
            System.out.println("|--:|---|--:|--:|--:|--:|--:|--:|--:|--:|");
            for (String rows : rowCounts) {
                measure(spark, classifier, Long.parseLong(rows));
            }
        } finally {
            spark.stop();
        }
    }

    private static void measure(SparkSession spark, HingeClassifier classifier, long rows) throws TimeoutException {
        CostMeter meter = new CostMeter();
        spark.sparkContext().listenerBus().waitUntilEmpty();
        spark.sparkContext().addSparkListener(meter);
        long start = System.nanoTime();
        HingeClassificationModel model = classifier.fit(generate(spark, rows));
        double seconds = (System.nanoTime() - start) / 1e9;
        spark.sparkContext().listenerBus().waitUntilEmpty();
        spark.sparkContext().removeSparkListener(meter);
        System.out.printf(
                Locale.ROOT,
                "| %,d | %s | %,d | %d | %.2f | %.2f | %.0f | %.2f | %.1f | %.1f |%n",
                rows,
                model.status(),
                model.engineModel().supportVectorCount(),
                model.rounds(),
                meter.resultBytes / MEGABYTE / model.rounds(),
                meter.broadcastBytes / MEGABYTE / model.rounds(),
                meter.largestLiveHeap / MEGABYTE,
                meter.millisBetweenJobs / 1e3 / model.rounds(),
                meter.executorNanos / 1e9,
                seconds);
    }

    /** Points of the cube [−1, 1]¹⁰, labelled by the ball that holds about half of them. The executors make them. */
    private static Dataset<Row> generate(SparkSession spark, long rows) {
        return spark.createDataFrame(
                spark.range(0, rows, 1, PARTITIONS).javaRDD().map(ScalingStudy::point), LabeledPoint.class);
    }

    private static LabeledPoint point(long seed) {
        double[] features = new SplittableRandom(seed).doubles(FEATURES, -1, 1).toArray();
        double squaredNorm = 0;
        for (double feature : features) {
            squaredNorm += feature * feature;
        }
        return new LabeledPoint(squaredNorm < FEATURES / 3.0 ? 1 : 0, Vectors.dense(features));
    }
}
