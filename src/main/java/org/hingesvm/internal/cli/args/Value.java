package org.hingesvm.internal.cli.args;

import java.util.List;
import java.util.Locale;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.Tokens;

/**
 * The text that an option was given, and its readings.
 *
 * @param source the flag as it was typed, after the file and line if it came from a preset
 */
public record Value(String text, String source) {
    private static final List<String> YES = List.of("1", "yes", "true", "on");
    private static final List<String> NO = List.of("0", "no", "false", "off");

    static boolean isYesOrNo(String word) {
        return YES.contains(word) || NO.contains(word);
    }

    public boolean yes() {
        if (!isYesOrNo(text)) {
            throw expected("0 or 1 (or no or yes)");
        }
        return YES.contains(text);
    }

    public double number() {
        double number = NumberScanner.parse(text);
        if (!Double.isFinite(number)) {
            throw expected(text.indexOf(',') < 0 ? "a number" : "one number, with a decimal point");
        }
        return number;
    }

    /** Numbers with commas between them. */
    public double[] numbers() {
        String[] parts = text.split(",", -1);
        double[] numbers = new double[parts.length];
        for (int index = 0; index < parts.length; index++) {
            numbers[index] = NumberScanner.parse(parts[index].strip());
            if (!Double.isFinite(numbers[index])) {
                throw expected("numbers with commas between them");
            }
        }
        return numbers;
    }

    public long wholeNumber() {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw expected("a whole number");
        }
    }

    public int count(int least) {
        long count = wholeNumber();
        if (count < least || count > Integer.MAX_VALUE) {
            throw expected("a whole number of " + least + (count < least ? " or more" : " to " + Integer.MAX_VALUE));
        }
        return (int) count;
    }

    /** The index of this text among some names, in any case and with either kind of dash. */
    public int choice(List<String> names) {
        int index = names.indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-'));
        if (index < 0) {
            throw refusal("expected one of " + String.join(", ", names) + ", but found " + Tokens.quote(text)
                    + Spelling.suggest(text, names));
        }
        return index;
    }

    public IllegalArgumentException expected(String what) {
        return refusal("expected " + what + ", but found " + Tokens.quote(text));
    }

    public IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(source + ": " + reason);
    }
}
