package org.hingesvm.internal.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Weighted sums of kernel rows, which update the gradient. This is where training spends its time.
 *
 * <p>Each column adds up its terms in the order given, on whichever thread. Whether a sum goes through the cache follows
 * from the data, and not from the cache's size. So a sum depends on neither.
 */
public final class RowSums {
    /** Bounds the memory for the queries of a long sum, and the time between two looks at the halt. */
    private static final int TERMS_AT_ONCE = 2048;

    private static final int[] NO_ROWS = {};

    private final KernelMatrix matrix;
    private final Workers workers;
    private final double[] errors;

    /** Sums some terms over one tile. */
    @FunctionalInterface
    private interface TileTask {
        void sum(int tile, TileSums into);
    }

    RowSums(KernelMatrix matrix) {
        this.matrix = matrix;
        workers = matrix.resources.workers();
        errors = new double[matrix.evaluator.isSinglePrecision() ? matrix.size() : 0];
    }

    /** In single precision, for each column: a bound on the summed errors of all sums since the caller last zeroed it. */
    public double[] errors() {
        return errors;
    }

    /** The sum of some distinct kernel rows over the active columns. */
    public double[] overActive(int[] rows, double[] weights) {
        if (!matrix.isCaching()) {
            return sum(
                    matrix.activeColumns(),
                    errorRows(matrix.activeRows()),
                    matrix.data,
                    Gather.ints(matrix.members, rows),
                    weights);
        }
        double[] sums = CachedSum.of(matrix, rows, weights);
        if (errors.length > 0) {
            addWorstCaseErrors(rows, weights);
        }
        return sums;
    }

    /** One row, which adds to no gradient and so to no error. */
    double[] row(int row) {
        return sum(matrix.activeColumns(), NO_ROWS, matrix.data, new int[] {matrix.members[row]}, new double[] {1});
    }

    /** The rows whose errors a sum over these columns adds to. */
    private int[] errorRows(int[] columns) {
        return errors.length > 0 ? columns : NO_ROWS;
    }

    /** The sum of the kernel rows of any feature vectors over the active columns, in double precision. */
    public double[] overActive(SparseRows vectors, double[] weights) {
        return sum(matrix.activeColumns(), NO_ROWS, vectors, Gather.all(vectors.size()), weights);
    }

    /** The sum of some kernel rows over the given columns. */
    public double[] over(int[] columns, int[] rows, double[] weights) {
        return sum(
                matrix.columnsOf(columns), errorRows(columns), matrix.data, Gather.ints(matrix.members, rows), weights);
    }

    private double[] sum(KernelColumns columns, int[] errorRows, SparseRows source, int[] rows, double[] weights) {
        double[] sums = new double[columns.size()];
        for (int from = 0; from < rows.length; from += TERMS_AT_ONCE) {
            int to = Math.min(rows.length, from + TERMS_AT_ONCE);
            int[] some = Arrays.copyOfRange(rows, from, to);
            int @Nullable [][] near = matrix.nearQueries(columns, source, some);
            addTiles(
                    columns,
                    errorRows,
                    near,
                    task(columns, source, some, Arrays.copyOfRange(weights, from, to), near),
                    sums);
            for (int tile = 0; tile < columns.tileCount(); tile++) {
                matrix.count((long) columns.width(tile) * (near == null ? some.length : near[tile].length), 0);
            }
        }
        addToErrors(errorRows, negligibleError(weights), 0);
        return sums;
    }

    private TileTask task(
            KernelColumns columns, SparseRows source, int[] rows, double[] weights, int @Nullable [][] near) {
        Evaluator evaluator = matrix.evaluator;
        // Only the active columns are used again, so only their tiles are kept.
        IntFunction<Evaluator.Tile> tiles = columns == matrix.activeColumns() ? columns::tile : columns::transientTile;
        if (near == null) {
            Evaluator.Queries terms = evaluator.terms(source, rows, weights);
            return (tile, into) -> tiles.apply(tile).addSum(terms, weights, into);
        }
        return (tile, into) -> {
            double[] nearWeights = Gather.doubles(weights, near[tile]);
            tiles.apply(tile)
                    .addSum(evaluator.terms(source, Gather.ints(rows, near[tile]), nearWeights), nearWeights, into);
        };
    }

    private void addTiles(
            KernelColumns columns, int[] errorRows, int @Nullable [][] near, TileTask task, double[] sums) {
        workers.forEach(columns.tileCount(), (tile, worker) -> {
            if (near == null || near[tile].length > 0) {
                matrix.resources.halt().checkpoint();
                TileSums space = matrix.scratch(worker);
                space.clear();
                task.sum(tile, space);
                collect(space, columns.start(tile), columns.width(tile), errorRows, sums);
            }
        });
    }

    private void collect(TileSums space, int start, int width, int[] errorRows, double[] sums) {
        for (int index = 0; index < width; index++) {
            sums[start + index] += space.values()[index];
        }
        for (int index = 0; index < width && errorRows.length > 0; index++) {
            errors[errorRows[start + index]] += space.errors()[index];
        }
    }

    /** Cached values are added in double precision, and their errors are bounded as if each value were 1. */
    private void addWorstCaseErrors(int[] rows, double[] weights) {
        double ofTerms = negligibleError(weights);
        double totalWeight = 0;
        for (int term = 0; term < rows.length; term++) {
            ofTerms += Math.abs(weights[term]) * matrix.relativeError(rows[term]);
            totalWeight += Math.abs(weights[term]);
        }
        addToErrors(matrix.activeRows(), ofTerms, totalWeight);
    }

    /** Covers the values that were skipped or raised to the least float value, and products that underflowed. */
    private static double negligibleError(double[] weights) {
        double error = 0;
        for (double weight : weights) {
            error += Math.abs(weight) * TrainingKernel.FLOAT_NEGLIGIBLE + Float.MIN_NORMAL;
        }
        return error;
    }

    private void addToErrors(int[] errorRows, double common, double totalWeight) {
        for (int row : errorRows) {
            errors[row] += totalWeight == 0 ? common : common + totalWeight * matrix.relativeError(row);
        }
    }
}
