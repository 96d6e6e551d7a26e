package org.hingesvm.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.feature.LabeledPoint;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Svm;
import org.hingesvm.spark.HingeClassificationModel;
import org.hingesvm.spark.HingeClassifier;

/**
 * Prints what a fit on the partitions costs beside the engine on the driver, as a Markdown table. Reading the data is not
 * counted. The two take turns, several times, because the first fits pay for compiling Spark and Hinge in each JVM.
 */
public final class ScalingStudy {
    private static final String USAGE =
            "usage: ScalingStudy CASE..., where a case is ROWS (a Gaussian kernel on generated"
                    + " rows), linear:ROWS, or FILE:COST:GAMMA[:BLOCK_SIZE]";
    private static final int FEATURES = 10;
    private static final int PARTITIONS = 4;
    private static final int RUNS = Integer.getInteger("runs", 5);

    private final SparkSession spark;

    private ScalingStudy(SparkSession spark) {
        this.spark = spark;
    }

    public static void main(String[] cases) throws IOException, TimeoutException {
        if (cases.length == 0) {
            throw new IllegalArgumentException(USAGE);
        }
        ScalingStudy study =
                new ScalingStudy(SparkSession.builder().appName("Hinge scaling").getOrCreate());
        try {
            System.out.println(
                    "| Case | Trainer | Run | Driver CPU s | Executor CPU s | Wall s | Jobs | MB to the driver | Result |");
            System.out.println("|---|---|--:|--:|--:|--:|--:|--:|---|");
            for (String name : cases) {
                study.run(name);
            }
        } finally {
            study.spark.stop();
        }
    }

    private void run(String name) throws IOException, TimeoutException {
        String[] words = name.split(":");
        HingeClassifier classifier = new HingeClassifier().setLocalMegabytes(0);
        if (words.length > 2) {
            double cost = Double.parseDouble(words[1]);
            double gamma = Double.parseDouble(words[2]);
            if (words.length > 3) {
                classifier.setBlockSize(Integer.parseInt(words[3]));
            }
            Dataset<Row> rows =
                    cached(spark.read().format("libsvm").load(words[0]).repartition(PARTITIONS));
            Svm svm = Svm.classifier().kernel(Kernel.gaussian(gamma)).cost(cost);
            compare(
                    name,
                    classifier.setCost(cost).setGamma(gamma),
                    rows,
                    svm,
                    org.hingesvm.Dataset.read(Path.of(words[0])));
            rows.unpersist();
        } else if (words.length == 1 || words[0].equals("linear")) {
            generated(name, classifier, Long.parseLong(words[words.length - 1]), words.length == 2);
        } else {
            throw new IllegalArgumentException(USAGE);
        }
    }

    private void generated(String name, HingeClassifier classifier, long count, boolean linear)
            throws TimeoutException {
        Dataset<Row> rows = cached(spark.createDataFrame(
                spark.range(0, count, 1, PARTITIONS).javaRDD().map(seed -> point(seed, linear)), LabeledPoint.class));
        org.hingesvm.Dataset.Builder data = org.hingesvm.Dataset.builder();
        LongStream.range(0, count)
                .mapToObj(seed -> point(seed, linear))
                .forEach(point -> data.add(
                        point.label(), org.hingesvm.Row.dense(point.features().toArray())));
        Svm svm = Svm.classifier().kernel(linear ? Kernel.linear() : Kernel.gaussian(0.5));
        Model model =
                compare(name, classifier.setKernel(linear ? "linear" : "rbf").setGamma(0.5), rows, svm, data.build());
        if (linear) {
            double sign = model.classes()[0] == 1 ? 1 : -1;
            double[] weights = LongStream.rangeClosed(1, FEATURES)
                    .mapToDouble(feature -> sign * model.weights(0).feature((int) feature))
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | partitions | | | | | | | primal %.3f |%n",
                    name,
                    primal(weights, sign * model.bias(0), count));
            LinearSVC theirs = new LinearSVC().setRegParam(1.0 / count).setStandardization(false);
            for (int run = 1; run <= RUNS; run++) {
                measure(
                        name,
                        "LinearSVC",
                        run,
                        () -> theirs.fit(rows),
                        fitted -> String.format(
                                Locale.ROOT,
                                "primal %.3f",
                                primal(fitted.coefficients().toArray(), fitted.intercept(), count)));
            }
        }
        rows.unpersist();
    }

    /** Returns the model from the partitions. */
    private Model compare(
            String name, HingeClassifier classifier, Dataset<Row> rows, Svm svm, org.hingesvm.Dataset data)
            throws TimeoutException {
        for (int run = 1; ; run++) {
            HingeClassificationModel model = measure(
                    name,
                    "partitions",
                    run,
                    () -> classifier.fit(rows),
                    fitted -> String.format(Locale.ROOT, "%s, dual %.3f", fitted.status(), fitted.objective()));
            measure(
                    name,
                    "engine",
                    run,
                    () -> svm.train(data),
                    training -> String.format(
                            Locale.ROOT,
                            "%s, dual %.3f, %d support vectors",
                            training.report().status(),
                            training.report().objective(),
                            training.model().supportVectorCount()));
            if (run >= RUNS) {
                return model.engineModel();
            }
        }
    }

    private <T> T measure(String name, String trainer, int run, Supplier<T> fit, Function<T, String> result)
            throws TimeoutException {
        CostMeter.Cost<T> cost = CostMeter.of(spark.sparkContext(), fit);
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d | %.1f | %.1f | %.1f | %d | %.1f | %s |%n",
                name,
                trainer,
                run,
                cost.driverCpu(),
                cost.executorCpu(),
                cost.wall(),
                cost.jobs(),
                cost.megabytesToDriver(),
                result.apply(cost.result()));
        return cost.result();
    }

    private static Dataset<Row> cached(Dataset<Row> rows) {
        rows.cache().count();
        return rows;
    }

    /** The primal objective at C = 1 on the linear rows. */
    private static double primal(double[] weights, double offset, long count) {
        return Vectors.dense(weights).dot(Vectors.dense(weights)) / 2
                + LongStream.range(0, count)
                        .mapToObj(seed -> point(seed, true))
                        .mapToDouble(point -> Math.max(
                                0,
                                1 - (2 * point.label() - 1) * (point.features().dot(Vectors.dense(weights)) + offset)))
                        .sum();
    }

    /** A point of the cube [−1, 1]¹⁰. Its class follows a plane with noise, or the ball that holds about half the cube. */
    private static LabeledPoint point(long seed, boolean linear) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] features = random.doubles(FEATURES, -1, 1).toArray();
        double score = linear ? random.nextGaussian() : FEATURES / 3.0;
        for (int feature = 0; feature < FEATURES; feature++) {
            score += features[feature] * (linear ? (feature + 1.0) / 5 : -features[feature]);
        }
        return new LabeledPoint(score > 0 ? 1 : 0, Vectors.dense(features));
    }
}
