package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Workers;

/** Bounding boxes of tiles, and of runs of tiles, which prove most queries too far from a tile to matter. Immutable. */
public final class TileBoxes {
    private static final int TILES_IN_RUN = 8;

    private final Cutoff cutoff;
    private final double reach;
    private final BoundingBox[] ofRun;
    private final BoundingBox[] ofTile;

    /** The columns should be in {@link KdOrder}. */
    public TileBoxes(Cutoff cutoff, SparseRows targets, KernelColumns columns, Workers workers) {
        this.cutoff = cutoff;
        reach = cutoff.squaredDistance();
        ofTile = new BoundingBox[columns.tileCount()];
        ofRun = new BoundingBox[(ofTile.length + TILES_IN_RUN - 1) / TILES_IN_RUN];
        workers.forEach(ofRun.length, (run, worker) -> {
            int first = run * TILES_IN_RUN;
            int end = Math.min(ofTile.length, first + TILES_IN_RUN);
            ofRun[run] = box(targets, columns, first, end);
            for (int tile = first; tile < end; tile++) {
                ofTile[tile] = box(targets, columns, tile, tile + 1);
            }
        });
    }

    private BoundingBox box(SparseRows targets, KernelColumns columns, int firstTile, int endTile) {
        int to = Math.min(columns.size(), columns.start(endTile));
        return new BoundingBox(targets, columns.rows(), columns.start(firstTile), to, cutoff.columns());
    }

    /** For each tile, the indices of the queries that may be within the cutoff of one of its rows. */
    public int[][] nearQueries(Row[] queries, Workers workers) {
        BoundingBox.Point[] points = new BoundingBox.Point[queries.length];
        Arrays.setAll(points, query -> BoundingBox.Point.of(queries[query], cutoff.columns()));
        int[] all = Gather.all(queries.length);
        int[][] near = new int[ofTile.length][];
        workers.forEach(ofRun.length, (run, worker) -> {
            int[] nearRun = ofRun[run].within(reach, points, all);
            for (int tile = run * TILES_IN_RUN; tile < Math.min(ofTile.length, (run + 1) * TILES_IN_RUN); tile++) {
                near[tile] = nearRun.length == 0 ? nearRun : ofTile[tile].within(reach, points, nearRun);
            }
        });
        return near;
    }

    public Probe probe() {
        return new Probe();
    }

    /** One thread's way to get the answers of {@link #nearQueries} for one query after another. */
    public final class Probe {
        private final BoundingBox.Point point =
                new BoundingBox.Point(cutoff.columns().count(), cutoff.columns());
        private final boolean[] nearRun = new boolean[ofRun.length];

        private Probe() {}

        public void moveTo(Row query) {
            point.moveTo(query, cutoff.columns());
            for (int run = 0; run < nearRun.length; run++) {
                nearRun[run] = !ofRun[run].isBeyond(reach, point);
            }
        }

        public boolean isNear(int tile) {
            return nearRun[tile / TILES_IN_RUN] && !ofTile[tile].isBeyond(reach, point);
        }
    }
}
