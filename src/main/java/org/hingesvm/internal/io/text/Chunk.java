package org.hingesvm.internal.io.text;

import java.nio.charset.StandardCharsets;

/** A reusable buffer of whole lines. Its last byte ends a line, so a parser needs no other bound. */
public final class Chunk {
    byte[] bytes = new byte[0];
    int length;

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public static boolean isLineEnd(int symbol) {
        return symbol == '\n' || symbol == '\r';
    }

    /** Where the line that holds this index ends. */
    public int endOfLine(int from) {
        int at = from;
        while (!isLineEnd(bytes[at])) {
            at++;
        }
        return at;
    }

    /** Where the line after this line end starts. */
    public int nextLine(int lineEnd) {
        boolean pair = bytes[lineEnd] == '\r' && lineEnd + 1 < length && bytes[lineEnd + 1] == '\n';
        return lineEnd + (pair ? 2 : 1);
    }

    public String text() {
        return new String(bytes, 0, length, StandardCharsets.UTF_8);
    }
}
