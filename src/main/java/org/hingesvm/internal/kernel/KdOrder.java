package org.hingesvm.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;

/** Orders rows as the leaves of a k-d tree, so that each tile holds neighbours and has a small bounding box. */
public final class KdOrder {
    private static final int LEAF = 64;
    private static final int SAMPLE = 64;

    private final SparseRows data;
    private final int[] members;
    private final Cutoff cutoff;
    private final int[] order;

    private KdOrder(SparseRows data, int[] members, Cutoff cutoff) {
        this.data = data;
        this.members = members;
        this.cutoff = cutoff;
        order = Gather.all(members.length);
    }

    /** The indices of the members, which are rows of the data, in that order. */
    public static int[] of(SparseRows data, int[] members, Cutoff cutoff) {
        KdOrder tree = new KdOrder(data, members, cutoff);
        IntArrayList pending = IntArrayList.of(0, members.length);
        while (!pending.isEmpty()) {
            int to = pending.popInt();
            int from = pending.popInt();
            int middle = to - from > LEAF ? tree.split(from, to) : from;
            if (middle > from && middle < to) {
                pending.addElements(pending.size(), new int[] {from, middle, middle, to});
            }
        }
        return tree.order;
    }

    /** Halves the widest side of a sample's box. Unlike a median, that never cuts through an indicator's value. */
    private int split(int from, int to) {
        int[] sample = new int[SAMPLE];
        for (int index = 0; index < SAMPLE; index++) {
            sample[index] = members[order[from + (int) ((long) index * (to - from) / SAMPLE)]];
        }
        BoundingBox box = new BoundingBox(data, sample, 0, SAMPLE, cutoff.columns());
        int widest = 0;
        for (int column = 1; column < box.radius.length; column++) {
            widest = box.radius[column] > box.radius[widest] ? column : widest;
        }
        return partition(from, to, cutoff.columns().feature(widest), box.centre[widest]);
    }

    private int partition(int from, int to, int feature, double threshold) {
        int middle = from;
        for (int index = from; index < to; index++) {
            int member = order[index];
            if (data.row(members[member]).feature(feature) < threshold) {
                order[index] = order[middle];
                order[middle++] = member;
            }
        }
        return middle;
    }
}
