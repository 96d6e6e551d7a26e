package org.hingesvm.tribuo;

import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.Model;
import org.tribuo.Output;
import org.tribuo.impl.ModelDataCarrier;
import org.tribuo.protos.core.ModelDataProto;

/**
 * What a saved {@link HingeModel} holds. Format 0 is a {@code BytesValue} of length-delimited messages: Tribuo's model
 * data, and then a {@code BytesValue} with each machine's model file.
 */
record Payload<T extends Output<T>>(ModelDataCarrier<T> data, List<Model> machines) {
    static final int FORMAT = 0;

    Any pack() {
        ByteString.Output bytes = ByteString.newOutput();
        try {
            data.serialize().writeDelimitedTo(bytes);
            for (Model machine : machines) {
                ByteString.Output file = ByteString.newOutput();
                machine.write(file);
                BytesValue.of(file.toByteString()).writeDelimitedTo(bytes);
            }
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return Any.pack(BytesValue.of(bytes.toByteString()));
    }

    static Payload<?> unpack(int format, Any message) throws IOException {
        if (format != FORMAT) {
            throw new IllegalArgumentException("the model has format " + format
                    + ", which needs a newer release of Hinge; this one reads format " + FORMAT);
        }
        InputStream bytes = message.unpack(BytesValue.class).getValue().newInput();
        ModelDataProto data = ModelDataProto.parseDelimitedFrom(bytes);
        List<Model> machines = new ArrayList<>();
        while (bytes.available() > 0) {
            machines.add(
                    Model.read(BytesValue.parseDelimitedFrom(bytes).getValue().newInput()));
        }
        if (machines.isEmpty()) {
            throw new InvalidObjectException("the model is cut short: it holds no machine");
        }
        return whole(ModelDataCarrier.deserialize(data), machines);
    }

    private static <T extends Output<T>> Payload<T> whole(ModelDataCarrier<T> data, List<Model> machines)
            throws IOException {
        int expected =
                machines.get(0).type().isRegression() ? data.outputDomain().size() : 1;
        if (machines.size() != expected) {
            throw new InvalidObjectException("the model needs " + expected + " machines, but holds " + machines.size());
        }
        return new Payload<>(data, machines);
    }
}
