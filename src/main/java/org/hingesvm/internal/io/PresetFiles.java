package org.hingesvm.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/** Reads presets: lines of {@code long-option-name = value}, or a bare name for a switch. */
public final class PresetFiles {
    /**
     * One option. The caller knows which names exist, and which may repeat.
     *
     * @param name without leading dashes
     * @param value without its quotes; null for a switch
     */
    public record Entry(String name, @Nullable String value, long line) {}

    private PresetFiles() {}

    public static List<Entry> read(Path file) throws IOException {
        try (InputStream stream = TextInput.open(file)) {
            return read(stream, file.toString());
        }
    }

    public static List<Entry> read(InputStream stream, String name) throws IOException {
        try (TextInput input = new TextInput(stream, name, null)) {
            List<Entry> entries = new ArrayList<>();
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                String text = withoutComment(line);
                if (!text.isEmpty()) {
                    int equals = text.indexOf('=');
                    String option = name(equals < 0 ? text : Tokens.trim(text.substring(0, equals)), input);
                    String value = equals < 0 ? null : value(Tokens.trim(line.substring(line.indexOf('=') + 1)), input);
                    entries.add(new Entry(option, value, input.line()));
                }
            }
            if (entries.isEmpty()) {
                throw new FormatException(name, 0, "the file is empty: it sets no option");
            }
            return entries;
        }
    }

    private static String name(String text, TextInput input) throws FormatException {
        String name = text.startsWith("--") ? text.substring(2) : text;
        boolean valid = !name.isEmpty() && Character.isLetter(name.charAt(0));
        for (int at = 0; at < name.length(); at++) {
            valid &= Character.isLetterOrDigit(name.charAt(at)) || name.charAt(at) == '-';
        }
        if (!valid) {
            throw input.fault(Tokens.quote(text)
                    + " is not an option's long name; a line is 'name = value', or 'name' for a switch");
        }
        return name;
    }

    private static String value(String text, TextInput input) throws FormatException {
        boolean quoted = text.startsWith("\"") || text.startsWith("'");
        int close = quoted ? text.indexOf(text.charAt(0), 1) : 0;
        if (quoted && (close < 0 || !withoutComment(text.substring(close + 1)).isEmpty())) {
            throw input.fault("the quote in " + Tokens.quote(text) + " is not closed, or text follows it");
        }
        String value = quoted ? text.substring(1, close) : withoutComment(text);
        if (value.isEmpty()) {
            throw input.fault("the value is missing");
        }
        if (Tokens.isUndecoded(value)) {
            throw input.fault(Tokens.quote(value) + " is not UTF-8 text; save the preset as UTF-8");
        }
        return value;
    }

    /** A comment starts with a {@code #} at the start of a word. */
    private static String withoutComment(String line) {
        String text = Tokens.trim(line);
        int hash = text.indexOf('#');
        while (hash > 0 && !Tokens.isBlank(text.charAt(hash - 1))) {
            hash = text.indexOf('#', hash + 1);
        }
        return hash < 0 ? text : Tokens.trim(text.substring(0, hash));
    }
}
