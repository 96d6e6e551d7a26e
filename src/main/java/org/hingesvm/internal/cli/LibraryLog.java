package org.hingesvm.internal.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.hingesvm.internal.cli.report.FlagNames;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code System.err}, where slf4j's simple logger prints, and makes the library's lines look like ours. */
final class LibraryLog extends PrintStream {
    private static final String LOGGER = "org.slf4j.simpleLogger.";

    private final boolean live;

    private LibraryLog(PrintStream err, boolean live) {
        super(err, true, StandardCharsets.UTF_8);
        this.live = live;
    }

    /** Takes over the process's log. On a terminal, each line first erases the progress line. */
    static void install(PrintStream err, boolean live) {
        System.setProperty(LOGGER + "showThreadName", "false");
        System.setProperty(LOGGER + "showLogName", "false");
        System.setProperty(LOGGER + "warnLevelString", "warning:");
        System.setErr(new LibraryLog(err, live));
    }

    @Override
    public void println(@Nullable String line) {
        super.println((live ? Console.ERASE : "") + FlagNames.translate(String.valueOf(line)));
    }
}
