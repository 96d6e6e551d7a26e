package org.hingesvm.internal.io.table;

import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/** Finds a table's columns, counted from 0, by name or by number, and names them in messages. */
final class ColumnFinder {
    private final TableStart start;
    private final String source;
    private final @Nullable Header header;

    ColumnFinder(TableStart start, String source) {
        this.start = start;
        this.source = source;
        Cells headerRow = start.header();
        header = headerRow == null ? null : new Header(headerRow);
    }

    boolean hasHeader() {
        return header != null;
    }

    boolean has(String name) {
        return header != null && header.has(name);
    }

    boolean hasExactly(String name) {
        return header != null && header.hasExactly(name);
    }

    /** A column's name, or nothing if it has none. */
    String name(int column) {
        return header == null ? "" : header.name(column);
    }

    String describe(int column) {
        return "column " + (column + 1) + (name(column).isEmpty() ? "" : " (" + Tokens.quote(name(column)) + ")");
    }

    /** The column that a flag chose, which is −1 for the number 0. */
    int find(ColumnChoice choice, String flag) throws FormatException {
        String name = choice.name();
        if (name != null && (has(name) || choice.number() < 0)) {
            return find(name, flag);
        }
        if (choice.number() > start.width()) {
            throw fault(flag + " is " + choice.number() + ", but the table has " + start.width()
                    + " columns; if it has more, give ReadOptions.delimiter");
        }
        return choice.number() - 1;
    }

    int find(String name, String wantedBy) throws FormatException {
        int column = header == null ? Header.ABSENT : header.find(name);
        if (column == Header.REPEATED) {
            throw fault("several columns are named " + Tokens.quote(name) + ", which " + wantedBy + " needs");
        }
        if (column == Header.ABSENT) {
            throw absent("column " + Tokens.quote(name), wantedBy);
        }
        return column;
    }

    /** Refuses a header that lacks several of these names, with all of them. */
    void requireAll(List<String> names, String wantedBy) throws FormatException {
        List<String> lacking =
                names.stream().filter(name -> !has(name)).map(Tokens::quote).toList();
        if (lacking.size() > 1) {
            throw absent("columns " + String.join(", ", lacking), wantedBy);
        }
    }

    /** Refuses a column whose name could not find it again. */
    void requireUsableName(int column) throws FormatException {
        String name = name(column);
        if (Tokens.isUndecoded(name)) {
            throw fault("the name of " + describe(column) + " " + Tokens.UNDECODED);
        }
        if (header != null && header.find(name) != column) {
            throw fault(
                    "several columns are named " + Tokens.quote(name) + ", so prediction could not tell them apart");
        }
    }

    private FormatException absent(String names, String wantedBy) {
        Cells row = start.firstRow();
        if (row.texts().stream().anyMatch(Tokens::isUndecoded)) {
            return fault("the header " + Tokens.UNDECODED);
        }
        String where = header == null ? "the table has no header; it starts with " : "the header is ";
        return fault(wantedBy + " needs the " + names + ", but " + where + row.quoted());
    }

    /** A fault of the table's first row. */
    FormatException fault(String reason) {
        return new FormatException(source, start.firstRow().line(), reason);
    }
}
