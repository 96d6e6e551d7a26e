package org.hingesvm.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Catches what the library logs, which the tests' binding writes to standard error. */
public final class Warnings {
    private Warnings() {}

    public static String of(ThrowingCallable work) {
        PrintStream original = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            work.call();
        } catch (Throwable failure) {
            throw new AssertionError(failure);
        } finally {
            System.setErr(original);
        }
        return log.toString(UTF_8);
    }
}
