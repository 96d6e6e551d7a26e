package org.hingesvm.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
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
        setDefault(probabilityCol(), "");
        setDefault(threshold(), 0.0);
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

    /**
     * Returns the parameter for the column of probabilities, or empty for none. The default is empty, because
     * fitting them takes five more solves.
     */
    public Param<String> probabilityCol() {
        return OwnParams.probabilityCol(this);
    }

    /** Sets {@link #probabilityCol()}, and returns this estimator. */
    public HingeClassifier setProbabilityCol(String value) {
        return with(probabilityCol(), value);
    }

    /**
     * Returns the parameter for the margin above which the greater of two classes is predicted, as in {@code LinearSVC}.
     * With more classes it must be 0, which is the default.
     */
    public DoubleParam threshold() {
        return OwnParams.threshold(this);
    }

    /** Sets {@link #threshold()}, and returns this estimator. */
    public HingeClassifier setThreshold(double value) {
        return with(threshold(), value);
    }

    @Override
    Svm machine() {
        return Svm.classifier().probabilities(!getOrDefault(probabilityCol()).isEmpty());
    }

    @Override
    Outputs outputs() {
        return Outputs.ofClassifier(this);
    }

    @Override
    HingeClassificationModel newModel(Fitted fitted) {
        return new HingeClassificationModel(uid(), fitted);
    }
}
