package org.hingesvm.internal.cli;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.hingesvm.internal.cli.report.FlagNames;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code System.err}, where slf4j's simple logger prints, and makes the library's lines look like ours. */
final class LibraryLog extends PrintStream {
    private static final String LOGGER = "org.slf4j.simpleLogger.";
    private static final String DEBUG = "DEBUG ";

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

    /** Must come before the first use of the solver's logger, which reads its level once. */
    static void showSolverLog() {
        System.setProperty(LOGGER + "log.org.hingesvm", "debug");
    }

    /** Whether the solver log is on, by {@code --verbose} or by a level that the user gave to Java. */
    static boolean showsSolverLog() {
        for (String level : List.of("defaultLogLevel", "log.org.hingesvm", "log.org.hingesvm.solver")) {
            if (List.of("debug", "trace").contains(System.getProperty(LOGGER + level, ""))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void println(@Nullable String line) {
        String text = String.valueOf(line);
        text = text.startsWith(DEBUG) ? text.substring(DEBUG.length()) : FlagNames.translate(text);
        super.println(live ? Console.ERASE + text : text);
    }
}
