package org.hingesvm.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hingesvm.Row;

/** Puts named columns in the order that a model knows them in. */
public final class ColumnMatching {
    private ColumnMatching() {}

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
