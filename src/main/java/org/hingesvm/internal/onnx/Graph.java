package org.hingesvm.internal.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Collects the nodes and constants of a graph. A tensor is known by its name, which each method returns. Unless a
 * method says otherwise, a tensor holds doubles, and has a row for each row of the batch.
 */
public final class Graph {
    /** The version of the standard operators. It is Tribuo's, so that the nodes can join one of its graphs. */
    static final int OPSET = 13;

    static final String ML_DOMAIN = "ai.onnx.ml";
    static final int ML_OPSET = 2;

    /** A protobuf must stay below 2³¹ bytes. The difference is left for the declarations. */
    private static final long MOST_BYTES = 2_000_000_000;

    private final String prefix;
    private final List<TensorProto> constants = new ArrayList<>();
    private List<NodeProto> nodes = new ArrayList<>();
    private int nameCount;
    private long bytes;

    /** What a loop's body gets: the turn's number from 0, a scalar that is true, and the matrices so far. */
    record Turn(String number, String proceed, List<String> state) {}

    /** Every name that the graph makes starts with the prefix, which no other name may. */
    public Graph(String prefix) {
        this.prefix = prefix;
    }

    public String op(String type, String... inputs) {
        return add(node(type, inputs));
    }

    String op(String type, AttributeProto attribute, String... inputs) {
        return add(node(type, inputs).addAttribute(attribute));
    }

    public String cast(String tensor, DataType type) {
        return op("Cast", Protos.integer("to", type.getNumber()), tensor);
    }

    /** The tensors side by side. */
    public String join(List<String> tensors) {
        return op("Concat", Protos.integer("axis", 1), tensors.toArray(new String[0]));
    }

    /** The given columns of a tensor, where −1 is the last. */
    public String columns(String tensor, int[] columns) {
        return gather(tensor, integers(columns));
    }

    String gather(String tensor, String indices) {
        return op("Gather", Protos.integer("axis", 1), tensor, indices);
    }

    /** The sum of each row, as a column. */
    String rowSums(String tensor) {
        return op("ReduceSum", tensor, integers(1));
    }

    /** The sum along an axis, which the result lacks. */
    String sum(String tensor, int axis) {
        return op("ReduceSum", Protos.integer("keepdims", 0), tensor, integers(axis));
    }

    /** The least value along an axis, which the result lacks. */
    String least(String tensor, int axis) {
        return add(node("ReduceMin", tensor)
                .addAttribute(Protos.integers("axes", List.of((long) axis)))
                .addAttribute(Protos.integer("keepdims", 0)));
    }

    /** A column of one value, as long as the tensor's columns. */
    public String filled(String like, double value) {
        return op("Expand", scalar(value), op("Shape", columns(like, new int[] {0})));
    }

    /** Ones where the comparison holds, and zeros elsewhere. */
    String indicator(String comparison, String left, String right) {
        return cast(op(comparison, left, right), DataType.DOUBLE);
    }

    /**
     * The same tensor, but the run fails unless its values are finite. ONNX has no assertion, so a bad row looks beyond
     * the end of a constant. Runtimes report the name of the node that failed, which is the complaint.
     */
    String requireFinite(String tensor, String complaint) {
        String finite = op("Less", rowSums(op("Abs", tensor)), scalar(Double.POSITIVE_INFINITY));
        String index = cast(op("Not", finite), DataType.INT64);
        return op("Add", tensor, add(node("Gather", vector(0), index).setName(newName() + ": " + complaint)));
    }

    /**
     * Runs a body up to so many times, and returns the last state. The body returns whether to go on, and then the new
     * state. It may use any tensor that was made before.
     */
    List<String> loop(int mostTurns, List<String> start, Function<Turn, List<String>> body) {
        Turn turn = new Turn(newName(), newName(), newNames(start.size()));
        GraphProto.Builder inner = GraphProto.newBuilder()
                .setName(newName())
                .addInput(Protos.declare(turn.number(), "", DataType.INT64))
                .addInput(Protos.declare(turn.proceed(), "", DataType.BOOL));
        List<NodeProto> outer = nodes;
        nodes = new ArrayList<>();
        List<String> results = body.apply(turn);
        inner.addOutput(Protos.declare(op("Identity", results.get(0)), "", DataType.BOOL));
        for (int index = 0; index < start.size(); index++) {
            String result = op("Identity", results.get(index + 1));
            inner.addInput(Protos.declare(turn.state().get(index), "", DataType.DOUBLE, Protos.ANY, Protos.ANY));
            inner.addOutput(Protos.declare(result, "", DataType.DOUBLE, Protos.ANY, Protos.ANY));
        }
        inner.addAllNode(nodes);
        nodes = outer;

        String turns = constant(tensor(DataType.INT64).addInt64Data(mostTurns));
        List<String> ends = newNames(start.size());
        append(node("Loop", turns, constant(tensor(DataType.BOOL).addInt32Data(1)))
                .addAllInput(start)
                .addAllOutput(ends)
                .addAttribute(Protos.graph("body", inner.build())));
        return ends;
    }

    /** Gives a tensor a name without the prefix. */
    void rename(String tensor, String name) {
        append(node("Identity", tensor).addOutput(name));
    }

    static NodeProto.Builder node(String type, String... inputs) {
        return NodeProto.newBuilder().setOpType(type).addAllInput(List.of(inputs));
    }

    /** Adds a node with one output. */
    String add(NodeProto.Builder node) {
        String output = newName();
        append(node.addOutput(output));
        return output;
    }

    private void append(NodeProto.Builder unfinished) {
        NodeProto node = unfinished.build();
        bytes += node.getSerializedSize();
        requireRoom(0);
        nodes.add(node);
    }

    public String scalar(double value) {
        return constant(tensor(DataType.DOUBLE).addDoubleData(value));
    }

    String vector(double... values) {
        return doubles(tensor(DataType.DOUBLE, values.length), values.length, buffer -> buffer.put(values));
    }

    /** A constant matrix. It starts as zeros, and is filled row by row. */
    String matrix(int rows, int columns, Consumer<DoubleBuffer> fill) {
        return doubles(tensor(DataType.DOUBLE, rows, columns), (long) rows * columns, fill);
    }

    private String doubles(TensorProto.Builder tensor, long count, Consumer<DoubleBuffer> fill) {
        requireRoom(count);
        byte[] raw = new byte[(int) count * Double.BYTES];
        fill.accept(ByteBuffer.wrap(raw).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer());
        // Nobody else has the array, and a copy could take another 2 GB.
        return constant(tensor.setRawData(UnsafeByteOperations.unsafeWrap(raw)));
    }

    String integers(int... values) {
        return integers(tensor(DataType.INT64, values.length), values);
    }

    String integerMatrix(int rows, int columns, int[] values) {
        return integers(tensor(DataType.INT64, rows, columns), values);
    }

    private String integers(TensorProto.Builder tensor, int[] values) {
        Arrays.stream(values).forEach(tensor::addInt64Data);
        return constant(tensor);
    }

    String texts(List<String> values) {
        return constant(tensor(DataType.STRING, values.size()).addAllStringData(Protos.utf8(values)));
    }

    private static TensorProto.Builder tensor(DataType type, int... shape) {
        TensorProto.Builder tensor = TensorProto.newBuilder().setDataType(type.getNumber());
        Arrays.stream(shape).forEach(tensor::addDims);
        return tensor;
    }

    private String constant(TensorProto.Builder unnamed) {
        TensorProto tensor = unnamed.setName(newName()).build();
        bytes += tensor.getSerializedSize();
        constants.add(tensor);
        return tensor.getName();
    }

    /** Refuses a graph that so many more doubles would make too large. */
    void requireRoom(long doubles) {
        double total = bytes + (double) doubles * Double.BYTES;
        if (total > MOST_BYTES) {
            throw new IllegalStateException(String.format(
                    Locale.ROOT,
                    "the model cannot be written as ONNX, which holds at most 2 GB: it would take %.1f GB or more, at 8"
                            + " bytes for each feature of each support vector, zero or not",
                    total / 1e9));
        }
    }

    private String newName() {
        return prefix + nameCount++;
    }

    private List<String> newNames(int count) {
        List<String> names = new ArrayList<>();
        while (names.size() < count) {
            names.add(newName());
        }
        return names;
    }

    GraphProto.Builder toProto() {
        return GraphProto.newBuilder().addAllInitializer(constants).addAllNode(nodes);
    }

    /** The graph as nodes alone, in the order that they were added in, for a host that takes no constants. */
    public List<NodeProto> toNodes() {
        List<NodeProto> all = new ArrayList<>();
        for (TensorProto constant : constants) {
            all.add(node("Constant")
                    .addOutput(constant.getName())
                    .addAttribute(Protos.tensor("value", constant))
                    .build());
        }
        all.addAll(nodes);
        return all;
    }
}
