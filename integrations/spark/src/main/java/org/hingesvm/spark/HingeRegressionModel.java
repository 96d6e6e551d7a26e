package org.hingesvm.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.util.MLReader;

/** What a {@link HingeRegressor} makes. Several threads may predict at once, as long as none sets a parameter. */
public final class HingeRegressionModel extends HingeModel<HingeRegressionModel> {
    private static final long serialVersionUID = 1;

    HingeRegressionModel(String uid, Fitted fitted) {
        super(uid, fitted);
    }

    /** Returns a reader of saved models. */
    public static MLReader<HingeRegressionModel> read() {
        return new ModelStore.Reader<>(HingeRegressionModel.class, HingeRegressionModel::new);
    }

    /**
     * Loads the model that this or an earlier release saved at a path.
     *
     * @throws java.io.UncheckedIOException if its files are damaged, or in the format of a newer release
     */
    public static HingeRegressionModel load(String path) {
        return read().load(path);
    }

    /** Returns the parameter for the error that training ignored, in the units of the target. */
    public DoubleParam epsilon() {
        return OwnParams.epsilon(this);
    }

    @Override
    Outputs outputs() {
        return Outputs.ofRegression(this);
    }

    @Override
    HingeRegressionModel withoutParams() {
        return new HingeRegressionModel(uid(), fitted());
    }
}
