package org.hingesvm.spark;

import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.hingesvm.Status;

/**
 * What {@link HingeClassificationModel} and {@link HingeRegressionModel} share. Several threads may predict at once, as
 * long as none sets a parameter.
 *
 * @param <M> the model's own class
 */
public abstract sealed class HingeModel<M extends HingeModel<M>> extends Model<M> implements HingeParams, MLWritable
        permits HingeClassificationModel, HingeRegressionModel {
    private static final long serialVersionUID = 1;

    private final String uid;
    private final Fitted fitted;

    HingeModel(String uid, Fitted fitted) {
        this.uid = uid;
        this.fitted = fitted;
        setDefault(standardization(), false); // A model in format 1 does not have it.
    }

    abstract Outputs outputs();

    abstract M withoutParams();

    final Fitted fitted() {
        return fitted;
    }

    /** Returns how training ended. With any status but {@code CONVERGED} the model is short of the optimum. */
    public Status status() {
        return fitted.summary().status();
    }

    /** Returns the largest KKT gap of any decision function, including the estimated rounding error. */
    public double gap() {
        return fitted.summary().gap();
    }

    /** Returns the dual objective on LIBSVM's scale, summed over the decision functions. */
    public double objective() {
        return fitted.summary().objective();
    }

    /** Returns the number of rounds on the partitions, which is 0 if the driver trained alone. */
    public long rounds() {
        return fitted.summary().rounds();
    }

    /** Returns the size of the vectors that the model takes. */
    public int numFeatures() {
        return fitted.vectorSize();
    }

    /**
     * Returns the engine's model, whose {@code write} gives a LIBSVM model file. Its feature {@code k + 1} is entry
     * {@code k} of a Spark vector, as in Spark's own reader of LIBSVM data.
     */
    public org.hingesvm.Model engineModel() {
        return fitted.model();
    }

    /**
     * Returns the prediction for one vector, without a Spark job.
     *
     * @param features {@link #numFeatures()} finite values
     * @throws IllegalArgumentException if they are not
     */
    public double predict(Vector features) {
        Outputs outputs = outputs();
        outputs.requireThresholdFits(fitted.model().classes().length);
        return fitted.prediction(fitted.decisions(features), outputs.threshold());
    }

    /** Adds the predictions. The executors compute them from a broadcast of the model. */
    @Override
    public Dataset<Row> transform(Dataset<?> data) {
        return Scoring.score(data, fitted, getOrDefault(featuresCol()), outputs(), transformSchema(data.schema()));
    }

    @Override
    public StructType transformSchema(StructType schema) {
        Schemas.requireVectors(schema, getOrDefault(featuresCol()));
        Outputs outputs = outputs();
        outputs.requireThresholdFits(fitted.model().classes().length);
        if (outputs.hasProbabilities() && !fitted.model().hasProbabilities()) {
            throw new IllegalArgumentException("the model has no probabilities: set probabilityCol before fitting, and"
                    + " allow the fit enough time; or give this model an empty probabilityCol");
        }
        return outputs.addTo(schema, fitted.classes());
    }

    /** Sets {@link #featuresCol()}, and returns this model. */
    public M setFeaturesCol(String value) {
        return with(featuresCol(), value);
    }

    /** Sets {@link #predictionCol()}, and returns this model. */
    public M setPredictionCol(String value) {
        return with(predictionCol(), value);
    }

    /** Returns a writer of a folder, in which {@code model.libsvm} is a LIBSVM model file. */
    @Override
    public MLWriter write() {
        return new ModelStore.Writer(this);
    }

    @Override
    public String uid() {
        return uid;
    }

    @Override
    public M copy(ParamMap extra) {
        return copyValues(withoutParams(), extra).setParent(parent());
    }

    @SuppressWarnings("unchecked") // M is the class of this.
    final <T> M with(Param<T> param, T value) {
        set(param, value);
        return (M) this;
    }
}
