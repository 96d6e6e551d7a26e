package org.hingesvm.spark;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLReader;

/**
 * What a {@link HingeClassifier} makes. It predicts the class that wins the most pairs.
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

    /** Returns the labels that the training data had, in rising order. */
    public double[] classes() {
        return fitted().risingClasses();
    }

    /** Returns the parameter for the column of margins, or empty for none. It starts as the estimator's. */
    public Param<String> rawPredictionCol() {
        return OwnParams.rawPredictionCol(this);
    }

    /** Sets {@link #rawPredictionCol()}, and returns this model. */
    public HingeClassificationModel setRawPredictionCol(String value) {
        return with(rawPredictionCol(), value);
    }

    @Override
    String marginColumn() {
        return getOrDefault(rawPredictionCol());
    }

    @Override
    HingeClassificationModel withoutParams() {
        return new HingeClassificationModel(uid(), fitted());
    }
}
