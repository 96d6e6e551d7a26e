package org.hingesvm.spark;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;

/** Checks a stage's input columns, and names its output columns. */
final class Schemas {
    private Schemas() {}

    /** The column of exactly this name, even if it has a dot. */
    static Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    static void requireVectors(StructType schema, String column) {
        DataType type = typeOf(schema, column);
        if (!type.equals(SQLDataTypes.VectorType())) {
            throw wrongType(column, "ML vectors", type);
        }
    }

    static void requireNumbers(StructType schema, String column) {
        DataType type = typeOf(schema, column);
        if (!(type instanceof NumericType)) {
            throw wrongType(column, "numbers", type);
        }
    }

    /** The schema with the outputs whose names are not empty. */
    static StructType withOutputs(StructType schema, String margins, String predictions) {
        return with(with(schema, margins, SQLDataTypes.VectorType()), predictions, DataTypes.DoubleType);
    }

    private static StructType with(StructType schema, String column, DataType type) {
        if (column.isEmpty()) {
            return schema;
        }
        for (String existing : schema.fieldNames()) {
            // Adding a column replaces any that Spark takes for the same, and by default it ignores case.
            if (SQLConf.get().caseSensitiveAnalysis() ? existing.equals(column) : existing.equalsIgnoreCase(column)) {
                throw new IllegalArgumentException("the output column '" + existing + "' exists already");
            }
        }
        return schema.add(column, type);
    }

    private static DataType typeOf(StructType schema, String column) {
        if (!Arrays.asList(schema.fieldNames()).contains(column)) {
            throw new IllegalArgumentException(
                    "there is no column '" + column + "' among " + Arrays.toString(schema.fieldNames()));
        }
        return schema.apply(column).dataType();
    }

    private static IllegalArgumentException wrongType(String column, String wanted, DataType found) {
        return new IllegalArgumentException(
                "the column '" + column + "' must hold " + wanted + ", but holds " + found.simpleString());
    }
}
