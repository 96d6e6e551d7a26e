package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;

/** Rows away from their partitions, each with its id. */
record Rows(int[] ids, SparseRows features, double[] labels, double[] weights) implements Serializable {
    static Rows of(Shard shard, int firstId, int[] chosen) {
        return new Rows(
                Arrays.stream(chosen).map(row -> firstId + row).toArray(),
                shard.features().select(chosen),
                Gather.doubles(shard.labels(), chosen),
                Gather.doubles(shard.weights(), chosen));
    }

    static Rows joined(List<Rows> parts) {
        return new Rows(
                parts.stream().flatMapToInt(part -> Arrays.stream(part.ids)).toArray(),
                stacked(parts.stream().map(Rows::features).toList()),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.labels))
                        .toArray(),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.weights))
                        .toArray());
    }

    static SparseRows stacked(List<SparseRows> parts) {
        int[] starts = new int[parts.stream().mapToInt(SparseRows::size).sum() + 1];
        int[] indices = new int
                [Math.toIntExact(parts.stream().mapToLong(SparseRows::nonZeros).sum())];
        double[] values = new double[indices.length];
        int first = 0;
        for (SparseRows part : parts) {
            int offset = starts[first];
            System.arraycopy(part.indices(), 0, indices, offset, part.nonZeros());
            System.arraycopy(part.values(), 0, values, offset, part.nonZeros());
            for (int row = 1; row <= part.size(); row++) {
                starts[first + row] = offset + part.starts()[row];
            }
            first += part.size();
        }
        return new SparseRows(starts, indices, values);
    }

    /** A row with arrays of its own, so that it does not keep a whole message in memory. */
    Row detached(int row) {
        return features.select(new int[] {row}).row(0);
    }
}
