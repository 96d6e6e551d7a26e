package org.hingesvm.benchmarks.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Compares what two predictors wrote. */
final class Labels {
    private Labels() {}

    /** The number of rows whose labels differ as numbers, or that only one of the files has. */
    static long differences(Path one, Path other) throws IOException {
        double[] first = read(one);
        double[] second = read(other);
        int shared = Math.min(first.length, second.length);
        long unlike = IntStream.range(0, shared)
                .filter(row -> first[row] != second[row])
                .count();
        return unlike + Math.abs(first.length - second.length);
    }

    private static double[] read(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
