package org.hingesvm.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.util.MLReader;

/** What a {@link HingeRegressor} makes. */
public final class HingeRegressionModel extends HingeModel<HingeRegressionModel> {
    private static final long serialVersionUID = 1;

    HingeRegressionModel(String uid, Fitted fitted) {
        super(uid, fitted);
    }

    /** Returns a reader of saved models. */
    public static MLReader<HingeRegressionModel> read() {
        return new ModelStore.Reader<>(HingeRegressionModel.class, HingeRegressionModel::new);
    }

    /** Loads the model that was saved at a path. */
    public static HingeRegressionModel load(String path) {
        return read().load(path);
    }

    /** Returns the parameter for the error that training ignored. */
    public DoubleParam epsilon() {
        return StageSettings.epsilon(this);
    }

    @Override
    String marginColumn() {
        return "";
    }

    @Override
    HingeRegressionModel withoutParams() {
        return new HingeRegressionModel(uid(), fitted());
    }
}
