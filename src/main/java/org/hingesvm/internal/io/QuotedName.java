package org.hingesvm.internal.io;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Any text as one ASCII word in double quotes, with a JSON-style escape for each other character, so
 * that no editor or encoding can change it.
 */
final class QuotedName {
    private static final int ESCAPE_LENGTH = 6;

    private QuotedName() {}

    static String encode(String name) {
        StringBuilder word = new StringBuilder("\"");
        for (int at = 0; at < name.length(); at++) {
            char symbol = name.charAt(at);
            if (isPlain(symbol)) {
                word.append(symbol);
            } else {
                word.append("\\u").append(HexFormat.of().toHexDigits(symbol));
            }
        }
        return word.append('"').toString();
    }

    /** The text, or null if the word is malformed. */
    static @Nullable String decode(String word) {
        int end = word.length() - 1;
        if (end < 1 || word.charAt(0) != '"' || word.charAt(end) != '"') {
            return null;
        }
        StringBuilder name = new StringBuilder();
        int at = 1;
        while (at < end) {
            if (isPlain(word.charAt(at))) {
                name.append(word.charAt(at++));
            } else if (isEscape(word, at)) {
                name.append((char) HexFormat.fromHexDigits(word, at + 2, at + ESCAPE_LENGTH));
                at += ESCAPE_LENGTH;
            } else {
                return null;
            }
        }
        return name.toString();
    }

    private static boolean isPlain(char symbol) {
        return symbol > ' ' && symbol <= '~' && symbol != '"' && symbol != '\\';
    }

    private static boolean isEscape(String word, int start) {
        return start + ESCAPE_LENGTH < word.length()
                && word.startsWith("\\u", start)
                && word.substring(start + 2, start + ESCAPE_LENGTH).chars().allMatch(HexFormat::isHexDigit);
    }
}
