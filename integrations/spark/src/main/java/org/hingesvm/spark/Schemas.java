package org.hingesvm.spark;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.util.MetadataUtils;
import org.apache.spark.ml.util.SchemaUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Finds and checks a stage's input columns, and guards the names of its output columns. */
final class Schemas {
    private Schemas() {}

    /** The column of exactly this name, even if it has a dot. Without one, the name is a path into structs. */
    static Column column(StructType schema, String name) {
        return functions.col(isTopLevel(schema, name) ? "`" + name.replace("`", "``") + "`" : name);
    }

    static void requireVectors(StructType schema, String column) {
        DataType type = field(schema, column).dataType();
        if (!type.equals(SQLDataTypes.VectorType())) {
            throw wrongType(column, "ML vectors", type);
        }
    }

    static void requireNumbers(StructType schema, String column) {
        DataType type = field(schema, column).dataType();
        if (!(type instanceof NumericType)) {
            throw wrongType(column, "numbers", type);
        }
    }

    /** The number of classes in a label column's metadata, as {@code StringIndexer} writes it; or 0. */
    static int declaredClasses(StructType schema, String column) {
        scala.Option<Object> count = MetadataUtils.getNumClasses(field(schema, column));
        return count.isDefined() ? (Integer) count.get() : 0;
    }

    /** The schema with a column that has the type and metadata of a field, unless its name is empty. */
    static StructType with(StructType schema, String column, StructField like) {
        if (column.isEmpty()) {
            return schema;
        }
        for (String existing : schema.fieldNames()) {
            // Adding a column replaces any that Spark takes for the same, and by default it ignores case.
            if (SQLConf.get().caseSensitiveAnalysis() ? existing.equals(column) : existing.equalsIgnoreCase(column)) {
                throw new IllegalArgumentException("the output column '" + existing + "' exists already");
            }
        }
        return schema.add(column, like.dataType(), true, like.metadata());
    }

    private static boolean isTopLevel(StructType schema, String name) {
        return Arrays.asList(schema.fieldNames()).contains(name);
    }

    private static StructField field(StructType schema, String column) {
        if (isTopLevel(schema, column)) {
            return schema.apply(column);
        }
        try {
            return SchemaUtils.getSchemaField(schema, column);
        } catch (Exception unresolved) { // Scala throws AnalysisException without declaring it.
            throw new IllegalArgumentException(
                    "there is no column '" + column + "' among " + Arrays.toString(schema.fieldNames()), unresolved);
        }
    }

    private static IllegalArgumentException wrongType(String column, String wanted, DataType found) {
        return new IllegalArgumentException(
                "the column '" + column + "' must hold " + wanted + ", but holds " + found.simpleString());
    }
}
