package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.text.Tokens;
import org.slf4j.LoggerFactory;

/** Which of a table's columns, counted from 0, holds the label, and which the features 1, 2, 3 and so on. */
final class ColumnPlan {
    static final int NO_LABEL = -1;

    private static final String IGNORE = "ReadOptions.ignoreColumn";

    private final TableStart start;
    private final TableHints hints;
    private final String source;
    private final ColumnFinder columns;
    private final int label;
    private final BitSet ignored = new BitSet();
    private final IntArrayList features = new IntArrayList();
    private final IntArrayList empty = new IntArrayList();
    private final List<String> featureNames = new ArrayList<>();

    ColumnPlan(TableStart start, TableHints hints, String source) throws FormatException {
        this.start = start;
        this.hints = hints;
        this.source = source;
        columns = new ColumnFinder(start, source);
        label = findLabel();
        for (ColumnChoice choice : hints.ignored()) {
            ignore(columns.find(choice, IGNORE));
        }
        if (followsModel()) {
            matchFeatures();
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

    /** The end of a message about a bad cell: how to leave its column out, if that looks like ids or notes. */
    String wayOut(int column) {
        return column == label || followsModel() || start.holdsNumbers(column) ? "" : howToIgnore(column);
    }

    private String howToIgnore(int column) {
        String name = columns.name(column);
        return "; " + IGNORE + " " + (name.isEmpty() ? String.valueOf(column + 1) : Tokens.quote(name))
                + " leaves the column out";
    }

    private boolean followsModel() {
        return columns.hasHeader() && hints.matchesByName();
    }

    private int findLabel() throws FormatException {
        ColumnChoice choice = hints.label();
        if (choice != null) {
            return columns.find(choice, "ReadOptions.labelColumn");
        }
        if (!followsModel()) {
            throw columns.fault(
                    start.firstRow().quoted()
                            + " has no index:value pairs; to read it as a table, give ReadOptions.labelColumn with the name or number of the labels' column, or 0 for none");
        }
        String known = hints.modelNames().labelColumn();
        return known != null && columns.has(known) ? columns.find(known, "the model") : NO_LABEL;
    }

    private void ignore(int column) throws FormatException {
        if (column < 0) {
            throw columns.fault(IGNORE + " is 0, but columns are counted from 1");
        }
        if (column == label) {
            throw columns.fault(describe(column) + " holds the labels, so it cannot be ignored");
        }
        ignored.set(column);
    }

    private void matchFeatures() throws FormatException {
        boolean[] taken = new boolean[start.width()];
        for (String name : hints.modelNames().columns()) {
            int column = columns.find(name, "the model");
            if (ignored.get(column)) {
                throw columns.fault(describe(column) + " is a feature of the model, so it cannot be ignored");
            }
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
        if (hints.matchesByName() && features.size() != expected) {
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
