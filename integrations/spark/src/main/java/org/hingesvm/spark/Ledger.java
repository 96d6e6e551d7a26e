package org.hingesvm.spark;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;

/** The variables that are not zero. It is the model so far, and all that it takes to rebuild a lost partition. */
final class Ledger {
    private final Map<Integer, Entry> byId = new TreeMap<>();

    record Entry(Member member, double value) {}

    void apply(Move move) {
        for (int place = 0; place < move.members().size(); place++) {
            Member member = move.members().get(place);
            if (move.values()[place] == 0) {
                byId.remove(member.id());
            } else {
                byId.put(member.id(), new Entry(member.detached(), move.values()[place]));
            }
        }
    }

    /** In order of id. */
    Collection<Entry> entries() {
        return byId.values();
    }

    /** The one move that leads here from zero. */
    Move fromZero() {
        double[] values = entries().stream().mapToDouble(Entry::value).toArray();
        return new Move(Member.Pack.of(entries().stream().map(Entry::member).toList()), values, values);
    }
}
