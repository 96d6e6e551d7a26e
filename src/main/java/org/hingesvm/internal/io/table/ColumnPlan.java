package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Which of a table's columns, counted from 0, holds the label, and which the features 1, 2, 3 and so on. */
final class ColumnPlan {
    static final int NO_LABEL = -1;

    private final TableStart start;
    private final TableHints hints;
    private final String source;
    private final @Nullable Header header;
    private final int label;
    private final IntArrayList features = new IntArrayList();
    private final IntArrayList empty = new IntArrayList();
    private final List<String> featureNames = new ArrayList<>();

    ColumnPlan(TableStart start, TableHints hints, String source) throws FormatException {
        this.start = start;
        this.hints = hints;
        this.source = source;
        Cells headerRow = start.header();
        header = headerRow == null ? null : new Header(headerRow);
        label = findLabel();
        if (header != null && hints.matchesByName()) {
            matchFeatures(header);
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
        boolean named =
                header != null && label != NO_LABEL && !header.name(label).isEmpty();
        return new Names(labels, featureNames, header != null && named ? header.name(label) : null);
    }

    /** A column as messages name it. */
    String describe(int column) {
        boolean named = header != null && !header.name(column).isEmpty();
        return "column " + (column + 1)
                + (header != null && named ? " (" + Tokens.quote(header.name(column)) + ")" : "");
    }

    private int findLabel() throws FormatException {
        String name = hints.labelName();
        if (name != null && header != null && header.has(name)) {
            return find(header, name, "--label-column");
        }
        if (hints.hasLabelColumn()) {
            return labelByNumber(name);
        }
        if (header == null || !hints.matchesByName()) {
            throw fault(
                    start.firstRow().quoted()
                            + " has no index:value pairs; to read it as a table, give --label-column with the name or number of the labels' column, or 0 for none");
        }
        String known = hints.modelNames().labelColumn();
        return known != null && header.has(known) ? find(header, known, "the model") : NO_LABEL;
    }

    private int labelByNumber(@Nullable String name) throws FormatException {
        int number = name == null ? hints.labelNumber() : Tokens.count(name);
        if (name != null && number < 0) {
            throw absent(name, "--label-column");
        }
        if (number > start.width()) {
            throw fault("--label-column is " + number + ", but the table has " + start.width()
                    + " columns; if it has more, give --delimiter");
        }
        return number - 1;
    }

    private void matchFeatures(Header names) throws FormatException {
        boolean[] taken = new boolean[start.width()];
        for (String name : hints.modelNames().columns()) {
            int column = find(names, name, "the model");
            if (column == label || taken[column]) {
                throw fault(describe(column) + " is needed twice, once as the model's feature " + Tokens.quote(name));
            }
            taken[column] = true;
            features.add(column);
            featureNames.add(name);
        }
    }

    private void takeOtherColumns() throws FormatException {
        for (int column = 0; column < start.width(); column++) {
            if (header != null && !header.name(column).isEmpty()) {
                addNamed(header, column);
            } else if (column != label) {
                addUnnamed(column);
            }
        }
        int expected = hints.modelNames().columns().size();
        if (hints.matchesByName() && features.size() != expected) {
            throw fault("the model has " + expected + " features, but this table has " + features.size()
                    + " and no header to match them by");
        }
        if (features.isEmpty()) {
            throw fault(start.firstRow().quoted()
                    + " has no column of features; if it has several columns, give --delimiter");
        }
    }

    private void addNamed(Header names, int column) throws FormatException {
        String name = names.name(column);
        if (Tokens.isUndecoded(name)) {
            throw fault("the name of " + describe(column) + " " + Tokens.UNDECODED);
        }
        if (names.find(name) != column) {
            throw fault(
                    "several columns are named " + Tokens.quote(name) + ", so prediction could not tell them apart");
        }
        if (column != label) {
            features.add(column);
            featureNames.add(name);
        }
    }

    /** Under a header, a first column without a name is the row index that pandas and R write. */
    private void addUnnamed(int column) throws FormatException {
        if (start.body().stream().allMatch(row -> row.get(column).isEmpty())) {
            empty.add(column);
        } else if (header == null) {
            features.add(column);
        } else if (column == 0) {
            LoggerFactory.getLogger(ColumnPlan.class)
                    .warn("{}: column 1 has no name, so it is taken as a row index and left out", source);
        } else {
            throw fault(describe(column) + " has values but no name");
        }
    }

    private int find(Header names, String name, String wantedBy) throws FormatException {
        int column = names.find(name);
        if (column == Header.REPEATED) {
            throw fault("several columns are named " + Tokens.quote(name) + ", which " + wantedBy + " needs");
        }
        if (column == Header.ABSENT) {
            throw absent(name, wantedBy);
        }
        return column;
    }

    private FormatException absent(String name, String wantedBy) {
        Cells row = start.firstRow();
        if (row.texts().stream().anyMatch(Tokens::isUndecoded)) {
            return fault("the header " + Tokens.UNDECODED);
        }
        String where = header == null ? "the table has no header; it starts with " : "it is not in the header ";
        return fault(wantedBy + " needs the column " + Tokens.quote(name) + ", but " + where + row.quoted());
    }

    private FormatException fault(String reason) {
        return new FormatException(source, start.firstRow().line(), reason);
    }
}
