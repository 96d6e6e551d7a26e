package org.hingesvm;

import java.io.IOException;

/**
 * A file whose content cannot be used. The message reads {@code source:line: reason}, or {@code source: reason} for a
 * fault of the whole file. The reason is text for people, whose wording may change between releases.
 */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1L;

    /** The name of the file or stream. */
    private final String source;

    /** Counted from 1, or 0. */
    private final long line;

    /** What is wrong. */
    private final String reason;

    /**
     * Describes a fault.
     *
     * @param source the name of the file or stream
     * @param line counted from 1, or 0 for a fault of the whole file
     * @param reason what is wrong, and where possible what to do about it
     */
    public FormatException(String source, long line, String reason) {
        super((line > 0 ? source + ":" + line : source) + ": " + reason);
        this.source = source;
        this.line = line;
        this.reason = reason;
    }

    /** Returns the name of the file or stream. */
    public String source() {
        return source;
    }

    /** Returns the line, counted from 1, or 0 for a fault of the whole file. */
    public long line() {
        return line;
    }

    /** Returns what is wrong, without the source and the line. */
    public String reason() {
        return reason;
    }
}
