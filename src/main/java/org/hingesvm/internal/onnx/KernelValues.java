package org.hingesvm.internal.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.model.ModelParts;

/** The kernel's value between each row and each support vector. */
final class KernelValues {
    /**
     * A Gaussian's exponent from dot products is off by a few roundings of gamma times the squared distance from the
     * centre. Up to this value of that product, the error stays near 10⁻¹³.
     */
    private static final double WIDEST_FOR_PRODUCTS = 256;

    private final Graph graph;
    private final KernelSpec kernel;
    private final SparseRows vectors;
    private final UsedFeatures features;

    KernelValues(Graph graph, ModelParts parts, UsedFeatures features) {
        this.graph = graph;
        this.features = features;
        kernel = parts.kernel();
        vectors = parts.vectors();
    }

    String of(String input) {
        String rows = features.scaled(graph, input);
        return switch (kernel.type()) {
            case LINEAR -> affine(rows, 1, 0);
            case POLYNOMIAL ->
                graph.op("Pow", affine(rows, kernel.gamma(), kernel.coef0()), graph.scalar(kernel.degree()));
            case SIGMOID -> graph.op("Tanh", affine(rows, kernel.gamma(), kernel.coef0()));
            case GAUSSIAN -> graph.op("Exp", exponents(rows, features.squaresOfOthers(graph, input)));
            case PRECOMPUTED ->
                graph.columns(
                        rows,
                        Arrays.stream(vectors.values())
                                .mapToInt(serial -> features.indexOf((int) serial))
                                .toArray());
            case CUSTOM -> throw new AssertionError("a custom kernel is refused earlier");
        };
    }

    private String affine(String rows, double factor, double offset) {
        return products(rows, matrix(features::dense, factor), graph.vector(offset));
    }

    private String products(String rows, String matrix, String offsets) {
        return graph.op("Gemm", Protos.integer("transB", 1), rows, matrix, offsets);
    }

    /** The factor goes into the matrix, because Gemm's own is a float. */
    private String matrix(IntFunction<double[]> values, double factor) {
        return graph.matrix(vectors.size(), features.count(), buffer -> {
            for (int vector = 0; vector < vectors.size(); vector++) {
                for (double value : values.apply(vector)) {
                    buffer.put(factor * value);
                }
            }
        });
    }

    private String exponents(String rows, String squaresOfOthers) {
        graph.requireRoom((long) vectors.size() * features.count());
        double[] centre = new double[features.count()];
        for (int entry = 0; entry < vectors.nonZeros(); entry++) {
            centre[features.indexOf(vectors.indices()[entry])] += vectors.values()[entry] / vectors.size();
        }
        double[] offsets = new double[vectors.size()];
        for (int vector = 0; vector < offsets.length; vector++) {
            for (double value : centred(vector, centre)) {
                offsets[vector] -= kernel.gamma() * value * value;
            }
        }
        String minusGamma = graph.scalar(-kernel.gamma());
        if (!Arrays.stream(offsets).allMatch(offset -> -offset <= WIDEST_FOR_PRODUCTS)) {
            return graph.op("Mul", distancesFromDifferences(rows, squaresOfOthers), minusGamma);
        }
        String moved = graph.op("Sub", rows, graph.vector(centre));
        String norms = graph.op("Add", graph.rowSums(graph.op("Mul", moved, moved)), squaresOfOthers);
        String matrix = matrix(vector -> centred(vector, centre), 2 * kernel.gamma());
        return graph.op("Add", products(moved, matrix, graph.vector(offsets)), graph.op("Mul", norms, minusGamma));
    }

    private double[] centred(int vector, double[] centre) {
        double[] values = features.dense(vector);
        Arrays.setAll(values, index -> values[index] - centre[index]);
        return values;
    }

    /** Squared distances, a feature at a time, so that a run never holds more than a value for each row and vector. */
    private String distancesFromDifferences(String rows, String squaresOfOthers) {
        String matrix = matrix(features::dense, 1);
        String upright = graph.op("Unsqueeze", rows, graph.integers(2));
        String start = graph.op("Expand", squaresOfOthers, graph.integers(1, vectors.size()));
        return graph.loop(features.count(), List.of(start), turn -> {
                    String differences =
                            graph.op("Sub", graph.gather(upright, turn.number()), graph.gather(matrix, turn.number()));
                    String squares = graph.op("Mul", differences, differences);
                    return List.of(turn.proceed(), graph.op("Add", turn.state().get(0), squares));
                })
                .get(0);
    }
}
