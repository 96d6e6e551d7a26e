package org.hingesvm.internal.io.table;

import java.util.Objects;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * A column as its user chose it. The name wins if the header has it.
 *
 * @param number from 1; 0 for no column; negative if there is only a name
 */
public record ColumnChoice(@Nullable String name, int number) {
    public static ColumnChoice of(String nameOrNumber) {
        return new ColumnChoice(Objects.requireNonNull(nameOrNumber), Tokens.count(nameOrNumber));
    }

    public static ColumnChoice of(int number) {
        return new ColumnChoice(null, number);
    }
}
