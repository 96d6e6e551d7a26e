package org.hingesvm.spark;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.types.StructType;
import org.hingesvm.Svm;

/**
 * Trains an exact C-SVC. Labels are whole numbers; with more than two classes, each pair has its own machine.
 *
 * <pre>{@code
 * HingeClassificationModel model = new HingeClassifier().setGamma(0.05).setCost(1).fit(rows);
 * }</pre>
 *
 * <p>Several threads may fit at once, as long as none sets a parameter.
 */
public final class HingeClassifier extends HingeEstimator<HingeClassifier, HingeClassificationModel> {
    private static final long serialVersionUID = 1;

    /** Makes an estimator with the default parameters. */
    public HingeClassifier() {
        this(Identifiable.randomUID("hingeClassifier"));
    }

    /** Makes an estimator with the default parameters and a given id, as Spark does to copy or load one. */
    public HingeClassifier(String uid) {
        super(uid);
        setDefault(rawPredictionCol(), "rawPrediction");
    }

    /** Returns a reader of saved estimators. */
    public static MLReader<HingeClassifier> read() {
        return new DefaultParamsReader<>();
    }

    /** Loads the estimator that was saved at a path. */
    public static HingeClassifier load(String path) {
        return read().load(path);
    }

    /** Returns the parameter for the column of margins, or empty for none. The default is "rawPrediction". */
    public Param<String> rawPredictionCol() {
        return OwnParams.rawPredictionCol(this);
    }

    /** Sets {@link #rawPredictionCol()}, and returns this estimator. */
    public HingeClassifier setRawPredictionCol(String value) {
        return with(rawPredictionCol(), value);
    }

    @Override
    Svm machine() {
        return Svm.classifier();
    }

    @Override
    StructType withOutputs(StructType schema) {
        return Schemas.withOutputs(schema, getOrDefault(rawPredictionCol()), getOrDefault(predictionCol()));
    }

    @Override
    HingeClassificationModel newModel(Fitted fitted) {
        return new HingeClassificationModel(uid(), fitted);
    }
}
