package org.hingesvm.internal.io.table;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Encoding.Kind;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * One column that an ARFF file declares.
 *
 * @param values those of a nominal attribute, in order; otherwise none
 * @param dateFormat that of a date attribute; otherwise null
 */
record ArffAttribute(
        String name,
        Kind kind,
        Set<String> values,
        @Nullable SimpleDateFormat dateFormat) {
    private static final String DEFAULT_DATE_FORMAT = "yyyy-MM-dd'T'HH:mm:ss";

    /** Reads what follows {@code @attribute}. */
    static ArffAttribute parse(ArffLine line, TextInput input) throws FormatException {
        String name = line.word();
        if (name.isEmpty()) {
            throw input.fault("the attribute has no name");
        }
        ArffAttribute attribute = line.skip('{') ? nominal(name, line, input) : typed(name, line, input);
        // Some files note a range after the type, which says nothing that the values do not.
        if (attribute.kind != Kind.NUMBER) {
            line.requireEnd();
        }
        return attribute;
    }

    private static ArffAttribute nominal(String name, ArffLine line, TextInput input) throws FormatException {
        Set<String> values = new LinkedHashSet<>();
        for (String value : line.values()) {
            values.add(Tokens.normalize(value));
        }
        line.require('}');
        values.remove("");
        if (values.isEmpty()) {
            throw input.fault("the attribute " + Tokens.quote(name) + " lists no values");
        }
        return new ArffAttribute(name, Kind.CATEGORY, values, null);
    }

    private static ArffAttribute typed(String name, ArffLine line, TextInput input) throws FormatException {
        String type = line.word();
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "numeric", "real", "integer" -> new ArffAttribute(name, Kind.NUMBER, Set.of(), null);
            case "string" -> new ArffAttribute(name, Kind.CATEGORY, Set.of(), null);
            case "date" ->
                new ArffAttribute(
                        name,
                        Kind.DATE,
                        Set.of(),
                        dateFormat(line.isAtEnd() ? DEFAULT_DATE_FORMAT : line.word(), input));
            default ->
                throw input.fault(
                        "the attribute " + Tokens.quote(name) + " has the type " + Tokens.quote(type)
                                + "; it must be numeric, string, date or a list of values in braces, and a name with blanks needs quotes");
        };
    }

    /** ARFF defines its date formats as those of this class. */
    private static SimpleDateFormat dateFormat(String pattern, TextInput input) throws FormatException {
        try {
            SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.US);
            format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
            format.setLenient(false);
            // Otherwise the century of a two-digit year would depend on today's date.
            format.set2DigitYearStart(Date.from(Instant.parse("1950-01-01T00:00:00Z")));
            return format;
        } catch (IllegalArgumentException malformed) {
            throw input.fault(Tokens.quote(pattern) + " is not a date format");
        }
    }

    boolean isString() {
        return kind == Kind.CATEGORY && values.isEmpty();
    }

    /** Such an attribute is an indicator already, and as a number it keeps sparse rows sparse. */
    boolean isZeroOrOne() {
        return values.equals(Set.of("0", "1"));
    }

    /** The value that a sparse row leaves out. */
    String zero() {
        return switch (kind) {
            case NUMBER -> "0";
            case DATE -> "1970-01-01";
            default -> values.isEmpty() ? "" : values.iterator().next();
        };
    }

    /** A value as a table's cell, or null if the declaration does not allow it. */
    @Nullable
    String toCell(String value) {
        if (value.isEmpty()) {
            return value;
        }
        if (dateFormat != null) {
            ParsePosition position = new ParsePosition(0);
            Date date = dateFormat.parse(value, position);
            return date == null || position.getIndex() < value.length()
                    ? null
                    : date.toInstant().toString();
        }
        return values.isEmpty() || values.contains(Tokens.normalize(value)) ? value : null;
    }

    /** The end of a sentence about a value that is not allowed. */
    String whyNot() {
        return dateFormat == null
                ? "is not among the attribute's values; correct it, or add it to them"
                : "does not fit the date format " + Tokens.quote(dateFormat.toPattern()) + "; correct it, or write ?";
    }
}
