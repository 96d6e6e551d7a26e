package org.hingesvm.internal.data;

import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.function.ToDoubleBiFunction;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a {@link Kernel}. Users' streams hold this record's full name and its components' names and types, so
 * those never change.
 */
record SerialKernel(
        Kernel.Type type,
        int degree,
        double gamma,
        double coef0,
        @Nullable Serializable function) implements Serializable {

    static SerialKernel of(KernelSpec kernel) throws NotSerializableException {
        Object given = kernel.function();
        Serializable function = given == null
                ? null
                : Serial.function(given, "the custom kernel's function", "ToDoubleBiFunction<Row, Row>");
        return new SerialKernel(kernel.type(), kernel.degree(), kernel.gamma(), kernel.coef0(), function);
    }

    @SuppressWarnings("unchecked") // Only such a function is written.
    private Object readResolve() throws ObjectStreamException {
        try {
            return new KernelSpec(type, degree, gamma, coef0, (ToDoubleBiFunction<Row, Row>) function);
        } catch (IllegalArgumentException e) {
            throw Serial.invalid(e);
        }
    }
}
