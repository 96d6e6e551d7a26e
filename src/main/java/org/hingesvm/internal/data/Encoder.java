package org.hingesvm.internal.data;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Encoding.Kind;
import org.jspecify.annotations.Nullable;

/** Applies an {@link Encoding} to the rows of tables that have certain columns. Immutable. */
public final class Encoder {
    private static final int NO_FEATURE = 0;
    private static final int MOST_ENTRIES = 2_000_000_000;

    private final List<Table.Column> sources;

    /** For each of the table's columns, how it is encoded, or null if it is not needed. */
    private final @Nullable Rule[] rules;

    /** The categorical columns, whose cells give an indicator even when they are 0 and so are not stored. */
    private final int[] categorical;

    /** One column's encoding, with its first feature and, for each of the table's words, the category that it is. */
    private record Rule(Encoding.Column column, int firstFeature, Spellings spellings, int[] categoryOfWord) {
        static Rule of(Encoding.Column column, int firstFeature, List<String> words) {
            List<String> known = new ArrayList<>(column.categories());
            known.addAll(column.rare());
            Spellings spellings = new Spellings(known);
            return new Rule(
                    column,
                    firstFeature,
                    spellings,
                    words.stream().mapToInt(spellings::indexOf).toArray());
        }

        /** Codes may have been read as numbers. */
        int category(double cell) {
            return categoryOfWord.length > 0 ? categoryOfWord[(int) cell] : spellings.indexOf(numberAsWord(cell));
        }

        int indicator(double cell) {
            int category = category(cell);
            int common = column.categories().size();
            if (category != Spellings.UNKNOWN && category < common) {
                return firstFeature + category;
            }
            return column.rare().isEmpty() ? NO_FEATURE : firstFeature + common;
        }
    }

    /**
     * Finds the encoding's columns by name, or by number if either side has no header.
     *
     * @param source what messages call the table
     */
    public Encoder(Encoding encoding, Table table, String source) {
        sources = table.columns();
        rules = new Rule[sources.size()];
        List<String> names = sources.stream().map(Table.Column::name).toList();
        boolean byNumber = !encoding.hasHeader() || !table.hasHeader();
        if (byNumber && names.size() != encoding.columns().size()) {
            throw mismatch(source + " has " + names.size() + " columns and the model's table had "
                    + encoding.columns().size() + ", with no header to match them by");
        }
        Spellings header = new Spellings(names);
        int feature = 1;
        for (int index : encoding.featureColumns()) {
            Encoding.Column column = encoding.columns().get(index);
            int found = byNumber ? index : header.indexOf(column.name());
            if (found == Spellings.UNKNOWN
                    || rules[found] != null
                    || !suits(sources.get(found).kind(), column.kind())) {
                throw mismatch(source + " has no " + column.kind().name().toLowerCase(Locale.ROOT) + " column '"
                        + Encoding.title(column.name(), index) + "', which the model needs");
            }
            rules[found] = Rule.of(column, feature, sources.get(found).words());
            feature += column.width();
        }
        categorical = IntStream.range(0, rules.length)
                .filter(column ->
                        rules[column] != null && rules[column].column().kind() == Kind.CATEGORY)
                .toArray();
    }

    private static boolean suits(Kind given, Kind wanted) {
        return given == wanted || (given == Kind.NUMBER && wanted == Kind.CATEGORY);
    }

    private static IllegalArgumentException mismatch(String fault) {
        return new IllegalArgumentException(fault + "; read it with ReadOptions.forModel");
    }

    private static String numberAsWord(double cell) {
        return Double.isNaN(cell) ? Encoding.MISSING : Names.numberText(cell);
    }

    /** Whether this encoder was made for the columns of this table. */
    public boolean serves(Table table) {
        return sources.equals(table.columns());
    }

    public SparseRows encode(SparseRows cells) {
        FeatureBuffer features = new FeatureBuffer(cells.size(), mostEntries(cells));
        double[] codes = new double[rules.length];
        for (int row = 0; row < cells.size(); row++) {
            for (int entry = cells.starts()[row]; entry < cells.starts()[row + 1]; entry++) {
                int column = cells.indices()[entry] - 1;
                Rule rule = rules[column];
                codes[column] = cells.values()[entry];
                if (rule != null && rule.column().kind().isNumeric()) {
                    addNumber(rule, codes[column], features);
                }
            }
            for (int column : categorical) {
                int indicator = Objects.requireNonNull(rules[column]).indicator(codes[column]);
                features.add(indicator, indicator == NO_FEATURE ? 0 : 1);
                codes[column] = 0;
            }
            features.endRow();
        }
        return features.build();
    }

    private int mostEntries(SparseRows cells) {
        long count = (long) cells.size() * categorical.length;
        for (int entry = 0; entry < cells.nonZeros(); entry++) {
            Rule rule = rules[cells.indices()[entry] - 1];
            if (rule != null && rule.column().kind().isNumeric()) {
                count += Double.isNaN(cells.values()[entry]) ? rule.column().width() : 1;
            }
        }
        Require.that(
                count <= MOST_ENTRIES, "the number of encoded values must be at most " + MOST_ENTRIES, (double) count);
        return (int) count;
    }

    private static void addNumber(Rule rule, double cell, FeatureBuffer features) {
        Encoding.Column column = rule.column();
        if (!Double.isNaN(cell)) {
            features.add(rule.firstFeature(), cell);
        } else if (Double.isNaN(column.median())) {
            throw new IllegalArgumentException("the column '" + column.name()
                    + "' has a missing cell, and the model has no median to fill it with");
        } else {
            features.add(rule.firstFeature(), column.median());
            features.add(rule.firstFeature() + 1, column.marksMissing() ? 1 : 0);
        }
    }

    /** For each column with categories that training did not see, a phrase that counts their rows and names one. */
    public List<String> unseen(SparseRows cells) {
        int[] counts = new int[rules.length];
        String[] examples = new String[rules.length];
        double[] codes = new double[rules.length];
        for (int row = 0; row < cells.size(); row++) {
            for (int entry = cells.starts()[row]; entry < cells.starts()[row + 1]; entry++) {
                codes[cells.indices()[entry] - 1] = cells.values()[entry];
            }
            for (int column : categorical) {
                if (Objects.requireNonNull(rules[column]).category(codes[column]) == Spellings.UNKNOWN
                        && counts[column]++ == 0) {
                    List<String> words = sources.get(column).words();
                    examples[column] = words.isEmpty() ? numberAsWord(codes[column]) : words.get((int) codes[column]);
                }
                codes[column] = 0;
            }
        }
        return IntStream.of(categorical)
                .filter(column -> counts[column] > 0)
                .mapToObj(column -> describeUnseen(column, counts[column], examples[column]))
                .toList();
    }

    private String describeUnseen(int column, int rows, String example) {
        boolean forgotten =
                Objects.requireNonNull(rules[column]).column().rare().size() >= Encoding.MOST_RARE;
        return Encoding.title(sources.get(column).name(), column) + " in " + rows + (rows == 1 ? " row" : " rows")
                + " (such as " + (example.equals(Encoding.MISSING) ? "a missing cell" : "'" + example + "'")
                + (forgotten ? "; some may only have been very rare)" : ")");
    }

    /** Collects rows whose entries come in any order. Their number is known, which spares the copies of a growing list. */
    private static final class FeatureBuffer {
        private final int[] starts;
        private final int[] indices;
        private final double[] values;
        private int rows;
        private int size;

        FeatureBuffer(int rowCount, int mostEntries) {
            starts = new int[rowCount + 1];
            indices = new int[mostEntries];
            values = new double[mostEntries];
        }

        void add(int feature, double value) {
            if (value != 0) {
                indices[size] = feature;
                values[size++] = value;
            }
        }

        void endRow() {
            it.unimi.dsi.fastutil.Arrays.quickSort(
                    starts[rows], size, (one, other) -> Integer.compare(indices[one], indices[other]), this::swap);
            starts[++rows] = size;
        }

        private void swap(int one, int other) {
            IntArrays.swap(indices, one, other);
            DoubleArrays.swap(values, one, other);
        }

        SparseRows build() {
            return size == indices.length
                    ? new SparseRows(starts, indices, values)
                    : new SparseRows(starts, Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
        }
    }
}
