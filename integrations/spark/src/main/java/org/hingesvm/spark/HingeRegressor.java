package org.hingesvm.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.hingesvm.Svm;

/** Trains an exact ε-SVR. Several threads may fit at once, as long as none sets a parameter. */
public final class HingeRegressor extends HingeEstimator<HingeRegressor, HingeRegressionModel> {
    private static final long serialVersionUID = 1;

    /** Makes an estimator with the default parameters. */
    public HingeRegressor() {
        this(Identifiable.randomUID("hingeRegressor"));
    }

    /** Makes an estimator with the default parameters and a given id, as Spark does to copy or load one. */
    public HingeRegressor(String uid) {
        super(uid);
        setDefault(epsilon(), 0.1);
    }

    /** Returns a reader of saved estimators. */
    public static MLReader<HingeRegressor> read() {
        return new DefaultParamsReader<>();
    }

    /** Loads the estimator that was saved at a path. */
    public static HingeRegressor load(String path) {
        return read().load(path);
    }

    /** Returns the parameter for the error that is ignored, in the units of the target. The default is 0.1. */
    public DoubleParam epsilon() {
        return OwnParams.epsilon(this);
    }

    /** Sets {@link #epsilon()}, and returns this estimator. */
    public HingeRegressor setEpsilon(double value) {
        return with(epsilon(), value);
    }

    @Override
    Svm machine() {
        return Svm.regressor().epsilon(((Number) getOrDefault(epsilon())).doubleValue());
    }

    @Override
    Outputs outputs() {
        return Outputs.ofRegression(this);
    }

    @Override
    HingeRegressionModel newModel(Fitted fitted) {
        return new HingeRegressionModel(uid(), fitted);
    }
}
