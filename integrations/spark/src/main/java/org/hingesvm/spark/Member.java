package org.hingesvm.spark;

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
record Member(int id, int row, Row features) {
    /** The same member with its own copy of the features, so that it does not keep a whole message in memory. */
    Member detached() {
        return new Member(id, row, new SparseRowsBuilder().add(features).build().row(0));
    }

    /** Members in a few arrays, which is how they travel. */
    record Pack(int[] ids, int[] rows, SparseRows features) implements Serializable {
        static Pack of(Collection<Member> members) {
            SparseRowsBuilder features = new SparseRowsBuilder();
            members.forEach(member -> features.add(member.features));
            return new Pack(
                    members.stream().mapToInt(Member::id).toArray(),
                    members.stream().mapToInt(Member::row).toArray(),
                    features.build());
        }

        int size() {
            return ids.length;
        }

        Member get(int place) {
            return new Member(ids[place], rows[place], features.row(place));
        }
    }
}
