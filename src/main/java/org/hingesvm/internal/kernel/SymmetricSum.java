package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;

/**
 * A gradient from scratch, in which the value of two support vectors is computed once and serves both.
 *
 * <p>The support vectors are cut into blocks, and each block meets the tiles of those before it. Neither the cut nor the
 * order of the sums depends on the threads.
 */
public final class SymmetricSum {
    /** A block's values with itself are all computed, so blocks are short. */
    private static final int BLOCK = 256;

    /** With fewer blocks, too little lies off the diagonal. */
    private static final int LEAST_BLOCKS = 2;

    private final KernelMatrix matrix;
    private final int[] support;
    private final int[] targets;
    private final double[] weights;
    private final int width;
    private final Evaluator.Tile[] tiles;
    private final TileSums[] scratch;
    private final double[] sums;

    private SymmetricSum(KernelMatrix matrix, int[] support, double[] weights) {
        this.matrix = matrix;
        this.support = support;
        this.weights = weights;
        targets = Gather.ints(matrix.members, support);
        width = matrix.evaluator.tileWidth();
        tiles = new Evaluator.Tile[support.length / width];
        scratch = new TileSums[matrix.resources.workers().count()];
        Arrays.setAll(scratch, worker -> new TileSums(matrix.resources.backend(), width));
        sums = new double[support.length];
    }

    /** Single precision needs its error bounds, and a cache or skipped tiles save more than symmetry does. */
    public static boolean suits(KernelMatrix matrix, int supportVectors) {
        return matrix.evaluator.isSymmetric()
                && !matrix.evaluator.isSinglePrecision()
                && !matrix.isCaching()
                && !matrix.skipsTiles()
                && matrix.activeRows().length == matrix.size()
                && supportVectors >= LEAST_BLOCKS * Math.max(BLOCK, matrix.evaluator.tileWidth());
    }

    /** The matrix times the coefficients, of which there is one for each row. */
    public static double[] times(KernelMatrix matrix, double[] coefficients) {
        int[] support = Gather.nonZeroIndices(coefficients);
        double[] weights = Gather.doubles(coefficients, support);
        int[] others = new int[coefficients.length - support.length];
        for (int row = 0, count = 0; count < others.length; row++) {
            others[count] = row;
            count += coefficients[row] == 0 ? 1 : 0;
        }
        double[] products = new double[coefficients.length];
        scatter(new SymmetricSum(matrix, support, weights).run(), support, products);
        scatter(matrix.rowSums().over(others, support, weights), others, products);
        return products;
    }

    private static void scatter(double[] values, int[] rows, double[] into) {
        for (int index = 0; index < rows.length; index++) {
            into[rows[index]] = values[index];
        }
    }

    private double[] run() {
        int length = width * Math.max(1, BLOCK / width);
        for (int from = 0; from < support.length; from += length) {
            addBlock(from, Math.min(support.length, from + length));
        }
        return sums;
    }

    private void addBlock(int from, int to) {
        int[] block = Arrays.copyOfRange(support, from, to);
        double[] blockWeights = Arrays.copyOfRange(weights, from, to);
        System.arraycopy(matrix.rowSums().over(block, block, blockWeights), 0, sums, from, block.length);

        Evaluator.Queries queries = matrix.evaluator.queries(matrix.data, Arrays.copyOfRange(targets, from, to));
        double[][] ofTiles = new double[from / width][];
        Workers workers = matrix.resources.workers();
        workers.forEach(ofTiles.length, (tile, worker) -> {
            matrix.resources.halt().checkpoint();
            ofTiles[tile] = meet(queries, blockWeights, tile, scratch[worker]);
        });
        for (double[] ofTile : ofTiles) {
            for (int index = 0; index < block.length; index++) {
                sums[from + index] += ofTile[index];
            }
        }
        matrix.count((long) from * block.length, 0);
    }

    /** Adds a block's terms to the sums of a tile, and returns that tile's terms for the sums of the block. */
    private double[] meet(Evaluator.Queries queries, double[] blockWeights, int tile, TileSums space) {
        int start = tile * width;
        if (tiles[tile] == null) {
            tiles[tile] = matrix.evaluator.tile(targets, start, start + width);
        }
        space.clear();
        double[] ofBlock = new double[blockWeights.length];
        double[] lanes = new double[Backend.STEP];
        for (int first = 0; first < ofBlock.length; first += Evaluator.BATCH) {
            int count = Math.min(Evaluator.BATCH, ofBlock.length - first);
            tiles[tile].fill(queries, first, count, space.rows(), 0, width);
            for (int row = 0; row < count; row++) {
                space.add(blockWeights[first + row], space.rows(), row * width, width);
                ofBlock[first + row] = space.backend().dot(space.rows(), row * width, weights, start, width, lanes);
            }
        }
        for (int index = 0; index < width; index++) {
            sums[start + index] += space.values()[index];
        }
        return ofBlock;
    }
}
