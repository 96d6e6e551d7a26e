package org.hingesvm.internal.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.text.Tokens;

/** The first bad cell of each column, so that one run names all the troublesome columns of a table. */
final class Faults {
    /** Further columns are only listed, since a row of units can spoil thousands. */
    private static final int MOST_IN_FULL = 30;

    private final String source;
    private final IntFunction<String> columnNames;
    private final Map<Integer, Fault> byColumn = new HashMap<>();

    private static final class Fault {
        final int column;
        final long line;
        final String cell;
        final String reason;
        int others;

        Fault(int column, long line, String cell, String reason) {
            this.column = column;
            this.line = line;
            this.cell = cell;
            this.reason = reason;
        }
    }

    Faults(String source, IntFunction<String> columnNames) {
        this.source = source;
        this.columnNames = columnNames;
    }

    /** The reason ends a sentence about the cell, and gives the cure. */
    void add(int column, long line, String cell, Supplier<String> reason) {
        Fault first = byColumn.get(column);
        if (first == null) {
            byColumn.put(column, new Fault(column, line, cell, reason.get()));
        } else {
            first.others++;
        }
    }

    /** Forgets the faults of a column that is left out after all. */
    void clear(int column) {
        byColumn.remove(column);
    }

    /** Throws one exception with a line for each column, in the order of the file. */
    void throwIfAny() throws FormatException {
        if (byColumn.isEmpty()) {
            return;
        }
        List<Fault> faults = new ArrayList<>(byColumn.values());
        faults.sort(Comparator.<Fault>comparingLong(fault -> fault.line).thenComparingInt(fault -> fault.column));
        StringBuilder text = new StringBuilder(describe(faults.get(0)));
        for (int index = 1; index < faults.size(); index++) {
            Fault fault = faults.get(index);
            if (index < MOST_IN_FULL) {
                text.append('\n')
                        .append(source)
                        .append(':')
                        .append(fault.line)
                        .append(": ")
                        .append(describe(fault));
            } else {
                text.append(index == MOST_IN_FULL ? "\nThere are bad cells in these columns too: " : ", ")
                        .append(fault.column + 1);
            }
        }
        throw new FormatException(source, faults.get(0).line, text.toString());
    }

    private String describe(Fault fault) {
        return Tokens.quote(fault.cell) + " in " + columnNames.apply(fault.column) + " " + fault.reason
                + (fault.others == 0 ? "" : " (" + (fault.others + 1) + " bad cells in this column)");
    }
}
