package org.hingesvm.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.hingesvm.spark.Embedded.frame;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.stat.Summarizer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stages behave as Spark ML's own classifiers do. */
class SparkConventionsTest {
    private static final org.hingesvm.Dataset WINE = Embedded.sample("wine");

    /** Unscaled, with the classes 0, 1 and 2. */
    private static final Dataset<Row> THREE =
            frame(WINE, 2).withColumn("label", col("label").minus(1));

    private static final Dataset<Row> TWO = THREE.filter(col("label").lt(2));

    /** {@code LinearSVC} minimises the mean loss plus regParam / 2 × |w|², so C is 1 / (regParam × the total weight). */
    @Test
    void standardizationAndThresholdMeanWhatTheyDoInLinearSvc() {
        Dataset<Row> rows = TWO.withColumn("weight", col("label").plus(1));
        double weight = 59 + 2 * 71;
        LinearSVCModel theirs = new LinearSVC()
                .setRegParam(0.5)
                .setWeightCol("weight")
                .setThreshold(0.7)
                .setMaxIter(30)
                .fit(rows.coalesce(1));
        double[] deviations = rows.select(Summarizer.std(col("features"), col("weight")))
                .head()
                .<Vector>getAs(0)
                .toArray();
        double cost = 1 / (0.5 * weight);
        double theirPrimal =
                primal(theirs.transform(rows).collectAsList(), theirs.coefficients()::apply, deviations, cost);

        for (double localMegabytes : new double[] {0, 32}) {
            HingeClassificationModel ours = new HingeClassifier()
                    .setKernel("linear")
                    .setCost(cost)
                    .setWeightCol("weight")
                    .setStandardization(true)
                    .setThreshold(0.7)
                    .setTol(1e-8)
                    .setBlockSize(64)
                    .setLocalMegabytes(localMegabytes)
                    .fit(rows);

            List<Row> found = ours.transform(rows).collectAsList();
            org.hingesvm.Row weights = ours.engineModel().weights(0);
            assertThat(primal(found, feature -> weights.feature(feature + 1), deviations, cost))
                    .isCloseTo(-ours.objective(), within(1e-7))
                    .isBetween(0.99 * theirPrimal, theirPrimal);
            for (int row = 0; row < found.size(); row++) {
                double[] margins = vector(found.get(row), "rawPrediction");
                assertThat(margins[0]).isEqualTo(-margins[1]);
                assertThat(found.get(row).<Double>getAs("prediction"))
                        .isEqualTo(margins[1] > 0.7 ? 1 : 0)
                        .isEqualTo(ours.predict(found.get(row).getAs("features")));
            }
            assertThat(found)
                    .anyMatch(row -> row.<Double>getAs("prediction") == 0 && vector(row, "rawPrediction")[1] > 0);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRouteIsLoggedAndBadScalingIsWarnedOfWithItsCure(boolean distributed) {
        HingeClassifier classifier = distributed ? new HingeClassifier().setLocalMegabytes(0) : new HingeClassifier();

        assertThat(Logged.during(() -> classifier.fit(THREE)))
                .contains(
                        distributed
                                ? "on the partitions, because they exceed localMegabytes"
                                : "on the driver, because they fit")
                .contains("badly scaled", "setStandardization(true)");
        assertThat(Logged.during(() -> classifier.setStandardization(true).fit(THREE)))
                .doesNotContain("badly scaled");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 32})
    void probabilitiesAndMetadataHaveTheShapeOfLogisticRegressions(double localMegabytes) {
        Dataset<Row> gap = THREE.withColumn(
                "label", col("label").plus(col("label").equalTo(2).cast("int")));
        StructType expected =
                new LogisticRegression().setMaxIter(0).fit(gap).transform(gap).schema();

        HingeClassificationModel model = new HingeClassifier()
                .setStandardization(true)
                .setProbabilityCol("probability")
                .setLocalMegabytes(localMegabytes)
                .fit(gap);
        Dataset<Row> scored = model.transform(gap);

        assertThat(model.classes()).containsExactly(0, 1, 2, 3);
        assertThat(scored.columns()).isEqualTo(expected.fieldNames());
        for (String column : List.of("rawPrediction", "probability", "prediction")) {
            assertThat(scored.schema()
                            .apply(column)
                            .metadata()
                            .getMetadata("ml_attr")
                            .json())
                    .isEqualTo(expected.apply(column)
                            .metadata()
                            .getMetadata("ml_attr")
                            .json());
        }
        assertThat(scored.schema()).isEqualTo(model.transformSchema(gap.schema()));
        assertThat(new MulticlassClassificationEvaluator()
                        .setMetricName("logLoss")
                        .evaluate(scored))
                .isLessThan(0.1);
        assertThat(scored.collectAsList()).allSatisfy(row -> {
            assertThat(Arrays.stream(vector(row, "probability")).sum()).isCloseTo(1, within(1e-9));
            assertThat(vector(row, "probability")[2]).isZero();
            assertThat(vector(row, "rawPrediction")[2])
                    .isFinite()
                    .isEqualTo(Arrays.stream(vector(row, "rawPrediction")).min().orElseThrow());
        });
        Dataset<Row> stacked = new VectorAssembler()
                .setInputCols(new String[] {"rawPrediction", "probability", "prediction"})
                .setOutputCol("all")
                .setHandleInvalid("keep") // Which needs the sizes from the metadata.
                .transform(scored);
        assertThat(vector(stacked.head(), "all")).hasSize(9);
    }

    @Test
    void withProbabilitiesAClassThatTheLabelsMetadataDeclaresHasItsEntry() {
        Dataset<Row> rows = THREE.filter(col("label").gt(0))
                .withMetadata(
                        "label", NominalAttribute.defaultAttr().withNumValues(4).toMetadata());
        HingeClassifier classifier =
                new HingeClassifier().setStandardization(true).setProbabilityCol("probability");

        Dataset<Row> scored = classifier.fit(rows).transform(rows);

        assertThat(scored.schema()).isEqualTo(classifier.transformSchema(rows.schema()));
        assertThat(scored.collectAsList()).allSatisfy(row -> {
            Vector margins = row.getAs("rawPrediction");
            assertThat(margins.size()).isEqualTo(4);
            assertThat(row.<Double>getAs("prediction")).isEqualTo(margins.argmax());
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aTrainingSetOfOneClassCanBeEvaluatedAndAssembled(int only) {
        Dataset<Row> scored = new HingeClassifier()
                .setProbabilityCol("probability")
                .fit(TWO.filter(col("label").equalTo(only)))
                .transform(TWO);

        assertThat(new BinaryClassificationEvaluator().evaluate(scored)).isEqualTo(0.5);
        Row first = new VectorAssembler()
                .setInputCols(new String[] {"rawPrediction", "probability"})
                .setOutputCol("all")
                .transform(scored)
                .head();
        assertThat(vector(first, "all")).containsExactly(1 - 2 * only, 2 * only - 1, 1 - only, only);
    }

    @ParameterizedTest
    @CsvSource({"-1, -1 1", "7, 0 7", "0 255, 0 255", "1 2 3, 1 2 3", "-2 0 5, -2 0 5", "0 1 5000, 0 1 5000"})
    void labelsThatAreNotIndicesKeepOneEntryEach(String present, String entries) {
        assertThat(OutputClasses.of(numbers(present), 0, true)).containsExactly(numbers(entries));
    }

    @Test
    void inputsMayBeNestedAndANameWithADotStillComesFirst() {
        Dataset<Row> nested = TWO.select(struct("features", "label", "weight").as("row"));
        HingeRegressor regressor = new HingeRegressor()
                .setFeaturesCol("row.features")
                .setLabelCol("ROW.label")
                .setWeightCol("row.weight");
        HingeRegressionModel model = regressor.fit(nested);

        assertThat(model.objective()).isEqualTo(new HingeRegressor().fit(TWO).objective());
        Vector other = Vectors.zeros(13);
        Dataset<Row> both = nested.withColumn(
                "row.features", udf(() -> other, SQLDataTypes.VectorType()).apply());
        assertThat(model.transform(nested).head().<Double>getAs("prediction"))
                .isEqualTo(model.predict(TWO.head().getAs(0)))
                .isNotEqualTo(model.predict(other));
        assertThat(model.transform(both).head().<Double>getAs("prediction")).isEqualTo(model.predict(other));
        for (String missing : List.of("row.class", "row.label.deeper", "row..`")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> regressor.setLabelCol(missing).fit(nested))
                    .withMessageContaining("no column '" + missing + "'");
        }
    }

    @Test
    void whatAModelCannotDoIsRefused() {
        HingeClassificationModel model = new HingeClassifier().fit(THREE);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.setProbabilityCol("probability").transform(THREE))
                .withMessageContaining("set probabilityCol before fitting");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.setThreshold(1).predict(Vectors.zeros(13)))
                .withMessageContaining("two classes only");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new HingeClassifier().setThreshold(1).fit(THREE))
                .withMessageContaining("two classes only");
        assertThatIllegalArgumentException().isThrownBy(() -> model.setThreshold(Double.NaN));
    }

    /** The objective of scored rows, with the penalty on the weights of the standardized features. */
    private static double primal(List<Row> scored, IntToDoubleFunction weights, double[] deviations, double cost) {
        double sum = 0;
        for (int feature = 0; feature < deviations.length; feature++) {
            sum += Math.pow(weights.applyAsDouble(feature) * deviations[feature], 2) / 2;
        }
        for (Row row : scored) {
            double margin =
                    vector(row, "rawPrediction")[row.<Double>getAs("label").intValue()];
            sum += cost * row.<Double>getAs("weight") * Math.max(0, 1 - margin);
        }
        return sum;
    }

    private static double[] vector(Row row, String column) {
        return row.<Vector>getAs(column).toArray();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
