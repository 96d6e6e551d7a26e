package org.hingesvm.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Encoding.Kind;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.TextOutput;
import org.hingesvm.internal.io.text.Tokens;

/** The lines of a model that hold its {@link Encoding}: {@code table_columns}, and a {@code column} for each. */
final class EncodingLines {
    static final String COUNT_KEY = "table_columns";
    static final String COLUMN_KEY = "column";

    private EncodingLines() {}

    static void write(Encoding encoding, TextOutput output) throws IOException {
        output.text(COUNT_KEY).symbol(' ').count(encoding.columns().size()).symbol('\n');
        for (Encoding.Column column : encoding.columns()) {
            output.text(COLUMN_KEY)
                    .symbol(' ')
                    .text(QuotedName.encode(column.name()))
                    .symbol(' ')
                    .text(word(column.kind()));
            if (column.kind().isNumeric()) {
                output.symbol(' ').number(column.median()).text(column.marksMissing() ? " 1" : " 0");
            } else if (column.kind() == Kind.CATEGORY) {
                output.symbol(' ')
                        .count(column.categories().size())
                        .symbol(' ')
                        .count(column.rare().size());
                for (List<String> group : List.of(column.categories(), column.rare())) {
                    for (String category : group) {
                        output.symbol(' ').text(QuotedName.encode(category));
                    }
                }
            }
            output.symbol('\n');
        }
    }

    private static String word(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    /** Reads the words after the key of the line that was read last. */
    static Encoding.Column readColumn(List<String> words, TextInput input) throws FormatException {
        Kind kind = Arrays.stream(Kind.values())
                .filter(each -> words.size() >= 2 && word(each).equals(words.get(1)))
                .findFirst()
                .orElseThrow(() -> damaged("needs a name, and then number, date, category, label or unused", input));
        String name = name(words.get(0), input);
        List<String> values = words.subList(2, words.size());
        if (kind == Kind.CATEGORY) {
            return categorical(name, values, input);
        }
        if (!kind.isNumeric()) {
            if (!values.isEmpty()) {
                throw damaged("has values that its kind does not take", input);
            }
            return Encoding.Column.of(name, kind);
        }
        double median = values.size() == 2 ? NumberScanner.parse(values.get(0)) : Double.NaN;
        if (!Double.isFinite(median) || !List.of("0", "1").contains(values.get(1))) {
            throw damaged("needs a finite median, and then 0 or 1", input);
        }
        return Encoding.Column.numeric(name, kind, median, values.get(1).equals("1"));
    }

    private static Encoding.Column categorical(String name, List<String> values, TextInput input)
            throws FormatException {
        int common = values.size() < 2 ? -1 : Tokens.count(values.get(0));
        int rare = values.size() < 2 ? -1 : Tokens.count(values.get(1));
        if (common < 0 || rare < 0 || (long) common + rare != values.size() - 2) {
            throw damaged("needs its numbers of common and rare categories, and then that many names", input);
        }
        List<String> categories = new ArrayList<>();
        for (String word : values.subList(2, values.size())) {
            categories.add(name(word, input));
        }
        if (new HashSet<>(categories).size() < categories.size()) {
            throw damaged("repeats a category", input);
        }
        return Encoding.Column.categorical(
                name, categories.subList(0, common), categories.subList(common, categories.size()));
    }

    private static String name(String word, TextInput input) throws FormatException {
        String name = QuotedName.decode(word);
        if (name == null) {
            throw damaged(Tokens.quote(word) + " is not a quoted name", input);
        }
        return name;
    }

    private static FormatException damaged(String reason, TextInput input) {
        return input.fault(ModelHeader.DAMAGED + COLUMN_KEY + " " + reason);
    }

    /** The header's encoding, once its lines are known to agree with each other. */
    static Encoding read(ModelHeader header) throws FormatException {
        Encoding encoding = new Encoding(header.columns());
        int count = header.counts(COUNT_KEY, 1)[0];
        if (count != encoding.columns().size()) {
            throw header.damaged(
                    COUNT_KEY, "is " + count + ", but " + encoding.columns().size() + " columns follow");
        }
        if (header.has("column_names") || header.has("label_column")) {
            throw header.damaged(COUNT_KEY, "cannot stand beside column_names or label_column");
        }
        Map<String, Long> uses = encoding.columns().stream()
                .collect(Collectors.groupingBy(Encoding.Column::name, Collectors.counting()));
        boolean findable = !encoding.hasHeader()
                || encoding.columns().stream()
                        .filter(column -> column.kind().isFeature())
                        .allMatch(column -> !column.name().isEmpty() && uses.getOrDefault(column.name(), 0L) == 1);
        long labels = encoding.columns().stream()
                .filter(column -> column.kind() == Kind.LABEL)
                .count();
        if (!findable || labels > 1 || encoding.featureNames().isEmpty()) {
            throw header.damaged(COUNT_KEY, "needs a feature, at most one label, and distinct names or none");
        }
        return encoding;
    }
}
