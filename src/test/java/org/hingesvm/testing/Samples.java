package org.hingesvm.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Scaling;

/** The bundled samples, and seeded generated data. */
public final class Samples {
    private Samples() {}

    public static Dataset bundled(String name) {
        return read(Path.of("datasets", name));
    }

    /** One of the large public sets, for tests tagged large-data. */
    public static Dataset large(String name) {
        return read(Path.of(System.getProperty("hinge.data"), name));
    }

    private static Dataset read(Path file) {
        try {
            return Dataset.read(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Dataset heart() {
        return bundled("heart_scale");
    }

    public static Dataset scaledWine() {
        return scaled(bundled("wine"));
    }

    /** With features in [-1, 1] and targets of about 1. */
    public static Dataset scaledDiabetes() {
        Dataset data = scaled(bundled("diabetes"));
        return relabelled(data, row -> data.label(row) / 100);
    }

    public static Dataset scaled(Dataset data) {
        Examples examples = Examples.of(data);
        return examples.withRows(Scaling.fit(examples.rows(), -1, 1).apply(examples.rows()));
    }

    public static Dataset relabelled(Dataset data, IntToDoubleFunction labels) {
        Dataset.Builder builder = Dataset.builder();
        IntStream.range(0, data.size()).forEach(row -> builder.add(labels.applyAsDouble(row), data.row(row)));
        return builder.build();
    }

    /** Overlapping classes 1, 2, …, in which each feature is present with the given chance. */
    public static Dataset blobs(int rows, int features, int classes, double density, long seed) {
        Random random = new Random(seed);
        double[][] centres = new double[classes][];
        for (int each = 0; each < classes; each++) {
            centres[each] = random.doubles(features, -0.5, 0.5).toArray();
        }
        Dataset.Builder builder = Dataset.builder();
        for (int row = 0; row < rows; row++) {
            int label = random.nextInt(classes);
            double[] values = new double[features];
            for (int feature = 0; feature < features; feature++) {
                values[feature] =
                        random.nextDouble() < density ? centres[label][feature] + random.nextGaussian() / 2 : 0;
            }
            builder.add(label + 1, Row.dense(values));
        }
        return builder.build();
    }

    /** Seven categorical features, as one indicator for each value, and labels ±1 that follow them with some noise. */
    public static Dataset indicators(int rows, long seed) {
        int categories = 8;
        double[] ones = {1, 1, 1, 1, 1, 1, 1};
        Random random = new Random(seed);
        double[] effects = random.doubles(categories * ones.length, -1, 1).toArray();
        Dataset.Builder builder = Dataset.builder();
        for (int row = 0; row < rows; row++) {
            int[] indices = new int[ones.length];
            double score = random.nextGaussian() / 8;
            for (int feature = 0; feature < indices.length; feature++) {
                indices[feature] = 1 + feature * categories + random.nextInt(categories);
                score += effects[indices[feature] - 1];
            }
            builder.add(score > 0 ? 1 : -1, Row.sparse(indices, ones));
        }
        return builder.build();
    }

    /** A smooth function of a few features, with noise. */
    public static Dataset wave(int rows, long seed) {
        Dataset data = blobs(rows, 5, 1, 0.8, seed);
        Random random = new Random(seed);
        return relabelled(
                data,
                row -> Math.sin(2 * data.row(row).feature(1)) + data.row(row).feature(2) + random.nextGaussian() / 5);
    }

    /** The rows as those of a precomputed kernel against the training rows. */
    public static Dataset precomputed(Dataset data, Dataset training, Kernel kernel) {
        Dataset.Builder builder = Dataset.builder();
        int[] indices = IntStream.rangeClosed(0, training.size()).toArray();
        for (int row = 0; row < data.size(); row++) {
            double[] values = new double[indices.length];
            values[0] = row + 1;
            for (int other = 0; other < training.size(); other++) {
                values[other + 1] = Reference.kernel(kernel, data.row(row), training.row(other));
            }
            builder.add(data.label(row), Row.sparse(indices, values));
        }
        return builder.build();
    }
}
