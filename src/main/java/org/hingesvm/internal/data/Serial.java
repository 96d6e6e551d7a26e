package org.hingesvm.internal.data;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;

/** What the serial forms share. */
public final class Serial {
    private Serial() {}

    /** A user's function, or an error that says how to make it serialisable. */
    public static Serializable function(Object function, String role, String type) throws NotSerializableException {
        if (function instanceof Serializable serializable) {
            return serializable;
        }
        throw new NotSerializableException(
                role + " is not Serializable; cast a lambda to (" + type + " & Serializable)");
    }

    /** A thread count to write: 0 if it is every core, since the reader may have more or fewer. */
    public static int threads(int threads) {
        return threads == Runtime.getRuntime().availableProcessors() ? 0 : threads;
    }

    /** A fault as the exception that an object stream passes on. */
    public static InvalidObjectException invalid(Exception fault) {
        InvalidObjectException invalid = new InvalidObjectException(fault.getMessage());
        invalid.initCause(fault);
        return invalid;
    }
}
