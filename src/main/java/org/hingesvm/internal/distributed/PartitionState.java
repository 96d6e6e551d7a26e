package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.Objects;
import java.util.TreeMap;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.DualState;

/**
 * One partition's variables and gradients after some round. It never changes, so a task can be run again.
 *
 * @param parts by the number of their problem
 */
record PartitionState(TreeMap<Integer, Part> parts) implements Serializable {
    /** The shard's rows that take part in one problem, and their variables. */
    record Part(int[] members, DualState state) implements Serializable {}

    /** The state that an update from scratch leads to. */
    static PartitionState of(Update update, Layout layout, Partitions.Partition partition) {
        return new PartitionState(new TreeMap<>()).after(update, layout, partition);
    }

    /** The next state, which has only the problems that the update names. */
    PartitionState after(Update update, Layout layout, Partitions.Partition partition) {
        TreeMap<Integer, Part> next = new TreeMap<>();
        int firstId = layout.firstId(partition);
        try (PartitionKernel kernel = new PartitionKernel(layout, partition, update.vectors())) {
            for (Update.Change change : update.changes()) {
                Part part;
                if (change.fromScratch()) {
                    int[] members = change.problem().members(partition);
                    part = new Part(
                            members, kernel.newState(change.part(partition.shard(), firstId, members), members));
                } else {
                    Part last = Objects.requireNonNull(parts.get(change.number()));
                    part = new Part(last.members, new DualState(last.state));
                    change.assign(firstId, part.members, part.state::assign);
                }
                part.state.addToProducts(Gather.all(part.members.length), kernel.expansion(change, part.members));
                next.put(change.number(), part);
            }
        }
        return new PartitionState(next);
    }
}
