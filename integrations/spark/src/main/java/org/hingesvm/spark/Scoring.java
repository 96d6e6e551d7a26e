package org.hingesvm.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;

/** Predicts on the executors. Spark releases the model's broadcast once no plan refers to it. */
final class Scoring {
    private Scoring() {}

    /** Adds the output columns whose names are not empty. Both come from one pass over the support vectors. */
    static Dataset<Row> score(Dataset<?> data, Fitted fitted, String features, String margins, String predictions) {
        Broadcast<Fitted> model = JavaSparkContext.fromSparkContext(
                        data.sparkSession().sparkContext())
                .broadcast(fitted);
        UDF1<Vector, Vector> decide = vector -> Vectors.dense(model.value().decisions(vector));
        UDF1<Vector, Vector> measure = values -> Vectors.dense(model.value().margins(values.toArray()));
        UDF1<Vector, Double> predict = values -> model.value().prediction(values.toArray());

        String decisions = Identifiable.randomUID("decisions");
        Dataset<Row> scored = data.withColumn(
                decisions, udf(decide, SQLDataTypes.VectorType()).apply(Schemas.column(features)));
        Column decided = col(decisions);
        if (!margins.isEmpty()) {
            scored = scored.withColumn(
                    margins, udf(measure, SQLDataTypes.VectorType()).apply(decided));
        }
        if (!predictions.isEmpty()) {
            scored = scored.withColumn(
                    predictions, udf(predict, DataTypes.DoubleType).apply(decided));
        }
        return scored.drop(decisions);
    }
}
