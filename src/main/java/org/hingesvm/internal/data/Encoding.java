package org.hingesvm.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a table's cells become the features 1, 2, 3 and so on. It is learnt from the training rows and kept in the model.
 *
 * @param columns every column of the training table, in order; their features follow each other in that order
 */
public record Encoding(List<Column> columns) {
    /** The most categories of one column that get an indicator of their own. */
    public static final int MOST_CATEGORIES = 100;

    /** The most rare categories of one column that are remembered, to tell them from those that training never saw. */
    public static final int MOST_RARE = 1_000;

    /** The most indicators that all the categories of a table may make. */
    public static final int MOST_INDICATORS = 100_000;

    /** The category of a missing cell. */
    public static final String MISSING = "";

    /** What a column holds. */
    public enum Kind {
        NUMBER,
        /** A number too: days since 1970 began. */
        DATE,
        CATEGORY,
        LABEL,
        UNUSED;

        public boolean isNumeric() {
            return this == NUMBER || this == DATE;
        }

        public boolean isFeature() {
            return this != LABEL && this != UNUSED;
        }
    }

    /**
     * One column. A numeric one gives its value, and then its indicator of a missing cell if it has one. A categorical
     * one gives an indicator for each category, and then one for all others if any were rare.
     *
     * @param name empty if the table had no header
     * @param median what stands in for a missing number; NaN if nothing may
     * @param marksMissing whether an indicator follows the number
     * @param categories those with an indicator of their own, in alphabetical order
     * @param rare those that share the last indicator, which also takes any that training never saw
     */
    public record Column(
            String name, Kind kind, double median, boolean marksMissing, List<String> categories, List<String> rare) {
        public Column {
            categories = List.copyOf(categories);
            rare = List.copyOf(rare);
        }

        /** A column that gives no feature. */
        public static Column of(String name, Kind kind) {
            return new Column(name, kind, 0, false, List.of(), List.of());
        }

        public static Column numeric(String name, Kind kind, double median, boolean marksMissing) {
            return new Column(name, kind, median, marksMissing, List.of(), List.of());
        }

        public static Column categorical(String name, List<String> categories, List<String> rare) {
            return new Column(name, Kind.CATEGORY, 0, false, categories, rare);
        }

        /** The number of features that the column gives. */
        public int width() {
            return kind.isNumeric() ? (marksMissing ? 2 : 1) : categories.size() + (rare.isEmpty() ? 0 : 1);
        }
    }

    public Encoding {
        columns = List.copyOf(columns);
    }

    /** Named columns of numbers, none of which may be missing. */
    public static Encoding ofNumbers(List<String> names) {
        List<Column> columns = new ArrayList<>();
        for (String name : names) {
            columns.add(Column.numeric(name, Kind.NUMBER, Double.NaN, false));
        }
        return new Encoding(columns);
    }

    /** What people call a column, counted from 0: its name, or else its number. */
    public static String title(String name, int column) {
        return name.isEmpty() ? "column " + (column + 1) : name;
    }

    public boolean hasHeader() {
        return columns.stream().anyMatch(column -> !column.name().isEmpty());
    }

    /** The indices of the columns that give features. */
    public int[] featureColumns() {
        return IntStream.range(0, columns.size())
                .filter(column -> columns.get(column).kind().isFeature())
                .toArray();
    }

    /** The index of the label's column, or −1. */
    public int labelColumn() {
        return columns.stream().map(Column::kind).toList().indexOf(Kind.LABEL);
    }

    /** The names of the features 1, 2, 3 and so on, such as {@code mass}, {@code mass (missing)} or {@code sex=male}. */
    public List<String> featureNames() {
        List<String> names = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            Column column = columns.get(index);
            String title = title(column.name(), index);
            if (column.kind().isNumeric()) {
                names.add(title);
            }
            if (column.marksMissing()) {
                names.add(title + " (missing)");
            }
            for (String category : column.categories()) {
                names.add(category.equals(MISSING) ? title + " (missing)" : title + "=" + category);
            }
            if (!column.rare().isEmpty()) {
                names.add(title + " (other)");
            }
        }
        return names;
    }
}
