package org.hingesvm.internal.io.text;

import java.nio.charset.StandardCharsets;

/** Reads decimal numbers from bytes, correctly rounded and in every locale alike. */
public final class NumberScanner {
    private static final long ROOM_FOR_A_DIGIT = 900_000_000_000_000_000L;
    private static final int HUGE_EXPONENT = 100_000_000;

    private int end;

    /** The number that is the whole of this text, or NaN. It is infinite if it is too large. */
    public static double parse(String text) {
        byte[] bytes = text.replace('\u2212', '-').concat("\n").getBytes(StandardCharsets.ISO_8859_1);
        NumberScanner scanner = new NumberScanner();
        double value = scanner.scan(bytes, 0);
        return scanner.end == bytes.length - 1 ? value : Double.NaN;
    }

    /** Where the last number ended. */
    public int end() {
        return end;
    }

    /** The number that starts here, or NaN. A byte that is no part of a number must follow it. */
    public double scan(byte[] text, int start) {
        int sign = text[start];
        int first = sign == '-' || sign == '+' ? start + 1 : start;
        int at = first;
        int point = -1;
        int dropped = 0;
        long digits = 0;
        for (; ; at++) {
            char digit = (char) (text[at] - '0');
            if (digit <= 9) {
                if (digits < ROOM_FOR_A_DIGIT) {
                    digits = digits * 10 + digit;
                } else {
                    dropped++;
                }
            } else if (text[at] == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        end = at;
        if (at - first == (point < 0 ? 0 : 1)) {
            return Double.NaN;
        }
        int power = dropped - (point < 0 ? 0 : at - point - 1) + ((text[at] | ' ') == 'e' ? exponent(text) : 0);
        double value = round(digits, power, dropped > 0, text, first);
        return sign == '-' ? -value : value;
    }

    private int exponent(byte[] text) {
        int sign = text[end + 1];
        int at = sign == '-' || sign == '+' ? end + 2 : end + 1;
        int exponent = 0;
        for (; text[at] >= '0' && text[at] <= '9'; at++) {
            exponent = Math.min(exponent * 10 + text[at] - '0', HUGE_EXPONENT);
            end = at + 1;
        }
        return sign == '-' ? -exponent : exponent;
    }

    private double round(long digits, int power, boolean truncated, byte[] text, int first) {
        double value = Decimals.nearest(digits, power);
        boolean sure = truncated ? value == Decimals.nearest(digits + 1, power) : !Double.isNaN(value);
        return sure ? value : exactly(text, first);
    }

    private double exactly(byte[] text, int first) {
        return Double.parseDouble(new String(text, first, end - first, StandardCharsets.ISO_8859_1));
    }
}
