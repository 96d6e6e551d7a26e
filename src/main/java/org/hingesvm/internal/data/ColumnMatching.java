package org.hingesvm.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.Row;
import org.jspecify.annotations.Nullable;

/** Puts named columns in the order that a model knows them in. */
public final class ColumnMatching {
    private ColumnMatching() {}

    /** The data's cells, if they must be encoded in the model's way and not as the data's own features are. */
    public static @Nullable Table tableFor(Names model, Examples data) {
        Encoding encoding = model.encoding();
        if (data.table() != null) {
            return encoding != null || !model.columns().isEmpty() ? data.table() : null;
        }
        return encoding != null && encoding.hasHeader() && !data.columnNames().isEmpty()
                ? Table.ofNumbers(data.columnNames(), data.rows())
                : null;
    }

    /** The encoder of a table for a model that has an encoding, or else names for its columns of numbers. */
    public static Encoder encoderFor(Names model, Table table, String source) {
        Encoding encoding = model.encoding();
        return new Encoder(encoding == null ? Encoding.ofNumbers(model.columns()) : encoding, table, source);
    }

    /** The data's rows with the wanted columns. If either side has no names, features match by number. */
    public static SparseRows rowsFor(List<String> wanted, Examples data) {
        List<String> present = data.columnNames();
        if (wanted.isEmpty() || present.isEmpty() || wanted.equals(present)) {
            return data.rows();
        }
        Map<String, Integer> featureByName = new HashMap<>();
        for (String name : present) {
            featureByName.put(name, featureByName.size() + 1);
        }
        int[] sources = new int[wanted.size()];
        for (int column = 0; column < sources.length; column++) {
            Integer source = featureByName.get(wanted.get(column));
            if (source == null) {
                throw new IllegalArgumentException(
                        data.origin().source() + " has no column '" + wanted.get(column) + "', which the model needs");
            }
            sources[column] = source;
        }
        SparseRowsBuilder matched = new SparseRowsBuilder();
        for (int row = 0; row < data.size(); row++) {
            Row features = data.row(row);
            for (int column = 0; column < sources.length; column++) {
                matched.addEntry(column + 1, features.feature(sources[column]));
            }
            matched.endRow();
        }
        return matched.build();
    }
}
