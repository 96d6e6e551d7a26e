package org.hingesvm.internal.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.text.Limits;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/** A cursor over one line of an ARFF file, which knows its quotes, escapes and comments. */
final class ArffLine {
    private final String text;
    private final TextInput input;

    /** Only without commas do blanks divide values. */
    private final boolean hasCommas;

    private int position;

    private ArffLine(String text, TextInput input) {
        this.text = text;
        this.input = input;
        hasCommas = text.indexOf(',') >= 0;
    }

    /** The next line that holds more than a comment, or null after the last. */
    static @Nullable ArffLine next(TextInput input) throws IOException {
        for (String text = input.readLine(); text != null; text = input.readLine()) {
            input.stopIfInterrupted(Thread.currentThread());
            if (input.line() > Limits.COUNT) {
                throw input.fault(Limits.TOO_MANY);
            }
            ArffLine line = new ArffLine(text, input);
            if (!line.isAtEnd()) {
                return line;
            }
        }
        return null;
    }

    boolean isAtEnd() {
        while (position < text.length() && Tokens.isBlank(text.charAt(position))) {
            position++;
        }
        return position == text.length() || text.charAt(position) == '%';
    }

    boolean isAt(char symbol) {
        return !isAtEnd() && text.charAt(position) == symbol;
    }

    /** Steps over this symbol, if it comes next. */
    boolean skip(char symbol) {
        boolean found = isAt(symbol);
        position += found ? 1 : 0;
        return found;
    }

    void require(char symbol) throws FormatException {
        if (!skip(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    void requireEnd() throws FormatException {
        if (!isAtEnd()) {
            throw unexpected("the end of the line");
        }
    }

    private FormatException unexpected(String wanted) {
        return input.fault("expected " + wanted + ", but "
                + (isAtEnd() ? "the line ends" : "found " + Tokens.quote(text.substring(position))));
    }

    /** A keyword, a name or an index. */
    String word() throws FormatException {
        return token(true);
    }

    /** The values up to a brace or the end of the line. A missing one is empty. */
    List<String> values() throws FormatException {
        List<String> values = new ArrayList<>();
        boolean more = true;
        while (more && !isAt('{')) {
            values.add(value());
            more = skip(',') || !(isAtEnd() || isAt('}'));
        }
        return values;
    }

    /** One value, which is empty if it is missing. In quotes, a question mark is text. */
    String value() throws FormatException {
        boolean quoted = isAt('\'') || isAt('"');
        String value = token(!hasCommas);
        return !quoted && value.equals("?") ? "" : value;
    }

    private String token(boolean endsAtBlank) throws FormatException {
        if (isAt('\'') || isAt('"')) {
            return quoted();
        }
        int start = position;
        for (; position < text.length() && ",{}\t".indexOf(text.charAt(position)) < 0; position++) {
            boolean startsComment =
                    text.charAt(position) == '%' && (position == start || Tokens.isBlank(text.charAt(position - 1)));
            if (startsComment || (endsAtBlank && Tokens.isBlank(text.charAt(position)))) {
                break;
            }
        }
        return Tokens.trim(text.substring(start, position));
    }

    private String quoted() throws FormatException {
        char quote = text.charAt(position++);
        StringBuilder value = new StringBuilder();
        while (position < text.length()) {
            char symbol = text.charAt(position++);
            if (symbol == quote) {
                return Tokens.trim(value.toString());
            }
            if (symbol == '\\' && position < text.length()) {
                char escaped = text.charAt(position++);
                int control = "nrt".indexOf(escaped);
                symbol = control < 0 ? escaped : "\n\r\t".charAt(control);
            }
            value.append(symbol);
        }
        throw input.fault("a quote is not closed");
    }
}
