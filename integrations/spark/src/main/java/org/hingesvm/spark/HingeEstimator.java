package org.hingesvm.spark;

import java.util.Objects;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.hingesvm.Svm;

/**
 * What {@link HingeClassifier} and {@link HingeRegressor} share. As with any Spark stage, do not set parameters while
 * another thread uses it.
 *
 * @param <E> the estimator's own class
 * @param <M> the class of its models
 */
public abstract sealed class HingeEstimator<E extends HingeEstimator<E, M>, M extends HingeModel<M>>
        extends Estimator<M> implements HingeParams, DefaultParamsWritable permits HingeClassifier, HingeRegressor {
    private static final long serialVersionUID = 1;

    private final String uid;

    HingeEstimator(String uid) {
        this.uid = Objects.requireNonNull(uid);
        setDefault(featuresCol(), "features");
        setDefault(labelCol(), "label");
        setDefault(weightCol(), "");
        setDefault(predictionCol(), "prediction");
        setDefault(kernel(), "rbf");
        setDefault(gamma(), 0.0);
        setDefault(degree(), 3);
        setDefault(coef0(), 0.0);
        setDefault(cost(), 1.0);
        setDefault(tol(), 0.001);
        setDefault(solver(), "auto");
        setDefault(timeLimit(), 0.0);
        setDefault(standardization(), false);
        setDefault(blockSize(), 4096);
        setDefault(localMegabytes(), 32.0);
    }

    /** The kind of machine, with the settings that only this estimator has. */
    abstract Svm machine();

    abstract M newModel(Fitted fitted);

    abstract Outputs outputs();

    /**
     * Trains a model. One that falls short of the tolerance is logged, and says so in {@link HingeModel#status()}.
     *
     * @param data rows that come out the same whenever a partition is computed, in any order
     * @throws IllegalArgumentException if a column is missing or a row cannot be used, with the reason
     */
    @Override
    public M fit(Dataset<?> data) {
        transformSchema(data.schema());
        Fitted fitted = Fitting.fit(data, new StageSettings(this, machine(), outputs()));
        return copyValues(newModel(fitted), ParamMap.empty()).setParent(this);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        Schemas.requireVectors(schema, getOrDefault(featuresCol()));
        Schemas.requireNumbers(schema, getOrDefault(labelCol()));
        if (!getOrDefault(weightCol()).isEmpty()) {
            Schemas.requireNumbers(schema, getOrDefault(weightCol()));
        }
        Outputs outputs = outputs();
        int declared = Schemas.declaredClasses(schema, getOrDefault(labelCol()));
        return outputs.addTo(schema, OutputClasses.beforeFit(declared, outputs.hasProbabilities()));
    }

    @Override
    public String uid() {
        return uid;
    }

    @Override
    public E copy(ParamMap extra) {
        return defaultCopy(extra);
    }

    /** Sets {@link #featuresCol()}, and returns this estimator. */
    public E setFeaturesCol(String value) {
        return with(featuresCol(), value);
    }

    /** Sets {@link #labelCol()}, and returns this estimator. */
    public E setLabelCol(String value) {
        return with(labelCol(), value);
    }

    /** Sets {@link #weightCol()}, and returns this estimator. */
    public E setWeightCol(String value) {
        return with(weightCol(), value);
    }

    /** Sets {@link #predictionCol()}, and returns this estimator. */
    public E setPredictionCol(String value) {
        return with(predictionCol(), value);
    }

    /** Sets {@link #kernel()}, and returns this estimator. */
    public E setKernel(String value) {
        return with(kernel(), value);
    }

    /** Sets {@link #gamma()}, and returns this estimator. */
    public E setGamma(double value) {
        return with(gamma(), value);
    }

    /** Sets {@link #degree()}, and returns this estimator. */
    public E setDegree(int value) {
        return with(degree(), value);
    }

    /** Sets {@link #coef0()}, and returns this estimator. */
    public E setCoef0(double value) {
        return with(coef0(), value);
    }

    /** Sets {@link #cost()}, and returns this estimator. */
    public E setCost(double value) {
        return with(cost(), value);
    }

    /** Sets {@link #tol()}, and returns this estimator. */
    public E setTol(double value) {
        return with(tol(), value);
    }

    /** Sets {@link #solver()}, and returns this estimator. */
    public E setSolver(String value) {
        return with(solver(), value);
    }

    /** Sets {@link #timeLimit()}, and returns this estimator. */
    public E setTimeLimit(double value) {
        return with(timeLimit(), value);
    }

    /** Sets {@link #standardization()}, and returns this estimator. */
    public E setStandardization(boolean value) {
        return with(standardization(), value);
    }

    /** Sets {@link #blockSize()}, and returns this estimator. */
    public E setBlockSize(int value) {
        return with(blockSize(), value);
    }

    /** Sets {@link #localMegabytes()}, and returns this estimator. */
    public E setLocalMegabytes(double value) {
        return with(localMegabytes(), value);
    }

    @SuppressWarnings("unchecked") // E is the class of this.
    final <T> E with(Param<T> param, T value) {
        set(param, value);
        return (E) this;
    }
}
