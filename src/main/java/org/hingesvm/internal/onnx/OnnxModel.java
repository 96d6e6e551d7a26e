package org.hingesvm.internal.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TensorShapeProto.Dimension;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.OutputFile;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;

/** A whole ONNX file, with the inputs and outputs that docs/onnx.md lists. */
final class OnnxModel {
    /** A file starts with these two, by which {@code FileContent} knows it. */
    private static final int IR_VERSION = 7;

    private static final String PRODUCER = "Hinge";

    private static final String FEATURES = "features";
    private static final String PREDICTION = "prediction";
    private static final String DECISION_VALUES = "decision_values";
    private static final String PROBABILITIES = "probabilities";
    private static final String CLASSES = "classes";
    private static final String ERROR_SCALE = "error_scale";
    private static final Set<String> OUTPUTS = Set.of(PREDICTION, DECISION_VALUES, PROBABILITIES, CLASSES, ERROR_SCALE);

    private final TrainedModel model;
    private final Graph graph;
    private final List<ValueInfoProto> inputs;
    private final List<ValueInfoProto> outputs = new ArrayList<>();

    private OnnxModel(TrainedModel model, List<ValueInfoProto> inputs) {
        this.model = model;
        this.inputs = inputs;
        graph = new Graph(unusedPrefix(inputs));
    }

    static OutputFile.Content of(TrainedModel model) {
        ModelProto proto = convert(model);
        return stream -> {
            proto.writeTo(stream);
            stream.flush();
        };
    }

    private static ModelProto convert(TrainedModel model) {
        Names names = model.parts().names();
        Encoding encoding = names.encoding();
        if (names.columns().isEmpty() || model.kernel().type() == Kernel.Type.PRECOMPUTED) {
            return new OnnxModel(model, List.of(matrixInput(model.parts()))).scoring(FEATURES);
        }
        TableInputs table = new TableInputs(encoding == null ? Encoding.ofNumbers(names.columns()) : encoding, OUTPUTS);
        OnnxModel file = new OnnxModel(model, table.declarations());
        return file.scoring(table.features(file.graph));
    }

    /** A LIBSVM model does not state its width, and its last features may be in no support vector. */
    private static ValueInfoProto matrixInput(ModelParts parts) {
        UsedFeatures used = new UsedFeatures(parts);
        int width = parts.names().width();
        boolean isPrecomputed = parts.kernel().type() == Kernel.Type.PRECOMPUTED;
        boolean isKnown = !isPrecomputed && used.first() == 1 && width >= used.last();
        String meaning = (isPrecomputed ? "The kernel values with the training rows " : "The unscaled features ")
                + used.first() + " to " + (isKnown ? width + "." : used.last() + ", and any further ones.");
        return Protos.declare(
                FEATURES, meaning, DataType.DOUBLE, Protos.ROWS, isKnown ? Protos.size(width) : Protos.ANY);
    }

    private static String unusedPrefix(List<ValueInfoProto> inputs) {
        String prefix = "hinge_";
        for (ValueInfoProto input : inputs) {
            while (input.getName().startsWith(prefix)) {
                prefix += "_";
            }
        }
        return prefix;
    }

    private ModelProto scoring(String features) {
        Scores scores = new Scores(graph, model.parts(), features);
        if (model.type().isRegression()) {
            addRegression(scores);
        } else {
            addClasses(scores);
        }
        GraphProto.Builder whole =
                graph.toProto().setName("hinge").addAllInput(inputs).addAllOutput(outputs);
        ModelProto.Builder file = ModelProto.newBuilder()
                .setIrVersion(IR_VERSION)
                .setProducerName(PRODUCER)
                .setDocString(model.toString())
                .addOpsetImport(OperatorSetIdProto.newBuilder().setDomain("").setVersion(Graph.OPSET));
        if (whole.getNodeList().stream().anyMatch(node -> node.getDomain().equals(Graph.ML_DOMAIN))) {
            file.addOpsetImport(
                    OperatorSetIdProto.newBuilder().setDomain(Graph.ML_DOMAIN).setVersion(Graph.ML_OPSET));
        }
        return file.setGraph(whole).build();
    }

    private void addRegression(Scores scores) {
        String values = graph.op("Squeeze", scores.decisions(), graph.integers(1));
        output(values, PREDICTION, "The predicted value.", DataType.DOUBLE, Protos.ROWS);
        if (model.parts().calibration().isPresent()) {
            String scale = graph.vector(model.errorScale());
            output(
                    scale,
                    ERROR_SCALE,
                    "The scale of the errors' Laplace distribution.",
                    DataType.DOUBLE,
                    Protos.size(1));
        }
    }

    private void addClasses(Scores scores) {
        boolean isClassifier = model.type().isClassifier();
        boolean isText = isClassifier && !model.parts().names().labels().isEmpty();
        double[] labels = isClassifier ? model.classes() : new double[] {1, -1};
        String classes = isText
                ? graph.texts(Arrays.stream(labels).mapToObj(model::labelText).toList())
                : graph.vector(labels);
        DataType type = isText ? DataType.STRING : DataType.DOUBLE;
        Dimension classCount = Protos.size(labels.length);
        output(
                graph.op("Gather", classes, scores.winners()),
                PREDICTION,
                "The class that wins the vote.",
                type,
                Protos.ROWS);
        int functionCount = model.parts().rho().length;
        if (functionCount > 0) {
            String meaning =
                    "For the pairs of classes (0,1), (0,2), ..., (1,2), ...; positive for the first of a pair.";
            output(
                    scores.decisions(),
                    DECISION_VALUES,
                    meaning,
                    DataType.DOUBLE,
                    Protos.ROWS,
                    Protos.size(functionCount));
        }
        if (model.hasProbabilities()) {
            output(
                    scores.probabilities(),
                    PROBABILITIES,
                    "For each of the classes.",
                    DataType.DOUBLE,
                    Protos.ROWS,
                    classCount);
        }
        output(classes, CLASSES, "The classes, in the order of the other outputs.", type, classCount);
    }

    private void output(String tensor, String name, String meaning, DataType type, Dimension... shape) {
        graph.rename(tensor, name);
        outputs.add(Protos.declare(name, meaning, type, shape));
    }
}
