package org.hingesvm.spark;

import java.util.List;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;

/**
 * The parameters that every Hinge stage has. Read one with {@link #getOrDefault}, as in any Spark stage. A model keeps
 * those that it was trained with as a record, and uses only the names of its columns and any threshold.
 */
public sealed interface HingeParams extends Params permits HingeEstimator, HingeModel {
    // Spark compares parameters by owner and name, so they need no fields and exist before any constructor has run.

    /** Returns the parameter for the column of feature vectors. The default is "features". */
    default Param<String> featuresCol() {
        return new Param<>(this, "featuresCol", "the column of feature vectors");
    }

    /** Returns the parameter for the column of classes or targets. The default is "label". */
    default Param<String> labelCol() {
        return new Param<>(this, "labelCol", "the column of classes or targets");
    }

    /** Returns the parameter for the column of factors on each row's cost, or empty for none. The default is empty. */
    default Param<String> weightCol() {
        return new Param<>(this, "weightCol", "the column of factors on each row's cost, or empty for none");
    }

    /** Returns the parameter for the column for predictions, or empty for none. The default is "prediction". */
    default Param<String> predictionCol() {
        return new Param<>(this, "predictionCol", "the column for predictions, or empty for none");
    }

    /** Returns the parameter for the kernel: linear, polynomial, rbf or sigmoid. The default is "rbf". */
    default Param<String> kernel() {
        return new Param<>(
                this,
                "kernel",
                "the kernel: linear, polynomial, rbf or sigmoid",
                ParamValidators.inArray(List.of("linear", "polynomial", "rbf", "sigmoid")));
    }

    /** Returns the parameter for the kernel's gamma, or 0 for 1 / the vector size. The default is 0. */
    default DoubleParam gamma() {
        return new DoubleParam(
                this, "gamma", "the kernel's gamma, or 0 for 1 / the vector size", ParamValidators.gtEq(0));
    }

    /** Returns the parameter for the polynomial kernel's degree. The default is 3. */
    default IntParam degree() {
        return new IntParam(this, "degree", "the polynomial kernel's degree", ParamValidators.gtEq(0));
    }

    /** Returns the parameter for the constant of the polynomial and sigmoid kernels. The default is 0. */
    default DoubleParam coef0() {
        return new DoubleParam(this, "coef0", "the constant of the polynomial and sigmoid kernels");
    }

    /** Returns the parameter for C, the cost of an error: above 0 and at most 1e50. The default is 1. */
    default DoubleParam cost() {
        return new DoubleParam(this, "cost", "C, the cost of an error", ParamValidators.gt(0));
    }

    /** Returns the parameter for the KKT gap to reach, as LIBSVM's {@code -e}. The default is 0.001. */
    default DoubleParam tol() {
        return new DoubleParam(this, "tol", "the KKT gap to reach", ParamValidators.gt(0));
    }

    /** Returns the parameter for the name of a {@link org.hingesvm.Solver}, in lower case. The default is "auto". */
    default Param<String> solver() {
        return new Param<>(
                this,
                "solver",
                "the method that does the optimisation, in lower case",
                ParamValidators.inArray(StageSettings.solverNames()));
    }

    /** Returns the parameter for the seconds of solving after which a fit stops, or 0 for no limit. The default is 0. */
    default DoubleParam timeLimit() {
        return new DoubleParam(
                this,
                "timeLimit",
                "the seconds of solving after which a fit stops, or 0 for no limit",
                ParamValidators.gtEq(0));
    }

    /**
     * Returns the parameter for whether each feature is divided by its standard deviation in the training data. The model
     * takes vectors as they were, and does the same to them. The default is false.
     */
    default BooleanParam standardization() {
        return new BooleanParam(this, "standardization", "whether each feature is divided by its standard deviation");
    }

    /**
     * Returns the parameter for the fewest rows that join the driver's working set in a round on the partitions, from 16
     * to 8192. It does not limit the driver's memory. The default is 4096.
     */
    default IntParam blockSize() {
        return new IntParam(
                this,
                "blockSize",
                "the fewest rows that join the driver's working set in a round, from 16 to 8192",
                ParamValidators.inRange(16, 8192));
    }

    /**
     * Returns the parameter for the size, in units of 2²⁰ bytes, up to which rows are collected and trained on the driver.
     * A row counts 20 bytes and 12 more for each non-zero, so 0 always distributes. The default is 32, and while the
     * parameter is not set, more rows are collected too if they fit and the driver should be quicker.
     */
    default DoubleParam localMegabytes() {
        return new DoubleParam(
                this,
                "localMegabytes",
                "the megabytes up to which rows are collected and trained on the driver; unless it is set, more may be",
                ParamValidators.gtEq(0));
    }
}
