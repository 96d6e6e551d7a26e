package org.hingesvm.internal.distributed;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;

/** The variables that are not zero. It is the model so far, and all that it takes to rebuild a lost partition. */
final class SupportVectors {
    private final Map<Integer, Entry> byId = new TreeMap<>();

    record Entry(Variable member, double value) {}

    void apply(Update update) {
        for (int index = 0; index < update.members().size(); index++) {
            Variable member = update.members().get(index);
            if (update.values()[index] == 0) {
                byId.remove(member.id());
            } else {
                byId.put(member.id(), new Entry(member.detached(), update.values()[index]));
            }
        }
    }

    /** In order of id. */
    Collection<Entry> entries() {
        return byId.values();
    }

    /** The one update that leads here from zero. */
    Update fromZero() {
        double[] values = entries().stream().mapToDouble(Entry::value).toArray();
        return new Update(Variable.Pack.of(entries().stream().map(Entry::member).toList()), values, values);
    }
}
