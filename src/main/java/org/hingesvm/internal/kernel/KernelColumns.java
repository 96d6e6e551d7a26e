package org.hingesvm.internal.kernel;

import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/** Columns of a kernel matrix: a list of an evaluator's targets, cut into tiles. Threads may ask for different tiles. */
public final class KernelColumns {
    private final Evaluator evaluator;
    private final int[] rows;
    private final int tileWidth;
    private final Evaluator.@Nullable Tile[] tiles;
    private @Nullable TileBoxes boxes;

    /** Cuts tiles of about equal width, so that each of the threads can have as many as the others. */
    public KernelColumns(Evaluator evaluator, int[] rows, int threads) {
        this(evaluator, rows, threads, evaluator.tileWidth());
    }

    /** The same with tiles of up to another width, for an evaluator in single precision, whose tiles can have any. */
    public KernelColumns(Evaluator evaluator, int[] rows, int threads, int widest) {
        this.evaluator = evaluator;
        this.rows = rows;
        int count = Backend.padded(Math.max(1, (rows.length + widest - 1) / widest), threads);
        tileWidth = Backend.padded(Math.max(1, (rows.length + count - 1) / count), Backend.FLOAT_PANEL);
        tiles = new Evaluator.Tile[(rows.length + tileWidth - 1) / tileWidth];
    }

    int[] rows() {
        return rows;
    }

    public int size() {
        return rows.length;
    }

    public int paddedSize() {
        return Backend.padded(rows.length, Backend.PANEL);
    }

    /** The width of every tile but the last. */
    public int tileWidth() {
        return tileWidth;
    }

    public int tileCount() {
        return tiles.length;
    }

    /** The index in the list of a tile's first target. */
    public int start(int tile) {
        return tile * tileWidth;
    }

    /** The number of targets in a tile. */
    public int width(int tile) {
        return Math.min(tileWidth, rows.length - start(tile));
    }

    /** A tile, laid out on first use and then kept. */
    public Evaluator.Tile tile(int tile) {
        Evaluator.Tile kept = tiles[tile];
        if (kept == null) {
            kept = transientTile(tile);
            tiles[tile] = kept;
        }
        return kept;
    }

    /** The tiles' bounding boxes, made on first use and then kept. */
    TileBoxes boxes(Cutoff cutoff, SparseRows targets, Workers workers) {
        if (boxes == null) {
            boxes = new TileBoxes(cutoff, targets, this, workers);
        }
        return boxes;
    }

    /** A tile that is laid out for one use. */
    Evaluator.Tile transientTile(int tile) {
        return evaluator.tile(rows, start(tile), start(tile) + width(tile));
    }
}
