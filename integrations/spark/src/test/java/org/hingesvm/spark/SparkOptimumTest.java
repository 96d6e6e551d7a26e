package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hingesvm.spark.Embedded.frame;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Distributed training reaches the optimum that the engine reaches on one machine. */
class SparkOptimumTest {
    private static final Dataset HEART = Embedded.sample("heart_scale");

    private static HingeClassifier distributed() {
        return new HingeClassifier().setLocalMegabytes(0).setBlockSize(128);
    }

    @ParameterizedTest
    @CsvSource({"1, rbf, auto, 0", "5, polynomial, p2gp, 0", "2, linear, smo, 0", "2, rbf, auto, 32"})
    void weightedClassesReachTheTolerance(int partitions, String kernel, String solver, double localMegabytes) {
        Dataset data = HEART.withWeights(
                IntStream.range(0, HEART.size()).mapToDouble(row -> row % 4).toArray());

        HingeClassificationModel model = distributed()
                .setKernel(kernel)
                .setSolver(solver)
                .setCost(0.5)
                .setWeightCol("weight")
                .setLocalMegabytes(localMegabytes)
                .fit(frame(data, partitions));

        assertThat(model.status()).isEqualTo(Status.CONVERGED);
        assertThat(model.rounds() > 0).isEqualTo(localMegabytes == 0);
        assertThat(KktGap.of(model.engineModel(), data, 0.5)).isLessThanOrEqualTo(1e-3);
    }

    /** The file is sorted by class, so in each pair's problem some partition has no member. */
    @Test
    void severalClassesGiveTheEnginesPredictionsAndMargins() {
        Dataset wine = Embedded.sample("wine");
        Training engine =
                Svm.classifier().kernel(Kernel.gaussian(1e-3)).tolerance(1e-7).train(wine);

        HingeClassificationModel model =
                distributed().setGamma(1e-3).setTol(1e-7).setBlockSize(64).fit(frame(wine, 4));

        assertThat(model.classes()).containsExactly(1, 2, 3);
        assertThat(model.objective()).isCloseTo(engine.report().objective(), within(1e-8));
        assertThat(model.engineModel().supportVectorCount())
                .isEqualTo(engine.model().supportVectorCount());
        List<Row> scored = model.transform(frame(wine, 2)).collectAsList();
        for (int row = 0; row < wine.size(); row++) {
            double[] duels = engine.model().decisionValues(wine.row(row));
            double[] margins = {
                Math.min(duels[0], duels[1]), Math.min(-duels[0], duels[2]), Math.min(-duels[1], -duels[2])
            };
            assertThat(scored.get(row).<Vector>getAs("rawPrediction").toArray()).containsExactly(margins, within(1e-5));
            assertThat(scored.get(row).<Double>getAs("prediction"))
                    .isEqualTo(engine.model().predict(wine.row(row)));
        }
    }

    /** The order of the classes settles tied votes. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 32})
    void theClassesHaveOneOrderWhereverTheyAreTrained(double localMegabytes) {
        List<Row> falling = IntStream.of(3, 2, 1)
                .mapToObj(label -> RowFactory.create(Vectors.dense(label, 1), (double) label, 1.0))
                .toList();

        HingeClassificationModel model =
                distributed().setLocalMegabytes(localMegabytes).fit(frame(Embedded.spread(falling, 3)));

        assertThat(model.engineModel().classes()).containsExactly(1, 2, 3);
    }

    @Test
    void regressionGivesTheEnginesPredictions() {
        Dataset data = Embedded.sample("diabetes");
        Training engine = Svm.regressor()
                .kernel(Kernel.gaussian(1e-3))
                .cost(30)
                .epsilon(20)
                .tolerance(1e-5)
                .train(data);

        HingeRegressionModel model = new HingeRegressor()
                .setGamma(1e-3)
                .setCost(30)
                .setEpsilon(20)
                .setTol(1e-5)
                .setLocalMegabytes(0)
                .setBlockSize(256)
                .fit(frame(data, 3));

        assertThat(model.objective()).isCloseTo(engine.report().objective(), within(1e-4));
        double[] predictions = model.transform(frame(data, 2)).collectAsList().stream()
                .mapToDouble(row -> row.<Double>getAs("prediction"))
                .toArray();
        assertThat(predictions).containsExactly(engine.model().predict(data), within(1e-3));
    }

    @Test
    void neitherTheOrderWithinPartitionsNorAnEmptyOneChangesAByte() throws IOException {
        List<Row> rows = Embedded.rows(HEART);
        List<Row> reversed = new ArrayList<>(rows);
        Collections.reverse(reversed.subList(0, rows.size() / 2));
        Collections.reverse(reversed.subList(rows.size() / 2, rows.size()));

        var plain = distributed().fit(frame(Embedded.spread(rows, 2)));
        var other = distributed().fit(frame(Embedded.spread(List.of(), 1).union(Embedded.spread(reversed, 2))));

        assertThat(file(other.engineModel())).isEqualTo(file(plain.engineModel()));
    }

    @Test
    void aRunThatFallsShortSaysSo() {
        HingeClassificationModel late = distributed().setTimeLimit(1e-6).fit(frame(HEART, 2));
        assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(late.gap()).isGreaterThan(1e-3);

        HingeClassificationModel stalled =
                distributed().setBlockSize(512).setTol(1e-300).fit(frame(HEART, 2));
        assertThat(stalled.status()).isEqualTo(Status.STALLED);
        assertThat(KktGap.of(stalled.engineModel(), HEART, 1)).isLessThan(1e-10);
    }

    @Tag("large-data")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void theModelExportedForA9aIsOptimalForTheOriginalFile(int partitions, @TempDir Path folder) throws IOException {
        Path a9a = Path.of(System.getProperty("hinge.data"), "a9a");
        Dataset original = Dataset.read(a9a);
        Path exported = folder.resolve("a9a.model");

        new HingeClassifier()
                .setGamma(0.05)
                .setLocalMegabytes(0)
                .fit(Embedded.SPARK.read().format("libsvm").load(a9a.toString()).repartition(partitions))
                .engineModel()
                .write(exported);

        assertThat(KktGap.of(Model.read(exported), original, 1)).isLessThanOrEqualTo(1e-3);
    }

    private static byte[] file(Model model) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        model.write(bytes);
        return bytes.toByteArray();
    }
}
