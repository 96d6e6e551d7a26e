package org.hingesvm.internal.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Encoding.Kind;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Table;

/** What was done to which column of a raw table, in a few lines. */
public final class TableSummary {
    private static final int MOST_NAMED = 10;
    private static final int KEY_WIDTH = 13;

    private TableSummary() {}

    /** Takes examples that have a table. The text has no last line end. */
    public static String of(Examples data) {
        Table table = Objects.requireNonNull(data.table());
        Encoding encoding = Objects.requireNonNull(data.names().encoding());
        Map<String, List<String>> groups = new LinkedHashMap<>();
        for (String key : List.of("Numbers", "Dates", "Categories", "Median for", "Left out")) {
            groups.put(key, new ArrayList<>());
        }
        BiConsumer<String, String> add =
                (key, item) -> Objects.requireNonNull(groups.get(key)).add(item);
        int[] missing = table.missingNumbers();
        for (int index = 0; index < missing.length; index++) {
            Encoding.Column column = encoding.columns().get(index);
            String title = Encoding.title(column.name(), index);
            String whyUnused = table.columns().get(index).whyUnused();
            if (column.kind().isNumeric()) {
                add.accept(column.kind() == Kind.DATE ? "Dates" : "Numbers", title);
            } else if (column.kind() == Kind.CATEGORY) {
                add.accept("Categories", title + " (" + countCategories(column) + ")");
            } else if (!whyUnused.isEmpty()) {
                add.accept("Left out", title + " (" + whyUnused + ")");
            }
            if (missing[index] > 0) {
                add.accept(
                        "Median for",
                        title + " (" + missing[index] + " missing"
                                + (column.marksMissing() ? ", with an indicator)" : ")"));
            }
        }
        StringBuilder text = new StringBuilder(data.origin().source() + ": " + count(data.size(), "row") + "; "
                + count(data.names().width(), "feature") + " from "
                + count(encoding.featureColumns().length, "column"));
        // Every column that is left out is named.
        groups.forEach((key, items) -> addLine(key, items, key.equals("Left out") ? items.size() : MOST_NAMED, text));
        return text.toString();
    }

    /** A note of the numbers that a model's medians stand in for, or nothing. */
    public static String ofFilled(Table table) {
        int[] missing = table.missingNumbers();
        List<String> items = IntStream.range(0, missing.length)
                .filter(index -> missing[index] > 0)
                .mapToObj(
                        index -> Encoding.title(table.columns().get(index).name(), index) + " (" + missing[index] + ")")
                .toList();
        return items.isEmpty() ? "" : "Missing numbers got the medians of training: " + list(items, MOST_NAMED);
    }

    private static String countCategories(Encoding.Column column) {
        boolean missing = column.categories().contains(Encoding.MISSING);
        int rare = column.rare().size();
        return (column.categories().size() - (missing ? 1 : 0))
                + (missing ? " + missing" : "")
                + (rare == 0 ? "" : " + " + rare + (rare >= Encoding.MOST_RARE ? " or more" : "") + " rare");
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private static void addLine(String key, List<String> items, int most, StringBuilder text) {
        if (!items.isEmpty()) {
            text.append("\n  ")
                    .append(key)
                    .append(" ".repeat(KEY_WIDTH - key.length()))
                    .append(list(items, most));
        }
    }

    private static String list(List<String> items, int most) {
        return PlainText.of(String.join(", ", items.subList(0, Math.min(most, items.size()))))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }
}
