package org.hingesvm.internal.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import org.hingesvm.internal.cli.report.FlagNames;
import org.slf4j.LoggerFactory;

/** Says in a line or two why a command failed. */
final class Failures {
    private static final int MEGABYTE_BITS = 20;

    private Failures() {}

    static void explain(Throwable failure, Console console) {
        // A reader such as head has seen enough, which is no news to the user.
        if (failure instanceof IOException
                && String.valueOf(failure.getMessage()).endsWith("Broken pipe")) {
            return;
        }
        console.error(describe(failure));
    }

    private static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return outOfMemory(String.valueOf(failure.getMessage()));
        }
        if (failure instanceof AccessDeniedException denied && denied.getReason() == null) {
            return denied.getFile() + ": permission denied";
        }
        if (failure instanceof InvalidPathException invalid) {
            return invalid.getInput() + ": this is not a file name in the system's locale; try LC_ALL=C.UTF-8";
        }
        String message = failure.getMessage();
        if (message != null && (failure instanceof IOException || failure instanceof IllegalArgumentException)) {
            return FlagNames.translate(message);
        }
        LoggerFactory.getLogger(Failures.class).debug("the stack trace:", failure);
        return "a fault in Hinge itself: " + failure
                + "\nHINGE_OPTS=-Dorg.slf4j.simpleLogger.defaultLogLevel=debug shows where.";
    }

    /** The cache takes at most half of the free heap, so a smaller one is seldom the cure. */
    private static String outOfMemory(String detail) {
        if (detail.contains("native thread")) {
            return "the system allows no more threads; ask for fewer with --threads";
        }
        long heap = Runtime.getRuntime().maxMemory() >> MEGABYTE_BITS;
        return "out of memory: Java's heap of " + heap + " MB is too small for this run.\n"
                + "Raise it, as in HINGE_OPTS=-Xmx" + (heap / 512 + 1) + "g hinge ...";
    }
}
