package org.hingesvm.internal.io.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The words of a line, and how messages speak of them. */
public final class Tokens {
    /** The end of a sentence about a text that {@link #isUndecoded}. */
    public static final String UNDECODED =
            "is not UTF-8 text; name the encoding with ReadOptions.encoding, such as windows-1252";

    /** The words for a missing value as they are usually spelled. They count in any case. */
    public static final List<String> MISSING_WORDS =
            List.of("", "?", "NA", "N/A", "NaN", "null", "#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!");

    private static final int LONGEST_SHOWN = 60;
    private static final Set<String> MISSING = new HashSet<>(List.of("inf", "infinity"));

    static {
        for (String word : MISSING_WORDS) {
            MISSING.add(word.toLowerCase(Locale.ROOT));
        }
    }

    private Tokens() {}

    /** The words between blanks, up to a word that starts with {@code #}. */
    public static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || isBlank(line.charAt(at))) {
                if (start < at) {
                    words.add(line.substring(start, at));
                }
                start = at + 1;
            } else if (at == start && line.charAt(at) == '#') {
                break;
            }
        }
        return words;
    }

    /** The text without the blanks around it. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** One spelling, NFC, for an accented letter, which systems write in two ways. ASCII loads no Unicode tables. */
    public static String normalize(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > '~') {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** Also the no-break space of web pages, and the marks left inside files that were joined. */
    public static boolean isBlank(char symbol) {
        return Character.isWhitespace(symbol) || symbol == '\u00a0' || symbol == '\ufeff' || symbol == '\u001a';
    }

    /** A token in quotes, short and safe to print. */
    public static String quote(String token) {
        // The end stays, because in a header that is where the label usually is.
        String text = token.length() <= LONGEST_SHOWN
                ? token
                : token.substring(0, LONGEST_SHOWN / 2) + "..." + token.substring(token.length() - LONGEST_SHOWN / 2);
        StringBuilder shown = new StringBuilder("'");
        for (int at = 0; at < text.length(); at++) {
            shown.append(Character.isISOControl(text.charAt(at)) ? '\ufffd' : text.charAt(at));
        }
        return shown.append("'").toString();
    }

    /** Whether a text came from bytes of another encoding. */
    public static boolean isUndecoded(String text) {
        return text.indexOf('\ufffd') >= 0;
    }

    /** Whether a token is one of the usual ways to write a missing or infinite value. */
    public static boolean isMissing(String token) {
        boolean signed = token.length() > 1 && (token.charAt(0) == '-' || token.charAt(0) == '+');
        return MISSING.contains(token.substring(signed ? 1 : 0).toLowerCase(Locale.ROOT));
    }

    /** Whether a token is a word for infinity. */
    public static boolean isInfinite(String token) {
        return isMissing(token) && token.toLowerCase(Locale.ROOT).contains("inf");
    }

    /** The whole number from 0 to 2³¹ − 1 that a token spells in digits, or −1. */
    public static int count(String token) {
        long count = token.isEmpty() ? -1 : 0;
        for (int at = 0; at < token.length(); at++) {
            int digit = token.charAt(at) - '0';
            count = count * 10 + digit;
            if (digit < 0 || digit > 9 || count > Integer.MAX_VALUE) {
                return -1;
            }
        }
        return (int) count;
    }

    /** Why a token is no finite number, as the end of a sentence about it. */
    public static String whyNotANumber(String token) {
        if (isMissing(token) || Double.isInfinite(NumberScanner.parse(token))) {
            return "is missing or not finite";
        }
        if (!Double.isNaN(NumberScanner.parse(token.replace(',', '.')))) {
            return "has a decimal comma; write a point";
        }
        return "is not a number";
    }
}
