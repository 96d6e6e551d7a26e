package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.assertj.core.data.Offset;
import org.hingesvm.Dataset;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.internal.distributed.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stages that a release saved are what they were before they were saved. Neither the files nor the values may change. */
class SparkReleasedModelsTest {
    private static final String FOLDER = "src/test/resources/released/format-1/";
    private static final String FORMAT_2 = "src/test/resources/released/format-2/";
    private static final Offset<Double> ROUNDING = within(1e-9);
    private static final Vector POINT = Vectors.dense(1, 1.5, 0);

    @Test
    void theClassificationModelKeepsItsColumnsMarginsAndSummary() {
        HingeClassificationModel model =
                HingeClassificationModel.read().session(Embedded.SPARK).load(FOLDER + "classification-model");

        Row scored = model.transform(Embedded.frame(Embedded.spread(List.of(RowFactory.create(POINT, 0.0, 1.0)), 1))
                        .withColumnRenamed("features", "x"))
                .head();

        assertThat(model.classes()).containsExactly(-2, 0, 5);
        assertThat(scored.<Double>getAs("class")).isEqualTo(5);
        assertThat(scored.<Vector>getAs("margins").toArray())
                .containsExactly(new double[] {-4.37, -3.328125, 1.850993417310672}, ROUNDING);
        assertThat(model.fitted().summary())
                .isEqualTo(new Summary(Status.CONVERGED, -8.352689477557028, 1.3114993172216554E-7, 8));
    }

    @Test
    void theRegressionModelKeepsItsPredictions() {
        HingeRegressionModel model =
                HingeRegressionModel.read().session(Embedded.SPARK).load(FOLDER + "regression-model");

        assertThat(model.numFeatures()).isEqualTo(3);
        assertThat(model.predict(POINT)).isCloseTo(0.4478575837831904, ROUNDING);
        assertThat(model.predict(Vectors.dense(0.25, 0.1, 1))).isCloseTo(0.6051578111364124, ROUNDING);
    }

    @Test
    void aModelInFormat1HasTheDefaultsOfLaterParameters(@TempDir Path folder) throws IOException {
        HingeClassificationModel.read()
                .session(Embedded.SPARK)
                .load(FOLDER + "classification-model")
                .write()
                .overwrite()
                .save(folder.toString());

        HingeClassificationModel model = HingeClassificationModel.load(folder.toString());

        assertThat(model.getOrDefault(model.standardization())).isEqualTo(false);
        assertThat(model.getOrDefault(model.threshold())).isEqualTo(0.0);
        assertThat(model.classes()).containsExactly(-2, 0, 5);
        assertThat(model.predict(POINT)).isEqualTo(5);
    }

    /** A new fit would give this class a rival. */
    @Test
    void aSingleClassInFormat1StaysAloneEvenWhenSavedAgain(@TempDir Path folder) throws IOException {
        Path old = folder.resolve("old");
        FileUtils.copyDirectory(new File(FOLDER, "classification-model"), old.toFile());
        Svm.classifier()
                .train(Dataset.builder().add(7, org.hingesvm.Row.dense(1, 2, 3)).build())
                .model()
                .write(old.resolve("model.libsvm"));
        HingeClassificationModel.read()
                .session(Embedded.SPARK)
                .load(old.toString())
                .save(folder.resolve("new").toString());

        for (String name : List.of("old", "new")) {
            HingeClassificationModel model =
                    HingeClassificationModel.load(folder.resolve(name).toString());
            Row scored = model.setFeaturesCol("features")
                    .transform(Embedded.frame(Embedded.spread(List.of(RowFactory.create(POINT, 0.0, 1.0)), 1)))
                    .head();

            assertThat(model.classes()).containsExactly(7);
            assertThat(scored.<Double>getAs("class")).isEqualTo(7);
            assertThat(scored.<Vector>getAs("margins").toArray()).containsExactly(Double.POSITIVE_INFINITY);
        }
    }

    /** Its labels' metadata declared three classes, and the middle one was absent. */
    @Test
    void stagesInFormat2KeepTheirScalingThresholdProbabilitiesAndAbsentClass() {
        HingeClassifier classifier =
                HingeClassifier.read().session(Embedded.SPARK).load(FORMAT_2 + "classifier");
        HingeClassificationModel model = HingeClassificationModel.load(FORMAT_2 + "classification-model");
        Vector point = Vectors.dense(90, 0.5, 0);

        Row scored = model.transform(Embedded.frame(Embedded.spread(List.of(RowFactory.create(point, 0.0, 1.0)), 1)))
                .head();

        assertThat(classifier.getOrDefault(classifier.standardization())).isEqualTo(true);
        assertThat(classifier.isSet(classifier.localMegabytes())).isFalse();
        assertThat(model.getOrDefault(model.threshold())).isEqualTo(0.5);
        assertThat(model.classes()).containsExactly(0, 1, 2);
        assertThat(scored.<Vector>getAs("rawPrediction").toArray())
                .containsExactly(new double[] {-0.7691853182821757, -1.7691853182821757, 0.7691853182821757}, ROUNDING);
        assertThat(scored.<Vector>getAs("chances").toArray())
                .containsExactly(new double[] {0.1424225489129608, 0, 0.8575774510870392}, ROUNDING);
        assertThat(scored.<Double>getAs("prediction")).isEqualTo(2);
        assertThat(model.setThreshold(0.8).predict(point)).isEqualTo(0);
    }

    /** Between them they set every parameter, and loading fails if one has lost its name or its range. */
    @Test
    void theEstimatorsKeepTheirParameters() {
        HingeClassifier classifier =
                HingeClassifier.read().session(Embedded.SPARK).load(FOLDER + "classifier");
        HingeRegressor regressor = HingeRegressor.read().session(Embedded.SPARK).load(FOLDER + "regressor");

        assertThat(classifier.getOrDefault(classifier.solver())).isEqualTo("p2gp");
        assertThat(classifier.getOrDefault(classifier.blockSize())).isEqualTo(8192);
        assertThat(regressor.getOrDefault(regressor.epsilon())).isEqualTo(0.25);
    }

    @ParameterizedTest
    @CsvSource({
        "format=3, its format 3 needs a newer release of Hinge",
        "format=one, fit.properties is damaged",
        "format=1, fit.properties lacks status"
    })
    void aNewerFormatIsToldApartFromDamage(String summary, String message, @TempDir Path copy) throws IOException {
        FileUtils.copyDirectory(new File(FOLDER, "regression-model"), copy.toFile());
        Files.writeString(copy.resolve("fit.properties"), summary);

        assertThatThrownBy(() ->
                        HingeRegressionModel.read().session(Embedded.SPARK).load(copy.toString()))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining(message);
    }
}
