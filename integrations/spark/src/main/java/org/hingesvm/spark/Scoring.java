package org.hingesvm.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Predicts on the executors. Spark releases the model's broadcast once no plan refers to it. */
final class Scoring {
    private Scoring() {}

    /** Adds the columns that a schema has beyond the data's. All come from one pass over the support vectors. */
    static Dataset<Row> score(Dataset<?> data, Fitted fitted, String features, Outputs outputs, StructType schema) {
        Broadcast<Fitted> model = JavaSparkContext.fromSparkContext(
                        data.sparkSession().sparkContext())
                .broadcast(fitted);
        double threshold = outputs.threshold();
        UDF1<Vector, Vector> decide = vector -> Vectors.dense(model.value().decisions(vector));
        UDF1<Vector, Vector> measure = values -> Vectors.dense(model.value().margins(values.toArray()));
        UDF1<Vector, Vector> weigh = values -> Vectors.dense(model.value().probabilities(values.toArray()));
        UDF1<Vector, Double> predict = values -> model.value().prediction(values.toArray(), threshold);

        String decisions = Identifiable.randomUID("decisions");
        Dataset<Row> scored = data.withColumn(
                decisions, udf(decide, SQLDataTypes.VectorType()).apply(Schemas.column(data.schema(), features)));
        for (int index = data.schema().size(); index < schema.size(); index++) {
            StructField field = schema.apply(index);
            String name = field.name();
            UDF1<Vector, ?> function =
                    name.equals(outputs.margins()) ? measure : name.equals(outputs.probabilities()) ? weigh : predict;
            scored = scored.withColumn(
                    name, udf(function, field.dataType()).apply(col(decisions)).as(name, field.metadata()));
        }
        return scored.drop(decisions);
    }
}
