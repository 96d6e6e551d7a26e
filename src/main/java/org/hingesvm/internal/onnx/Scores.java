package org.hingesvm.internal.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.Kernel;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.OneVsOne;
import org.hingesvm.internal.model.Probabilities;

/** Adds a model to a graph: its decision values at once, and what follows from them on request. */
public final class Scores {
    private final Graph graph;
    private final ModelParts parts;
    private final int classCount;
    private final String decisions;

    /**
     * Applies the model to a matrix of unscaled features.
     *
     * @throws IllegalStateException if ONNX cannot express the model
     */
    public Scores(Graph graph, ModelParts parts, String features) {
        if (parts.kernel().type() == Kernel.Type.CUSTOM) {
            throw new IllegalStateException(
                    "a model with a custom kernel cannot be written as ONNX, which cannot hold its Java function");
        }
        this.graph = graph;
        this.parts = parts;
        classCount = parts.labels().length;
        decisions = new DecisionValues(graph, parts).of(features);
    }

    public String decisions() {
        return decisions;
    }

    /** The index of each row's class, as integers in one dimension. A one-class model has inside, then outside. */
    String winners() {
        String wins = graph.indicator("Greater", decisions, graph.scalar(0));
        String votes = parts.type().isClassifier()
                ? graph.sum(byClasses(wins, complement(wins), 0), 2)
                : graph.join(List.of(wins, complement(wins)));
        // Of equal votes ArgMax takes the first, as OneVsOne.winner does.
        return graph.add(Graph.node("ArgMax", votes)
                .addAttribute(Protos.integer("axis", 1))
                .addAttribute(Protos.integer("keepdims", 0)));
    }

    /** For each class, true if it wins the vote. */
    public String isWinner() {
        String indices = graph.integers(IntStream.range(0, classCount).toArray());
        return graph.op("Equal", graph.op("Unsqueeze", winners(), graph.integers(1)), indices);
    }

    /** As {@link OneVsOne#margins}. */
    public String margins() {
        return graph.least(byClasses(decisions, graph.op("Neg", decisions), Double.POSITIVE_INFINITY), 2);
    }

    /** As {@link Probabilities}, for a model that has them. */
    public String probabilities() {
        if (classCount == 1) {
            return graph.filled(decisions, 1);
        }
        String first = parts.type().isClassifier() ? pairwise() : inside();
        return classCount <= 2
                ? graph.join(List.of(first, complement(first)))
                : new Coupling(graph, classCount, byClasses(first, complement(first), 0)).probabilities();
    }

    private String pairwise() {
        Calibration calibration = parts.calibration();
        String slopes = graph.op("Mul", decisions, graph.vector(calibration.probA()));
        String odds = graph.op("Exp", graph.op("Add", slopes, graph.vector(calibration.probB())));
        String chances = graph.op("Reciprocal", graph.op("Add", odds, graph.scalar(1)));
        return clip(chances, Probabilities.LEAST_PAIRWISE);
    }

    private String inside() {
        // A mark counts only if all before it are passed too.
        double[] marks = parts.calibration().densityMarks().clone();
        Arrays.parallelPrefix(marks, Math::max);
        String passed = graph.rowSums(graph.indicator("GreaterOrEqual", decisions, graph.vector(marks)));
        return clip(graph.op("Div", passed, graph.scalar(marks.length)), Probabilities.LEAST_DENSITY);
    }

    private String clip(String chances, double least) {
        return graph.op("Clip", chances, graph.scalar(least), graph.scalar(1 - least));
    }

    private String complement(String chances) {
        return graph.op("Sub", graph.scalar(1), chances);
    }

    /** For each row a square, in which (i, j) is what class i gets from its pair with class j. */
    private String byClasses(String forFirst, String forSecond, double diagonal) {
        int pairCount = OneVsOne.count(classCount);
        int[] indices = new int[classCount * classCount];
        Arrays.fill(indices, -1);
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++) {
                int pair = OneVsOne.number(first, second, classCount);
                indices[first * classCount + second] = pair;
                indices[second * classCount + first] = pairCount + pair;
            }
        }
        String all = graph.join(List.of(forFirst, forSecond, graph.filled(forFirst, diagonal)));
        return graph.gather(all, graph.integerMatrix(classCount, classCount, indices));
    }
}
