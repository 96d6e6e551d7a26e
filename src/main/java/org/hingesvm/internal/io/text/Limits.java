package org.hingesvm.internal.io.text;

/** The sizes beyond which a file is refused. */
public final class Limits {
    /** Lines, and also non-zero values: what a Java array can hold, rounded down. */
    public static final int COUNT = 2_000_000_000;

    public static final String TOO_MANY = "there are more than " + COUNT + " lines or non-zero values";

    public static final int LINE_BYTES = 64 << 20;

    /** An archive may grow to any size within this ratio, and by any ratio within the allowance. */
    static final int EXPANSION_RATIO = 1_000;

    static final int EXPANSION_ALLOWANCE_BYTES = 64 << 20;

    /** Enough for {@code xz -9}, which takes 65 MB. */
    static final int XZ_MEMORY_KB = 70 << 10;

    private Limits() {}
}
