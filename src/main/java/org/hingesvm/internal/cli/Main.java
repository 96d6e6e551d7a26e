package org.hingesvm.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** Ties the command line to the process: its streams, its log, its signals and its exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        WarmUp.begin();
        // Java cannot ask whether standard error is a terminal, so the launcher tells.
        boolean live = Boolean.getBoolean("hinge.terminal");
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        LibraryLog.install(err, live);
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption));

        Console console = new Console(System.in, new FileOutputStream(FileDescriptor.out), err, live, interruption);
        int code = ExitCode.ERROR;
        try {
            code = Dispatcher.run(List.of(words), console);
        } finally {
            interruption.finish(code);
        }
        System.exit(code);
    }
}
