package org.hingesvm.internal.onnx;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Encoding.Column;
import org.hingesvm.internal.data.Encoding.Kind;

/** One input for each column of a table that a model uses, and their encoding into its features. */
final class TableInputs {
    private final List<Column> columns = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    /** An input has its column's name, with {@code input_} in front if an output or an earlier input has that. */
    TableInputs(Encoding encoding, Set<String> outputs) {
        List<String> titles = new ArrayList<>();
        for (int index : encoding.featureColumns()) {
            columns.add(encoding.columns().get(index));
            titles.add(Encoding.title(encoding.columns().get(index).name(), index));
        }
        Set<String> wanted = new HashSet<>(titles);
        Set<String> taken = new HashSet<>(outputs);
        for (String title : titles) {
            String name = title;
            while (taken.contains(name) || (!name.equals(title) && wanted.contains(name))) {
                name = "input_" + name;
            }
            taken.add(name);
            names.add(name);
        }
    }

    List<ValueInfoProto> declarations() {
        return IntStream.range(0, names.size())
                .mapToObj(index -> declare(names.get(index), columns.get(index)))
                .toList();
    }

    private static ValueInfoProto declare(String name, Column column) {
        if (column.kind() == Kind.CATEGORY) {
            return Protos.declare(name, "A category, or empty if it is missing.", DataType.STRING, Protos.ROWS);
        }
        String meaning = (column.kind() == Kind.DATE ? "A date as days since 1970-01-01 UTC" : "A number")
                + (Double.isNaN(column.median()) ? "." : ", or NaN if it is missing.");
        return Protos.declare(name, meaning, DataType.DOUBLE, Protos.ROWS);
    }

    /** The matrix of features. All numbers are encoded together, so that a wide table takes few nodes. */
    String features(Graph graph) {
        String secondAxis = graph.integers(1);
        List<String> numbers = new ArrayList<>();
        List<String> blocks = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            String cells = graph.op("Unsqueeze", names.get(index), secondAxis);
            if (columns.get(index).kind().isNumeric()) {
                numbers.add(cells);
            } else {
                blocks.add(indicators(graph, cells, columns.get(index)));
            }
        }
        if (!numbers.isEmpty()) {
            String given = graph.join(numbers);
            // Only NaN differs from itself. Older runtimes have no IsNaN for doubles.
            String present = graph.op("Equal", given, given);
            double[] medians = columns.stream()
                    .filter(column -> column.kind().isNumeric())
                    .mapToDouble(Column::median)
                    .toArray();
            blocks.add(0, graph.op("Where", present, given, graph.vector(medians)));
            blocks.add(1, graph.cast(graph.op("Not", present), DataType.DOUBLE));
        }
        return graph.columns(graph.join(blocks), order(numbers.size()));
    }

    /** Where each feature stands among all numbers, then all their marks of a missing cell, then all indicators. */
    private int[] order(int numberCount) {
        IntStream.Builder order = IntStream.builder();
        int number = 0;
        int indicator = 2 * numberCount;
        for (Column column : columns) {
            for (int feature = 0; feature < column.width(); feature++) {
                order.add(column.kind().isNumeric() ? number + feature * numberCount : indicator++);
            }
            number += column.kind().isNumeric() ? 1 : 0;
        }
        return order.build().toArray();
    }

    /** Any other word gets the code after the last category. That is the indicator of the rare ones, or none. */
    private static String indicators(Graph graph, String cells, Column column) {
        Map<String, Long> codes = CategoryCodes.of(column);
        String coded = graph.add(Graph.node("LabelEncoder", cells)
                .setDomain(Graph.ML_DOMAIN)
                .addAttribute(Protos.strings("keys_strings", codes.keySet()))
                .addAttribute(Protos.integers("values_int64s", codes.values()))
                .addAttribute(
                        Protos.integer("default_int64", column.categories().size())));
        return graph.indicator(
                "Equal",
                coded,
                graph.integers(IntStream.range(0, column.width()).toArray()));
    }
}
