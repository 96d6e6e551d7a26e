package org.hingesvm.internal.cli;

/** What the process tells its caller. */
final class ExitCode {
    static final int DONE = 0;
    static final int ERROR = 1;

    /** The result is usable, but the tolerance was not reached. */
    static final int UNFINISHED = 3;

    private ExitCode() {}
}
