package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.feature.OneHotEncoder;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Absent classes get entries only where probabilities need them, and later stages can read the columns either way. */
class SparkOutputClassesTest {
    private final HingeClassifier classifier = new HingeClassifier();

    @Test
    void anIndexerThatKeepsUnseenLabelsLeavesABinaryFitBinary() {
        Dataset<Row> rows = indexedWithRoomForUnseen(rows(3, 8));

        HingeClassificationModel model = classifier.fit(rows);
        Dataset<Row> scored = model.transform(rows);

        assertThat(model.classes()).containsExactly(0, 1);
        assertThat(new BinaryClassificationEvaluator().evaluate(scored)).isEqualTo(1);
        assertThat(assembled(scored, "rawPrediction").size()).isEqualTo(2);
        assertThat(scored.schema()).isEqualTo(model.transformSchema(rows.schema()));
        StructType beforeFit = classifier.transformSchema(rows.schema());
        assertThat(AttributeGroup.fromStructField(beforeFit.apply("rawPrediction"))
                        .size())
                .as("unknown until the labels are read")
                .isEqualTo(-1);
        assertThat(beforeFit.apply("prediction").metadata().isEmpty()).isTrue();
    }

    @Test
    void withProbabilitiesTheUnseenLabelHasAnEntry() {
        Dataset<Row> rows = indexedWithRoomForUnseen(rows(3, 8));

        HingeClassificationModel model =
                classifier.setProbabilityCol("probability").fit(rows);
        Dataset<Row> scored = model.transform(rows);

        assertThat(model.classes()).containsExactly(0, 1, 2);
        assertThat(metric("logLoss", scored)).isLessThan(0.3);
        assertThat(assembled(scored, "rawPrediction", "probability").size()).isEqualTo(6);
        assertThat(scored.schema()).isEqualTo(classifier.transformSchema(rows.schema()));
    }

    @Test
    void labelsWithGapsHaveOneEntryEach() {
        Dataset<Row> rows = rows(0, 2, 5);

        HingeClassificationModel model = classifier.fit(rows);
        Dataset<Row> scored = model.transform(rows);

        assertThat(model.classes()).containsExactly(0, 2, 5);
        assertThat(metric("accuracy", scored)).isEqualTo(1);
        assertThat(assembled(scored, "rawPrediction").size()).isEqualTo(3);
        assertThat(scored.collectAsList())
                .allSatisfy(row -> assertThat(row.<Double>getAs("label"))
                        .isEqualTo(model.classes()[
                                row.<Vector>getAs("rawPrediction").argmax()]));
    }

    @Test
    void withProbabilitiesTheGapsAreFilledEvenIfTheModelLaterDropsTheColumn() {
        Dataset<Row> rows = rows(0, 2, 5);

        HingeClassificationModel model =
                classifier.setProbabilityCol("probability").fit(rows);

        assertThat(model.classes()).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(metric("logLoss", model.transform(rows))).isLessThan(0.3);
        assertThat(assembled(model.setProbabilityCol("").transform(rows), "rawPrediction")
                        .size())
                .isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aSingleClassGetsOneRivalHoweverManyAreDeclared(int only) {
        Dataset<Row> training = rows(only)
                .withMetadata(
                        "label", NominalAttribute.defaultAttr().withNumValues(3).toMetadata());

        HingeClassificationModel model = classifier.fit(training);
        Dataset<Row> scored = model.transform(rows(0, 1));

        assertThat(model.classes()).containsExactly(0, 1);
        assertThat(new BinaryClassificationEvaluator().evaluate(scored)).isEqualTo(0.5);
        assertThat(assembled(scored, "rawPrediction").toArray()).containsExactly(1 - 2 * only, 2 * only - 1);
    }

    /** A pipeline shows the encoder the estimator's schema first, and then the model's. */
    @ParameterizedTest
    @CsvSource({"0, 1, 2", "1, 2, 3", "0, 2, 5"})
    void anEncoderAndAnAssemblerMayFollowWhateverTheLabelsAre(int least, int middle, int greatest) {
        Dataset<Row> rows = rows(least, middle, greatest);
        Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {
            classifier,
            new OneHotEncoder()
                    .setInputCol("prediction")
                    .setOutputCol("encoded")
                    .setDropLast(false),
            new VectorAssembler()
                    .setInputCols(new String[] {"encoded", "rawPrediction"})
                    .setOutputCol("all")
        });

        Dataset<Row> scored = pipeline.fit(rows).transform(rows);

        assertThat(Attribute.fromStructField(scored.schema().apply("prediction"))
                        .isNominal())
                .isEqualTo(greatest == 2);
        assertThat(scored.collectAsList()).allSatisfy(row -> {
            assertThat(row.<Double>getAs("label"))
                    .isEqualTo(row.<Vector>getAs("encoded").argmax());
            assertThat(row.<Vector>getAs("all").size()).isEqualTo(greatest + 1 + 3);
        });
    }

    @Test
    void aRegressionsPredictionIsContinuous() {
        StructType schema = new HingeRegressor().transformSchema(rows(0).schema());

        assertThat(Attribute.fromStructField(schema.apply("prediction")).isNumeric())
                .isTrue();
    }

    /** Twenty rows of each class, far from the other classes. */
    private static Dataset<Row> rows(int... labels) {
        List<Row> rows = IntStream.range(0, 20 * labels.length)
                .mapToObj(row -> RowFactory.create(
                        Vectors.dense(2 * (row / 20), row % 20 / 100.0), (double) labels[row / 20], 1.0))
                .toList();
        return Embedded.frame(Embedded.spread(rows, 1));
    }

    private static Dataset<Row> indexedWithRoomForUnseen(Dataset<Row> rows) {
        Dataset<Row> named = rows.withColumnRenamed("label", "name");
        return new StringIndexer()
                .setInputCol("name")
                .setOutputCol("label")
                .setHandleInvalid("keep")
                .fit(named)
                .transform(named);
    }

    private static double metric(String name, Dataset<Row> scored) {
        return new MulticlassClassificationEvaluator().setMetricName(name).evaluate(scored);
    }

    private static Vector assembled(Dataset<Row> scored, String... columns) {
        return new VectorAssembler()
                .setInputCols(columns)
                .setOutputCol("all")
                .setHandleInvalid("keep") // Which needs the sizes from the metadata.
                .transform(scored)
                .head()
                .getAs("all");
    }
}
