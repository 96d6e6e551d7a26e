package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.text.Tokens;
import org.slf4j.LoggerFactory;

/** Which of a table's columns, counted from 0, holds the label, and which give the features, in the order of those. */
final class ColumnPlan {
    static final int NO_LABEL = -1;

    private static final String IGNORE = "ReadOptions.ignoreColumn";

    private final TableStart start;
    private final TableHints hints;
    private final String source;
    private final ColumnFinder columns;
    private final int label;
    private final BitSet ignored = new BitSet();
    private final BitSet categorical = new BitSet();
    private final IntArrayList kept = new IntArrayList();
    private final IntArrayList features = new IntArrayList();
    private final IntArrayList empty = new IntArrayList();
    private final List<String> featureNames = new ArrayList<>();

    ColumnPlan(TableStart start, TableHints hints, String source) throws FormatException {
        this.start = start;
        this.hints = hints;
        this.source = source;
        columns = new ColumnFinder(start, source);
        label = findLabel();
        for (TableHints.Request request : hints.requests()) {
            follow(request);
        }
        Encoding encoding = hints.modelNames().encoding();
        if (followsModel()) {
            columns.requireAll(hints.modelHeader(), "the model");
            matchFeatures();
        } else if (encoding != null) {
            matchByLayout(encoding);
        } else {
            takeOtherColumns();
        }
    }

    int label() {
        return label;
    }

    int[] features() {
        return features.toIntArray();
    }

    /** The columns that were left out for having neither a name nor a value in the first rows. */
    int[] emptyColumns() {
        return empty.toIntArray();
    }

    Names names(List<String> labels) {
        String labelName = label == NO_LABEL ? "" : columns.name(label);
        return new Names(labels, featureNames, labelName.isEmpty() ? null : labelName, features.size(), null);
    }

    String describe(int column) {
        return columns.describe(column);
    }

    int width() {
        return start.width();
    }

    String name(int column) {
        return columns.name(column);
    }

    boolean isCategorical(int column) {
        return categorical.get(column);
    }

    /** The columns whose text is handed on. */
    int[] kept() {
        return kept.toIntArray();
    }

    private String howToIgnore(int column) {
        String name = columns.name(column);
        return "; " + IGNORE + " " + (name.isEmpty() ? String.valueOf(column + 1) : Tokens.quote(name))
                + " leaves the column out";
    }

    private boolean followsModel() {
        return columns.hasHeader() && !hints.modelHeader().isEmpty();
    }

    private int findLabel() throws FormatException {
        ColumnChoice choice = hints.label();
        if (choice != null) {
            return columns.find(choice, "ReadOptions.labelColumn");
        }
        Encoding encoding = hints.modelNames().encoding();
        if (!followsModel() && encoding != null) {
            return labelByLayout(encoding);
        }
        if (!followsModel()) {
            throw columns.fault(
                    start.firstRow().quoted()
                            + " has no index:value pairs; to read it as a table, give ReadOptions.labelColumn with the name or number of the labels' column, or 0 for none");
        }
        String known = hints.modelNames().labelColumn();
        return known != null && hasLabel(known) ? columns.find(known, "the model") : NO_LABEL;
    }

    /** A column that is spelled just like a feature is not the label's in another case. */
    private boolean hasLabel(String name) {
        return columns.hasExactly(name)
                || (columns.has(name)
                        && hints.modelHeader().stream()
                                .noneMatch(feature -> feature.equalsIgnoreCase(name) && columns.hasExactly(feature)));
    }

    /** With no names to go by, the table must be laid out like the model's, or be the model's features alone. */
    private int labelByLayout(Encoding encoding) throws FormatException {
        if (start.width() == encoding.columns().size()) {
            return encoding.labelColumn();
        }
        if (start.width() == encoding.featureColumns().length) {
            return NO_LABEL;
        }
        throw otherLayout(encoding);
    }

    private FormatException otherLayout(Encoding encoding) {
        return columns.fault(
                "this table has " + start.width() + " columns, but the model's had "
                        + encoding.columns().size()
                        + ", of which it uses " + encoding.featureColumns().length
                        + ", and no header matches them; give"
                        + " ReadOptions.labelColumn (0 for none), and ReadOptions.ignoreColumn for each column that it does not use");
    }

    private void matchByLayout(Encoding encoding) throws FormatException {
        int[] wanted = encoding.featureColumns();
        int[] others = IntStream.range(0, start.width())
                .filter(column -> column != label)
                .toArray();
        IntStream.of(others).filter(column -> !ignored.get(column)).forEach(features::add);
        if (features.size() == wanted.length) {
            return;
        }
        int modelLabel = encoding.labelColumn();
        if (others.length != encoding.columns().size() - (modelLabel < 0 ? 0 : 1)) {
            throw otherLayout(encoding);
        }
        features.clear();
        for (int column : wanted) {
            features.add(requireNotIgnored(others[modelLabel >= 0 && modelLabel < column ? column - 1 : column]));
        }
    }

    private int requireNotIgnored(int column) throws FormatException {
        if (ignored.get(column)) {
            throw columns.fault(describe(column) + " is a feature of the model, so it cannot be ignored");
        }
        return column;
    }

    private void follow(TableHints.Request request) throws FormatException {
        TableHints.Use use = request.use();
        String option = switch (use) {
            case IGNORE -> IGNORE;
            case CATEGORICAL -> "ReadOptions.categorical";
            case KEEP -> "ReadOptions.keepColumn";
        };
        int column = columns.find(request.column(), option);
        if (column < 0) {
            throw columns.fault(option + " is 0, but columns are counted from 1");
        }
        if (use == TableHints.Use.KEEP) {
            if (!kept.contains(column)) {
                kept.add(column);
            }
        } else if (column == label) {
            throw columns.fault(describe(column) + " holds the labels, so it cannot be given to " + option);
        } else {
            (use == TableHints.Use.IGNORE ? ignored : categorical).set(column);
        }
    }

    private void matchFeatures() throws FormatException {
        boolean[] taken = new boolean[start.width()];
        for (String name : hints.modelHeader()) {
            int column = requireNotIgnored(columns.find(name, "the model"));
            if (column == label || taken[column]) {
                throw columns.fault(
                        describe(column) + " is needed twice, once as the model's feature " + Tokens.quote(name));
            }
            taken[column] = true;
            features.add(column);
            featureNames.add(name);
        }
    }

    private void takeOtherColumns() throws FormatException {
        for (int column = ignored.nextClearBit(0); column < start.width(); column = ignored.nextClearBit(column + 1)) {
            if (!columns.name(column).isEmpty()) {
                addNamed(column);
            } else if (column != label) {
                addUnnamed(column);
            }
        }
        int expected = hints.modelNames().columns().size();
        if (hints.hasModelColumns() && features.size() != expected) {
            throw columns.fault("the model has " + expected + " features, but this table has " + features.size()
                    + " and no header to match them by");
        }
        if (features.isEmpty()) {
            throw columns.fault(start.firstRow().quoted() + " has no column of features"
                    + (ignored.isEmpty()
                            ? "; if it has several columns, give ReadOptions.delimiter"
                            : " that is not ignored"));
        }
    }

    private void addNamed(int column) throws FormatException {
        columns.requireUsableName(column);
        if (column != label) {
            features.add(column);
            featureNames.add(columns.name(column));
        }
    }

    /** Under a header, a first column without a name is the row index that pandas and R write. */
    private void addUnnamed(int column) throws FormatException {
        if (start.body().stream().allMatch(row -> row.get(column).isEmpty())) {
            empty.add(column);
        } else if (!columns.hasHeader()) {
            features.add(column);
        } else if (column == 0) {
            LoggerFactory.getLogger(ColumnPlan.class)
                    .warn("{}: column 1 has no name, so it is taken as a row index and left out", source);
        } else {
            throw columns.fault(describe(column) + " has values but no name" + howToIgnore(column));
        }
    }
}
