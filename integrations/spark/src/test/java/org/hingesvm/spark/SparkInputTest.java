package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bad input gets a clear error, and odd input works. */
class SparkInputTest {
    private static final Vector POINT = Vectors.dense(1, 2);
    private static final Row GOOD = row(Vectors.dense(-1, 0), 0.0, 1.0);

    private final HingeClassifier classifier =
            new HingeClassifier().setWeightCol("weight").setLocalMegabytes(0);

    static List<Arguments> badRows() {
        return List.of(
                arguments(row(null, 1.0, 1.0), "row 1 of partition 0: the feature vector is null"),
                arguments(row(Vectors.dense(1, Double.NaN), 1.0, 1.0), "entry 1 of the feature vector is NaN"),
                arguments(row(Vectors.dense(1, 2, 3), 1.0, 1.0), "size 3, but other training vectors have size 2"),
                arguments(row(POINT, null, 1.0), "the label is null"),
                arguments(row(POINT, Double.NaN, 1.0), "the label must be finite"),
                arguments(row(POINT, 0.5, 1.0), "must be a whole number"),
                arguments(row(POINT, 1.0, null), "the weight is null"),
                arguments(row(POINT, 1.0, -1.0), "the weight must be 0 or more"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("badRows")
    void aBadRowIsNamed(Row bad, String message) {
        assertRefused(classifier, frame(1, GOOD, bad), message);
    }

    @Test
    void sizesThatDifferOnlyBetweenPartitionsAreRefused() {
        assertRefused(classifier, frame(2, GOOD, row(Vectors.dense(1, 2, 3), 1.0, 1.0)), "has size 3");
    }

    @Test
    void dataWithoutRowsIsRefused() {
        assertRefused(classifier, frame(2), "no rows");
        assertRefused(classifier, frame(1, GOOD).limit(0), "no rows");
        assertRefused(classifier, frame(1, row(POINT, 1.0, 0.0)), "none with a weight above 0");
    }

    @Test
    void badColumnsAndParametersAreRefused() {
        Dataset<Row> data = frame(1, GOOD);
        assertRefused(new HingeClassifier().setLabelCol("class"), data, "no column 'class' among [features, label");
        assertRefused(new HingeClassifier().setFeaturesCol("label"), data, "must hold ML vectors, but holds double");
        assertRefused(new HingeClassifier().setWeightCol("features"), data, "must hold numbers");
        assertRefused(new HingeClassifier().setPredictionCol("weight"), data, "'weight' exists already");
        assertThatIllegalArgumentException().isThrownBy(() -> classifier.setKernel("cubic"));
        assertThatIllegalArgumentException().isThrownBy(() -> classifier.setCost(0));
    }

    @Test
    void anOutputNeverReplacesAColumnAndAnEmptyNameIsNoOutput() {
        Dataset<Row> data = frame(1, GOOD);
        HingeClassificationModel model = new HingeClassifier().fit(data);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.transform(data.withColumnRenamed("weight", "Prediction")))
                .withMessageContaining("'Prediction' exists already");
        assertThat(model.setRawPredictionCol("")
                        .transform(data.withColumnRenamed("weight", ""))
                        .columns())
                .containsExactly("features", "label", "", "prediction");
    }

    @Test
    void mostPartitionsMayBeEmptyAndScoringChecksItsVectorsToo() {
        HingeClassificationModel model = classifier.fit(frame(6, GOOD, row(POINT, 1.0, 1.0)));

        assertThat(model.predict(POINT)).isEqualTo(1);
        assertThat(model.predict(GOOD.getAs(0))).isEqualTo(0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.predict(Vectors.dense(1, 2, 3)))
                .withMessageContaining("has size 3");
        assertThatThrownBy(() -> model.transform(frame(1, row(null, 1.0, 1.0))).collectAsList())
                .hasRootCauseMessage("the feature vector is null");
    }

    @Test
    void oneClassIsAlwaysPredicted() {
        HingeClassificationModel model = new HingeClassifier().fit(frame(2, row(POINT, 7.0, 1.0)));

        assertThat(model.transform(frame(1, GOOD)).head().<Double>getAs("prediction"))
                .isEqualTo(7);
    }

    private static void assertRefused(HingeClassifier stage, Dataset<Row> data, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> stage.fit(data)).withMessageContaining(message);
        assertThat(Embedded.SPARK.sparkContext().getPersistentRDDs().size()).isZero();
    }

    private static Row row(Vector features, Double label, Double weight) {
        return RowFactory.create(features, label, weight);
    }

    private static Dataset<Row> frame(int partitions, Row... rows) {
        return Embedded.frame(Embedded.spread(List.of(rows), partitions));
    }
}
