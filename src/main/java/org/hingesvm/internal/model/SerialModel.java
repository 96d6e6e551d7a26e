package org.hingesvm.internal.model;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Serial;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a {@link Model}. Users' streams hold this record's full name and its components' names and types, so
 * those never change.
 *
 * @param text the model's file
 * @param width that of the training rows, which a file without column names lacks
 * @param threads 0 for every core
 * @param custom a kernel that no file can hold, for which the text has the linear one
 */
record SerialModel(
        byte[] text, int width, int threads, @Nullable Kernel custom) implements Serializable {

    static SerialModel of(ModelParts parts, int threads) throws InvalidObjectException {
        boolean custom = parts.kernel().type() == Kernel.Type.CUSTOM;
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            new TrainedModel(custom ? with(parts, Kernel.linear(), parts.names()) : parts).write(text);
        } catch (IOException e) {
            throw Serial.invalid(e);
        }
        return new SerialModel(
                text.toByteArray(), parts.names().width(), Serial.threads(threads), custom ? parts.kernel() : null);
    }

    private Object readResolve() throws ObjectStreamException {
        try {
            ModelParts parts =
                    TrainedModel.of(Model.read(new ByteArrayInputStream(text))).parts();
            Names read = parts.names();
            Names names = new Names(read.labels(), read.columns(), read.labelColumn(), width, read.encoding());
            Model model = new TrainedModel(with(parts, custom == null ? parts.kernel() : custom, names));
            return threads == 0 ? model : model.withThreads(threads);
        } catch (IOException | IllegalArgumentException e) {
            throw Serial.invalid(e);
        }
    }

    private static ModelParts with(ModelParts parts, Kernel kernel, Names names) {
        return new ModelParts(
                parts.type(),
                KernelSpec.of(kernel),
                parts.vectors(),
                parts.coefficients(),
                parts.rho(),
                parts.labels(),
                parts.vectorCounts(),
                parts.calibration(),
                names,
                parts.scaling());
    }
}
