package org.hingesvm.benchmarks.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A model's prediction of one row on the caller's thread. The rows are those of its training, in turn. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SingleRows {
    private static final int WIDE_ROWS = 1000;
    private static final int WIDE_FEATURES = 256;

    @Param({"linear", "linear-scaled", "gaussian", "gaussian-scaled", "gaussian-wide"})
    public String machine = "linear";

    @SuppressWarnings("NullAway.Init") // JMH calls train before any benchmark.
    private Model model;

    private Row[] rows = {};
    private double[][] arrays = {};
    private int next;

    @Setup
    public void train() throws IOException {
        boolean scaled = machine.endsWith("scaled");
        Dataset data = machine.endsWith("wide")
                ? noise()
                : Dataset.read(Path.of(System.getProperty("hinge.home"), "datasets", scaled ? "wine" : "heart_scale"));
        model = Svm.classifier()
                .kernel(machine.startsWith("linear") ? Kernel.linear() : Kernel.gaussian(0))
                .scale(scaled)
                .train(data)
                .model();
        rows = IntStream.range(0, data.size()).mapToObj(data::row).toArray(Row[]::new);
        int width = model.featureCount();
        arrays = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            arrays[row] = IntStream.rangeClosed(1, width)
                    .mapToDouble(rows[row]::feature)
                    .toArray();
        }
        System.out.println(model);
    }

    /** Labels that follow nothing, so that nearly every row is a support vector. */
    private static Dataset noise() {
        Random random = new Random(1);
        Dataset.Builder builder = Dataset.builder();
        for (int row = 0; row < WIDE_ROWS; row++) {
            builder.add(row % 2, Row.dense(random.doubles(WIDE_FEATURES).toArray()));
        }
        return builder.build();
    }

    private int advance() {
        next = next + 1 == rows.length ? 0 : next + 1;
        return next;
    }

    @Benchmark
    public double predict() {
        return model.predict(rows[advance()]);
    }

    @Benchmark
    public double predictFromArray() {
        return model.predict(Row.dense(arrays[advance()]));
    }
}
