package org.hingesvm.internal.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.internal.cli.args.Choices;

/** A JSON object whose fields keep their order. A number that is not finite becomes {@code null}. */
public final class Json {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    Json() {}

    /** Takes text, a number, a truth value, a constant, another object, or a list of such. */
    Json with(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    Json withIf(boolean applies, String name, Object value) {
        return applies ? with(name, value) : this;
    }

    public void write(OutputStream stream) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        try (JsonGenerator out = factory.createGenerator(stream)) {
            Separators tight = Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
            out.setPrettyPrinter(new DefaultPrettyPrinter(tight).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(this, out);
            out.writeRaw('\n');
        }
    }

    private static void write(Object value, JsonGenerator out) throws IOException {
        if (value instanceof Json object) {
            out.writeStartObject();
            for (Map.Entry<String, Object> field : object.fields.entrySet()) {
                out.writeFieldName(field.getKey());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object element : list) {
                write(element, out);
            }
            out.writeEndArray();
        } else if (value instanceof Enum<?> constant) {
            out.writeString(Choices.word(constant));
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            out.writeNull();
        } else {
            out.writeObject(value);
        }
    }
}
