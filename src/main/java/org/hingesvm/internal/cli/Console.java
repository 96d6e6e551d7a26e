package org.hingesvm.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** The standard streams of one command. Results go to standard output, and all else to standard error. */
final class Console {
    /** Clears the progress line, at whose start the cursor waits. */
    static final String ERASE = "\033[K";

    private static final String NO_WRAP = "\033[?7l";
    private static final String WRAP = "\033[?7h";

    final InputStream in;
    final OutputStream out;
    final Interruption interruption;

    /** Whether standard error is a terminal. */
    final boolean live;

    private final PrintStream err;
    private boolean quiet;
    private boolean outputIsTaken;

    Console(InputStream in, OutputStream out, PrintStream err, boolean live, Interruption interruption) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.live = live;
        this.interruption = interruption;
    }

    void beQuiet() {
        quiet = true;
    }

    boolean isQuiet() {
        return quiet;
    }

    /** Keeps standard output for a file's content. Results then go to standard error. */
    void takeOutput() {
        outputIsTaken = true;
    }

    /** Prints whole lines that the user asked for. */
    void result(CharSequence lines) throws IOException {
        if (outputIsTaken) {
            err.print(lines);
        } else {
            out.write(lines.toString().getBytes(StandardCharsets.UTF_8));
            out.flush();
        }
    }

    /** Prints whole lines of results, unless {@code -q} was given. */
    void summary(CharSequence lines) throws IOException {
        if (!quiet) {
            result(lines);
        }
    }

    void note(String line) {
        if (!quiet) {
            err.println(line);
        }
    }

    void warn(String message) {
        err.println("warning: " + message);
    }

    void error(String message) {
        err.println("error: " + message);
    }

    /** Replaces the progress line. A narrow terminal cuts it off. */
    void redraw(String line) {
        err.print("\r" + NO_WRAP + ERASE + line + WRAP + "\r");
        err.flush();
    }
}
