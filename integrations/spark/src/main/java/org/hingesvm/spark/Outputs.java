package org.hingesvm.spark;

import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The columns that a stage adds, of which one with an empty name is left out.
 *
 * @param threshold the second of two classes is predicted where its margin is above this
 */
record Outputs(boolean ofClasses, String margins, String probabilities, String predictions, double threshold) {
    static Outputs ofRegression(HingeParams stage) {
        return new Outputs(false, "", "", stage.getOrDefault(stage.predictionCol()), 0);
    }

    static Outputs ofClassifier(HingeParams stage) {
        return new Outputs(
                true,
                stage.getOrDefault(OwnParams.rawPredictionCol(stage)),
                stage.getOrDefault(OwnParams.probabilityCol(stage)),
                stage.getOrDefault(stage.predictionCol()),
                ((Number) stage.getOrDefault(OwnParams.threshold(stage))).doubleValue());
    }

    boolean hasProbabilities() {
        return !probabilities.isEmpty();
    }

    void requireThresholdFits(int classes) {
        if (threshold != 0 && classes > 2) {
            throw new IllegalArgumentException(
                    "threshold applies to two classes only, but it is " + threshold + " and there are " + classes);
        }
    }

    /**
     * The schema with these columns, and the metadata that later stages read.
     *
     * @param classes those that the vectors have entries for; none if they are not known yet, or for a regression
     */
    StructType addTo(StructType schema, double[] classes) {
        StructField vector = classes.length == 0
                ? DataTypes.createStructField("vector", SQLDataTypes.VectorType(), true)
                : new AttributeGroup("vector", classes.length).toStructField();
        return Schemas.with(
                Schemas.with(Schemas.with(schema, margins, vector), probabilities, vector),
                predictions,
                prediction(classes));
    }

    /** Classes that are not indices get no attribute: a nominal one would be wrong, and encoders refuse a numeric one. */
    private StructField prediction(double[] classes) {
        if (!ofClasses) {
            return NumericAttribute.defaultAttr().withName("prediction").toStructField();
        }
        return OutputClasses.areIndices(classes)
                ? NominalAttribute.defaultAttr()
                        .withName("prediction")
                        .withNumValues(classes.length)
                        .toStructField()
                : DataTypes.createStructField("prediction", DataTypes.DoubleType, true);
    }
}
