package org.hingesvm.internal.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hingesvm.internal.io.text.Tokens;

/** The names of a table's columns. A name that is not there as it is spelled may be there in another case. */
final class Header {
    static final int ABSENT = -1;
    static final int REPEATED = -2;

    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> anyCase = new HashMap<>();

    Header(Cells row) {
        for (int column = 0; column < row.width(); column++) {
            String cell = row.get(column);
            // NumPy writes its header as a comment.
            String name = Tokens.normalize(column == 0 && cell.startsWith("# ") ? cell.substring(2) : cell);
            names.add(name);
            exact.merge(name, column, (earlier, later) -> REPEATED);
            anyCase.merge(name.toLowerCase(Locale.ROOT), column, (earlier, later) -> REPEATED);
        }
    }

    String name(int column) {
        return names.get(column);
    }

    boolean has(String name) {
        return find(name) != ABSENT;
    }

    boolean hasExactly(String name) {
        return exact.containsKey(Tokens.normalize(name));
    }

    /** The column of this name, {@link #ABSENT} or {@link #REPEATED}. */
    int find(String name) {
        String wanted = Tokens.normalize(name);
        return exact.getOrDefault(wanted, anyCase.getOrDefault(wanted.toLowerCase(Locale.ROOT), ABSENT));
    }
}
