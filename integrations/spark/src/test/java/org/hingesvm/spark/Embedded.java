package org.hingesvm.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The one Spark that the tests share, and the engine's data as its frames. */
final class Embedded {
    static final SparkSession SPARK = SparkSession.builder()
            .master("local[2, 2]") // Two threads, and two attempts at a task.
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .config("spark.plugins", TaskHook.class.getName())
            .getOrCreate();

    private static final StructType SCHEMA = new StructType()
            .add("features", SQLDataTypes.VectorType())
            .add("label", DataTypes.DoubleType)
            .add("weight", DataTypes.DoubleType);

    private Embedded() {}

    static org.hingesvm.Dataset sample(String name) {
        try {
            return org.hingesvm.Dataset.read(Path.of("../../datasets", name));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static Dataset<Row> frame(org.hingesvm.Dataset data, int partitions) {
        return frame(spread(rows(data), partitions));
    }

    static Dataset<Row> frame(JavaRDD<Row> rows) {
        return SPARK.createDataFrame(rows, SCHEMA);
    }

    static JavaRDD<Row> spread(List<Row> rows, int partitions) {
        return JavaSparkContext.fromSparkContext(SPARK.sparkContext()).parallelize(rows, partitions);
    }

    static List<Row> rows(org.hingesvm.Dataset data) {
        int size = IntStream.range(0, data.size())
                .map(row -> data.row(row).index(data.row(row).size() - 1))
                .max()
                .orElseThrow();
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < data.size(); row++) {
            rows.add(RowFactory.create(vector(data.row(row), size), data.label(row), data.weight(row)));
        }
        return rows;
    }

    static Vector vector(org.hingesvm.Row row, int size) {
        return Vectors.dense(
                        IntStream.rangeClosed(1, size).mapToDouble(row::feature).toArray())
                .compressed();
    }
}
