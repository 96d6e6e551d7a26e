package org.hingesvm.internal.onnx;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.OneVsOne;

/** The value of each decision function, from a matrix of unscaled features. */
final class DecisionValues {
    private final Graph graph;
    private final ModelParts parts;
    private final UsedFeatures features;
    private final int functionCount;
    private final int classCount;

    DecisionValues(Graph graph, ModelParts parts) {
        this.graph = graph;
        this.parts = parts;
        features = new UsedFeatures(parts);
        functionCount = parts.rho().length;
        classCount = parts.labels().length;
    }

    /** A model of a single class has no function, and gets a column of zeros. */
    String of(String unchecked) {
        String input = graph.requireFinite(unchecked, "a number is missing or not finite");
        if (functionCount == 0) {
            return graph.filled(input, 0);
        }
        return graph.requireFinite(
                graph.op("Sub", sums(input), graph.vector(parts.rho())),
                "the kernel overflows on a row whose values are far beyond those of the training data");
    }

    private String sums(String input) {
        int vectorCount = parts.vectors().size();
        if (vectorCount == 0) {
            return graph.filled(input, 0);
        }
        if (parts.kernel().type() == Kernel.Type.LINEAR && functionCount <= vectorCount) {
            String weights = graph.matrix(features.count(), functionCount, this::addWeights);
            return graph.op("MatMul", features.scaled(graph, input), weights);
        }
        String kernel = new KernelValues(graph, parts, features).of(input);
        return functionCount == 1 ? graph.op("MatMul", kernel, coefficients(0, vectorCount)) : sumsOfPairs(kernel);
    }

    private void addWeights(DoubleBuffer weights) {
        if (functionCount == 1) {
            addWeights(weights, 0, parts.vectors().size(), parts.coefficients()[0], 0);
            return;
        }
        int start = 0;
        for (int own = 0; own < classCount; own++) {
            int end = start + parts.vectorCounts()[own];
            for (int other = 0; other < classCount; other++) {
                if (other != own) {
                    int function = OneVsOne.number(Math.min(own, other), Math.max(own, other), classCount);
                    addWeights(weights, start, end, parts.coefficients()[OneVsOne.list(own, other)], function);
                }
            }
            start = end;
        }
    }

    private void addWeights(DoubleBuffer weights, int start, int end, double[] coefficients, int function) {
        SparseRows vectors = parts.vectors();
        for (int vector = start; vector < end; vector++) {
            for (int entry = vectors.starts()[vector];
                    coefficients[vector] != 0 && entry < vectors.starts()[vector + 1];
                    entry++) {
                int at = features.indexOf(vectors.indices()[entry]) * functionCount + function;
                weights.put(at, weights.get(at) + coefficients[vector] * vectors.values()[entry]);
            }
        }
    }

    /** Each class's vectors are summed against each rival. One matrix of vectors by pairs would be mostly zeros. */
    private String sumsOfPairs(String kernel) {
        int rivals = classCount - 1;
        List<String> ofClasses = new ArrayList<>();
        int start = 0;
        for (int count : parts.vectorCounts()) {
            int end = start + count;
            if (count == 0) {
                ofClasses.add(graph.op("Expand", graph.filled(kernel, 0), graph.integers(1, rivals)));
            } else {
                String own = graph.op("Slice", kernel, graph.integers(start), graph.integers(end), graph.integers(1));
                ofClasses.add(graph.op("MatMul", own, coefficients(start, end)));
            }
            start = end;
        }
        int[] ofFirst = new int[functionCount];
        int[] ofSecond = new int[functionCount];
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++) {
                int pair = OneVsOne.number(first, second, classCount);
                ofFirst[pair] = first * rivals + OneVsOne.list(first, second);
                ofSecond[pair] = second * rivals + OneVsOne.list(second, first);
            }
        }
        String all = graph.join(ofClasses);
        return graph.op("Add", graph.columns(all, ofFirst), graph.columns(all, ofSecond));
    }

    /** A row for each of these vectors, and a column for each list of coefficients. */
    private String coefficients(int start, int end) {
        return graph.matrix(end - start, parts.coefficients().length, buffer -> {
            for (int vector = start; vector < end; vector++) {
                for (double[] list : parts.coefficients()) {
                    buffer.put(list[vector]);
                }
            }
        });
    }
}
