package org.hingesvm.internal.onnx;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.model.ModelParts;

/** The features that a support vector or a range has. Only they take room in the graph's matrices, in rising order. */
final class UsedFeatures {
    private final ModelParts parts;
    private final int[] features;

    UsedFeatures(ModelParts parts) {
        this.parts = parts;
        Scaling scaling = parts.scaling();
        IntStream ranged =
                scaling == null ? IntStream.empty() : scaling.ranges().stream().mapToInt(Scaling.Range::feature);
        int[] found =
                IntStream.concat(ofVectors(parts), ranged).sorted().distinct().toArray();
        // Runtimes differ on matrices without columns.
        features = found.length == 0 ? new int[] {1} : found;
    }

    /** A precomputed kernel's vector is the number of the feature that holds its kernel value. */
    private static IntStream ofVectors(ModelParts parts) {
        if (parts.kernel().type() == Kernel.Type.PRECOMPUTED) {
            return Arrays.stream(parts.vectors().values()).mapToInt(serial -> (int) serial);
        }
        Columns columns = Columns.of(parts.vectors());
        return IntStream.range(0, columns.count()).map(columns::feature);
    }

    int count() {
        return features.length;
    }

    /** The feature in the input's first column. It is 0 only for a model of data that counts from there. */
    int first() {
        return Math.min(1, features[0]);
    }

    int last() {
        return features[features.length - 1];
    }

    int indexOf(int feature) {
        return Arrays.binarySearch(features, feature);
    }

    /** The input's columns that hold these features. */
    int[] inputColumns() {
        return Arrays.stream(features).map(feature -> feature - first()).toArray();
    }

    /** A support vector with its zeros. */
    double[] dense(int vector) {
        SparseRows vectors = parts.vectors();
        double[] values = new double[features.length];
        for (int entry = vectors.starts()[vector]; entry < vectors.starts()[vector + 1]; entry++) {
            values[indexOf(vectors.indices()[entry])] = vectors.values()[entry];
        }
        return values;
    }

    /** Picks these features from the input, and scales them in the steps of {@link Scaling#scale}. */
    String scaled(Graph graph, String input) {
        String picked = graph.columns(input, inputColumns());
        Scaling scaling = parts.scaling();
        if (scaling == null) {
            return picked;
        }
        // A feature without a range becomes 0.
        double[] halfMins = new double[count()];
        double[] halfWidths = new double[count()];
        double[] spans = new double[count()];
        double[] lowers = new double[count()];
        Arrays.fill(halfWidths, 1);
        for (Scaling.Range range : scaling.ranges()) {
            int index = indexOf(range.feature());
            halfMins[index] = range.min() / 2;
            halfWidths[index] = range.max() / 2 - range.min() / 2;
            spans[index] = scaling.upper() - scaling.lower();
            lowers[index] = scaling.lower();
        }
        String shifted = graph.op("Sub", graph.op("Mul", picked, graph.scalar(0.5)), graph.vector(halfMins));
        String fractions = graph.op("Div", shifted, graph.vector(halfWidths));
        return graph.op("Add", graph.op("Mul", fractions, graph.vector(spans)), graph.vector(lowers));
    }

    /** Each row's sum of squares of all other features, which count in a distance unless scaling drops them. */
    String squaresOfOthers(Graph graph, String input) {
        if (parts.scaling() != null) {
            return graph.filled(input, 0);
        }
        String width = graph.op("Gather", graph.op("Shape", input), graph.integers(1));
        String isOther = graph.op(
                "ScatterElements",
                graph.op("Expand", graph.scalar(1), width),
                graph.integers(inputColumns()),
                graph.vector(new double[count()]));
        String others = graph.op("Mul", input, isOther);
        return graph.rowSums(graph.op("Mul", others, others));
    }
}
