package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.Collection;
import org.hingesvm.Row;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;

/**
 * A variable with its features, away from its partition.
 *
 * @param row the number of its row among all the data's rows
 */
record Variable(int id, int row, Row features) {
    /** The same member with its own copy of the features, so that it does not keep a whole message in memory. */
    Variable detached() {
        return new Variable(
                id, row, new SparseRowsBuilder().add(features).build().row(0));
    }

    /** Members in a few arrays, which is how they travel. */
    record Pack(int[] ids, int[] rows, SparseRows features) implements Serializable {
        static Pack of(Collection<Variable> members) {
            SparseRowsBuilder features = new SparseRowsBuilder();
            members.forEach(member -> features.add(member.features));
            return new Pack(
                    members.stream().mapToInt(Variable::id).toArray(),
                    members.stream().mapToInt(Variable::row).toArray(),
                    features.build());
        }

        int size() {
            return ids.length;
        }

        Variable get(int index) {
            return new Variable(ids[index], rows[index], features.row(index));
        }
    }
}
