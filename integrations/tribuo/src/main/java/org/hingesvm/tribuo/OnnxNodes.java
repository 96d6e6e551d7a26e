package org.hingesvm.tribuo;

import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.hingesvm.internal.onnx.Graph;
import org.tribuo.util.onnx.ONNXAttribute;
import org.tribuo.util.onnx.ONNXContext;
import org.tribuo.util.onnx.ONNXNode;
import org.tribuo.util.onnx.ONNXOperator;
import org.tribuo.util.onnx.ONNXOperators;
import org.tribuo.util.onnx.ONNXRef;

/** Puts the engine's ONNX nodes, which compute in doubles, into one of Tribuo's graphs, which pass floats. */
final class OnnxNodes {
    private OnnxNodes() {}

    /** Applies {@code scoring}, which adds nodes to a graph and maps the name of its input to that of its output. */
    static ONNXNode append(ONNXRef<?> input, BiFunction<Graph, String, String> scoring) {
        ONNXNode features = input.apply(ONNXOperators.CAST, Map.<String, Object>of("to", DataType.DOUBLE_VALUE));
        // Tribuo made this name unique, so each member of an ensemble gets names of its own.
        Graph graph = new Graph(features.getReference() + "_hinge_");
        graph.cast(scoring.apply(graph, features.getReference()), DataType.FLOAT);
        ONNXNode last = features;
        for (NodeProto node : graph.toNodes()) {
            last = input.onnxContext()
                    .operation(new Finished(node), List.of(features), List.of("hinge"), Map.of())
                    .get(0);
        }
        return last;
    }

    /** A context takes nodes only from operators, and Tribuo's own have no loops and no constant matrices of doubles. */
    private record Finished(NodeProto node) implements ONNXOperator {
        @Override
        public NodeProto build(ONNXContext context, String[] inputs, String[] outputs, Map<String, Object> attributes) {
            return node;
        }

        @Override
        public String getOpName() {
            return node.getOpType();
        }

        @Override
        public int getNumInputs() {
            return node.getInputCount();
        }

        @Override
        public int getNumOptionalInputs() {
            return 0;
        }

        @Override
        public int getNumOutputs() {
            return node.getOutputCount();
        }

        @Override
        public Map<String, ONNXAttribute> getAttributes() {
            return Map.of();
        }

        @Override
        public Set<String> getMandatoryAttributeNames() {
            return Set.of();
        }

        @Override
        public int getOpVersion() {
            return ONNXOperators.CAST.getOpVersion();
        }

        @Override
        public String getOpDomain() {
            return node.getDomain();
        }
    }
}
