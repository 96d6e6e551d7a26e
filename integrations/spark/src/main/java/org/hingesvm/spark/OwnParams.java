package org.hingesvm.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;

/** The parameters that one estimator shares with its model alone, and that {@link HingeParams} therefore lacks. */
final class OwnParams {
    private OwnParams() {}

    static Param<String> rawPredictionCol(HingeParams owner) {
        return new Param<>(owner, "rawPredictionCol", "the column for each class's margin, or empty for none");
    }

    static Param<String> probabilityCol(HingeParams owner) {
        return new Param<>(owner, "probabilityCol", "the column for each class's probability, or empty for none");
    }

    static DoubleParam threshold(HingeParams owner) {
        return new DoubleParam(
                owner,
                "threshold",
                "the margin above which the greater of two classes is predicted",
                ParamValidators.inRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    static DoubleParam epsilon(HingeParams owner) {
        return new DoubleParam(owner, "epsilon", "the error that is ignored", ParamValidators.gtEq(0));
    }
}
