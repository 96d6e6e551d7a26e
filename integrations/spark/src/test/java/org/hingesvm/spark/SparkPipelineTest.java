package org.hingesvm.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hingesvm.spark.Embedded.frame;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hingesvm.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stages under Spark's own pipelines, tuning and persistence. */
class SparkPipelineTest {
    private static final org.hingesvm.Dataset HEART = Embedded.sample("heart_scale");

    @TempDir
    Path folder;

    @Test
    void crossValidationFindsTheBetterGammaByMarginsAndItsPipelineIsSaved() throws IOException {
        Dataset<Row> rows =
                frame(HEART, 2).withColumn("label", col("label").gt(0).cast("int"));
        HingeClassifier classifier =
                new HingeClassifier().setFeaturesCol("unit").setLocalMegabytes(0);
        Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {
            new Normalizer().setInputCol("features").setOutputCol("unit"), classifier
        });
        ParamMap[] grid = new ParamGridBuilder()
                .addGrid(classifier.gamma(), new double[] {1000, 0.5})
                .build();

        CrossValidatorModel tuned = new CrossValidator()
                .setEstimator(pipeline)
                .setEstimatorParamMaps(grid)
                .setEvaluator(new BinaryClassificationEvaluator())
                .setNumFolds(2)
                .setParallelism(2)
                .fit(rows);
        PipelineModel best = (PipelineModel) tuned.bestModel();
        best.save(folder.resolve("best").toString());
        PipelineModel loaded = PipelineModel.load(folder.resolve("best").toString());

        assertThat(tuned.avgMetrics()[1]).isGreaterThan(0.85);
        HingeClassificationModel model = (HingeClassificationModel) loaded.stages()[1];
        assertThat(model.getOrDefault(model.gamma())).isEqualTo(0.5);
        assertThat(loaded.transform(rows).schema().catalogString())
                .isEqualTo(pipeline.transformSchema(rows.schema()).catalogString());
        assertThat(loaded.transform(rows).collectAsList())
                .isEqualTo(best.transform(rows).collectAsList());
    }

    @Test
    void aRegressorAndItsModelAreSavedWithALibsvmFile() throws IOException {
        String estimatorPath = folder.resolve("estimator").toString();
        new HingeRegressor().setEpsilon(0.25).setLocalMegabytes(0).save(estimatorPath);
        HingeRegressionModel model = HingeRegressor.load(estimatorPath).fit(frame(HEART, 2));
        Path saved = folder.resolve("model");

        model.save(saved.toString());
        HingeRegressionModel loaded = HingeRegressionModel.load(saved.toString());

        assertThat(loaded.uid()).isEqualTo(model.uid());
        assertThat(loaded.getOrDefault(loaded.epsilon())).isEqualTo(0.25);
        assertThat(loaded.fitted().summary()).isEqualTo(model.fitted().summary());
        double expected = model.predict(Embedded.vector(HEART.row(0), 13));
        assertThat(loaded.predict(Embedded.vector(HEART.row(0), 13))).isEqualTo(expected);
        assertThat(Model.read(saved.resolve("model.libsvm")).predict(HEART.row(0)))
                .isEqualTo(expected);

        Files.delete(saved.resolve("model.libsvm"));
        assertThatThrownBy(() -> HingeRegressionModel.load(saved.toString()))
                .hasMessageContainingAll("cannot load the model", "model.libsvm");
    }
}
