package org.hingesvm.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;

/** A model's export, as ONNX Runtime runs it. */
final class Exported implements AutoCloseable {
    /** The precision that docs/onnx.md states, relative to a value or to 1, whichever is larger. */
    private static final double PRECISION = 1e-10;

    private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();

    private final Model model;
    private final OrtSession session;

    Exported(Model model) throws IOException, OrtException {
        this.model = model;
        RUNTIME.setTelemetry(false);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            session = RUNTIME.createSession(bytes(model), options);
        }
    }

    static byte[] bytes(Model model) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        model.writeOnnx(bytes);
        return bytes.toByteArray();
    }

    /** Holds the export of a model without named columns to its own answers, on the features from first to last. */
    static void assertAgrees(Model model, Dataset data, int first, int last) throws IOException, OrtException {
        List<Row> rows = IntStream.range(0, data.size()).mapToObj(data::row).toList();
        double[][] matrix = rows.stream()
                .map(row -> IntStream.rangeClosed(first, last)
                        .mapToDouble(row::feature)
                        .toArray())
                .toArray(double[][]::new);
        try (Exported exported = new Exported(model)) {
            exported.assertAgrees(Map.of("features", matrix), rows);
        }
    }

    List<String> inputNames() {
        return List.copyOf(session.getInputNames());
    }

    /** Takes and returns Java's arrays. */
    Map<String, Object> run(Map<String, ?> inputs) throws OrtException {
        Map<String, OnnxTensor> tensors = new HashMap<>();
        for (Map.Entry<String, ?> input : inputs.entrySet()) {
            tensors.put(input.getKey(), OnnxTensor.createTensor(RUNTIME, input.getValue()));
        }
        try (OrtSession.Result result = session.run(tensors)) {
            Map<String, Object> outputs = new LinkedHashMap<>();
            for (Map.Entry<String, OnnxValue> output : result) {
                outputs.put(output.getKey(), output.getValue().getValue());
            }
            return outputs;
        } finally {
            OnnxValue.close(tensors);
        }
    }

    /** Checks every output against what the model says of the same rows. */
    void assertAgrees(Map<String, ?> inputs, List<Row> rows) throws OrtException {
        Map<String, Object> outputs = run(inputs);
        if (model.type().isRegression()) {
            assertClose(
                    (double[]) outputs.get("prediction"),
                    rows.stream().mapToDouble(model::predict).toArray());
            return;
        }
        double[] classes = model.type().isClassifier() ? model.classes() : new double[] {1, -1};
        assertThat(texts(outputs.get("classes"))).isEqualTo(texts(classes));
        assertThat(outputs.containsKey("probabilities")).isEqualTo(model.hasProbabilities());
        assertThat(outputs.containsKey("decision_values")).isEqualTo(classes.length > 1);
        List<String> labels = texts(outputs.get("prediction"));
        int compared = 0;
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            double[] decisions = model.decisionValues(row);
            if (classes.length > 1) {
                assertClose(((double[][]) outputs.get("decision_values"))[index], decisions);
            }
            if (model.hasProbabilities()) {
                assertClose(((double[][]) outputs.get("probabilities"))[index], model.probabilities(row));
            }
            if (Arrays.stream(decisions).allMatch(value -> Math.abs(value) > PRECISION)) {
                assertThat(labels.get(index)).isEqualTo(model.labelText(model.predict(row)));
                compared++;
            }
        }
        assertThat(compared).as("rows with a clear margin").isGreaterThan(rows.size() * 9 / 10);
    }

    private List<String> texts(Object labels) {
        return labels instanceof String[] texts
                ? List.of(texts)
                : Arrays.stream((double[]) labels).mapToObj(model::labelText).toList();
    }

    private static void assertClose(double[] actual, double[] expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int at = 0; at < expected.length; at++) {
            assertThat(actual[at]).isCloseTo(expected[at], within(PRECISION * Math.max(1, Math.abs(expected[at]))));
        }
    }

    @Override
    public void close() throws OrtException {
        session.close();
    }
}
