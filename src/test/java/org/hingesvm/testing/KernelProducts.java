package org.hingesvm.testing;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Row;

/** Kβ without any code of the engine, and quickly enough for the large sets under a linear or Gaussian kernel. */
final class KernelProducts {
    private final Kernel kernel;
    private final Dataset data;
    private final double[] beta;
    private final int[] support;
    private final int[][] columns;
    private final double[][] values;
    private final int width;

    private KernelProducts(Kernel kernel, Dataset data, double[] beta) {
        this.kernel = kernel;
        this.data = data;
        this.beta = beta;
        support = IntStream.range(0, beta.length).filter(row -> beta[row] != 0).toArray();
        columns = new int[beta.length][];
        values = new double[beta.length][];
        Map<Integer, Integer> columnOf = new HashMap<>();
        for (int row = 0; row < beta.length; row++) {
            Row entries = data.row(row);
            columns[row] = new int[entries.size()];
            values[row] = new double[entries.size()];
            for (int entry = 0; entry < entries.size(); entry++) {
                columnOf.putIfAbsent(entries.index(entry), columnOf.size());
                columns[row][entry] = columnOf.get(entries.index(entry));
                values[row][entry] = entries.value(entry);
            }
        }
        width = columnOf.size();
    }

    static double[] of(Kernel kernel, Dataset data, double[] beta) {
        KernelProducts products = new KernelProducts(kernel, data, beta);
        IntStream rows = IntStream.range(0, beta.length).parallel();
        return switch (kernel.type()) {
            case LINEAR -> products.linear();
            case GAUSSIAN -> rows.mapToDouble(products::gaussian).toArray();
            default -> rows.mapToDouble(products::byDefinition).toArray();
        };
    }

    private double byDefinition(int row) {
        return IntStream.of(support)
                .mapToDouble(other -> beta[other] * Reference.kernel(kernel, data.row(row), data.row(other)))
                .sum();
    }

    private double[] linear() {
        double[] weights = new double[width];
        for (int row : support) {
            addTo(weights, beta[row], row);
        }
        double[] products = new double[beta.length];
        for (int row = 0; row < products.length; row++) {
            for (int entry = 0; entry < values[row].length; entry++) {
                products[row] += values[row][entry] * weights[columns[row][entry]];
            }
        }
        return products;
    }

    private double gaussian(int row) {
        double[] dense = new double[width];
        addTo(dense, 1, row);
        double norm = 0;
        for (double value : values[row]) {
            norm += value * value;
        }
        double sum = 0;
        for (int other : support) {
            sum += beta[other] * Math.exp(-kernel.gamma() * squaredDistance(dense, norm, other));
        }
        return sum;
    }

    /** Sums differences over the other row's features. What is left of the norm is exactly 0 if it has them all. */
    private double squaredDistance(double[] dense, double norm, int other) {
        double differences = 0;
        double covered = 0;
        for (int entry = 0; entry < values[other].length; entry++) {
            double value = dense[columns[other][entry]];
            differences += (value - values[other][entry]) * (value - values[other][entry]);
            covered += value * value;
        }
        return differences + (norm - covered);
    }

    private void addTo(double[] dense, double factor, int row) {
        for (int entry = 0; entry < values[row].length; entry++) {
            dense[columns[row][entry]] += factor * values[row][entry];
        }
    }
}
