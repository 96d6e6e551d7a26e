package org.hingesvm.examples;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hingesvm.spark.HingeClassificationModel;
import org.hingesvm.spark.HingeClassifier;

/** Trains a classifier across the executors, scores the training rows there, and exports a LIBSVM model. */
public final class SparkExample {
    private SparkExample() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 3) {
            throw new IllegalArgumentException("usage: SparkExample DATA PARTITIONS MODEL");
        }
        SparkSession spark = SparkSession.builder().appName("Hinge example").getOrCreate();
        try {
            Dataset<Row> rows =
                    spark.read().format("libsvm").load(arguments[0]).repartition(Integer.parseInt(arguments[1]));

            HingeClassificationModel model = new HingeClassifier()
                    .setGamma(0.05)
                    .setCost(1)
                    .setLocalMegabytes(0) // Distribute even data that would fit on the driver.
                    .fit(rows);
            System.out.println(model.status() + " after " + model.rounds() + " rounds");

            double right = model.transform(rows)
                    .filter(col("prediction").equalTo(col("label")))
                    .count();
            System.out.printf(Locale.ROOT, "training accuracy %.3f%n", right / rows.count());
            model.engineModel().write(Path.of(arguments[2]));
        } finally {
            spark.stop();
        }
    }
}
