package org.hingesvm.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLReader;

/**
 * What a {@link HingeClassifier} makes. It predicts the class that wins the most one-vs-one votes.
 *
 * <p>The raw prediction has one entry for each of {@link #classes()}: that class's margin against its closest rival.
 * With two classes it is {@code (-m, m)}, as Spark's binary evaluator expects.
 *
 * <p>Several threads may predict at once, as long as none sets a parameter.
 */
public final class HingeClassificationModel extends HingeModel<HingeClassificationModel> {
    private static final long serialVersionUID = 1;

    HingeClassificationModel(String uid, Fitted fitted) {
        super(uid, fitted);
        setDefault(probabilityCol(), "");
        setDefault(threshold(), 0.0);
    }

    /** Returns a reader of saved models. */
    public static MLReader<HingeClassificationModel> read() {
        return new ModelStore.Reader<>(HingeClassificationModel.class, HingeClassificationModel::new);
    }

    /**
     * Loads the model that this or an earlier release saved at a path.
     *
     * @throws java.io.UncheckedIOException if its files are damaged, or in the format of a newer release
     */
    public static HingeClassificationModel load(String path) {
        return read().load(path);
    }

    /**
     * Returns the class of each entry of the output vectors, in rising order. Those are the training data's labels. A
     * single class gets a rival, and a fit with probabilities adds the classes that were absent from labels that are indices.
     */
    public double[] classes() {
        return fitted().classes();
    }

    /** Returns the parameter for the column of margins, or empty for none. It starts as the estimator's. */
    public Param<String> rawPredictionCol() {
        return OwnParams.rawPredictionCol(this);
    }

    /** Sets {@link #rawPredictionCol()}, and returns this model. */
    public HingeClassificationModel setRawPredictionCol(String value) {
        return with(rawPredictionCol(), value);
    }

    /**
     * Returns the parameter for the column of probabilities, or empty for none. It starts as the estimator's,
     * and only a model that was fitted with one has probabilities.
     */
    public Param<String> probabilityCol() {
        return OwnParams.probabilityCol(this);
    }

    /** Sets {@link #probabilityCol()}, and returns this model. */
    public HingeClassificationModel setProbabilityCol(String value) {
        return with(probabilityCol(), value);
    }

    /**
     * Returns the parameter for the margin above which the greater of two classes is predicted, as in {@code LinearSVC}.
     * With more classes it must be 0. It starts as the estimator's.
     */
    public DoubleParam threshold() {
        return OwnParams.threshold(this);
    }

    /** Sets {@link #threshold()}, and returns this model. */
    public HingeClassificationModel setThreshold(double value) {
        return with(threshold(), value);
    }

    @Override
    Outputs outputs() {
        return Outputs.ofClassifier(this);
    }

    @Override
    HingeClassificationModel withoutParams() {
        return new HingeClassificationModel(uid(), fitted());
    }
}
