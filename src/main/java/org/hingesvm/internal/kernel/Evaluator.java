package org.hingesvm.internal.kernel;

import org.hingesvm.Kernel;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.simd.Backend;

/**
 * Computes blocks of a kernel matrix. Its rows are any feature vectors (the queries), and its columns are some of a fixed
 * set (the targets).
 *
 * <p>The targets are laid out in tiles, which put different rows in the lanes of a vector. A value does not depend on
 * the tile or the batch that it is computed in. Evaluators and tiles are immutable, and so are
 * queries but for {@link RowEvaluator#singleQueries}.
 */
public interface Evaluator {
    /** The queries that are best computed in one call. */
    int BATCH = 32;

    /** No tile has more targets. */
    int WIDEST_TILE = 2048;

    /** Rows in the form that their evaluator's tiles take. */
    interface Queries {}

    /** Up to {@link #tileWidth()} targets. */
    interface Tile {
        /** The number of targets, rounded up to whole panels. */
        int paddedWidth();

        /**
         * Writes one row of {@link #paddedWidth()} values for each query. The padding is unspecified, and so are any
         * rows that round the count up to a multiple of {@link Backend#DENSE_ROWS}.
         *
         * @param first a multiple of {@link Backend#DENSE_ROWS}
         */
        void fill(Queries queries, int first, int count, double[] out, int outAt, int outStride);

        /** Adds the weighted sum of all the queries' rows to the sums. Each column takes its terms in their order. */
        default void addSum(Queries queries, double[] weights, TileSums sums) {
            int width = paddedWidth();
            for (int first = 0; first < weights.length; first += BATCH) {
                int count = Math.min(BATCH, weights.length - first);
                fill(queries, first, count, sums.rows(), 0, width);
                for (int row = 0; row < count; row++) {
                    sums.add(weights[first + row], sums.rows(), row * width, width);
                }
            }
        }
    }

    /** Chooses how to compute a kernel from the shape and the size of the targets' values. */
    static RowEvaluator of(KernelSpec kernel, SparseRows targets, Backend backend) {
        if (kernel.type() == Kernel.Type.PRECOMPUTED || kernel.type() == Kernel.Type.CUSTOM) {
            return new PairwiseEvaluator(kernel, targets);
        }
        return PanelEvaluator.orPairwise(kernel, targets, backend);
    }

    /** As {@link #of}, for a caller whose queries are all targets too. That can be faster. */
    static Evaluator amongTargets(KernelSpec kernel, SparseRows targets, Backend backend) {
        Evaluator lattice = kernel.type() == Kernel.Type.GAUSSIAN
                ? LatticeEvaluator.ifSuited(kernel.gamma(), targets, backend)
                : null;
        return lattice == null ? of(kernel, targets, backend) : lattice;
    }

    /** The error for a kernel value that is not finite. */
    static IllegalArgumentException overflow() {
        return new IllegalArgumentException(
                "the kernel overflows or is not a number: lower the degree or gamma, or scale the features");
    }

    /** The most targets in a tile, a multiple of {@link Backend#PANEL}. */
    int tileWidth();

    /** Roughly the work for one value, in units of one vectorised multiply-add. */
    double costPerValue();

    /** Whether swapping a query and a target gives the same value to the last bit. A user's values need not. */
    boolean isSymmetric();

    /** By how much cancellation can magnify the rounding error of one value. */
    double errorGrowth();

    boolean isGaussian();

    /** Whether much of a row is in features that few other rows have, as with text. */
    default boolean hasManyRareFeatures() {
        return false;
    }

    default boolean isSinglePrecision() {
        return false;
    }

    /**
     * For single precision: a value is off by at most its size times the sum of its two rows' errors. In double precision
     * this is 0, and {@link #errorGrowth} describes the rounding.
     */
    default double relativeError(int target) {
        return 0;
    }

    /** A number for each target, such that a kernel value is at most about the product of two of them. */
    double magnitude(int target);

    /** A target's value with itself, up to rounding. */
    double diagonal(int target);

    /** The fewest queries that use the processor well. */
    int leastBatch();

    /** Some rows as queries. Their source must be the targets, unless this is a {@link RowEvaluator}. */
    Queries queries(SparseRows source, int[] chosen);

    /** The same for {@link Tile#addSum}, which must be given these weights. */
    default Queries terms(SparseRows source, int[] chosen, double[] weights) {
        return queries(source, chosen);
    }

    /** Lays out the targets {@code chosen[from]} up to {@code chosen[to]}. */
    Tile tile(int[] chosen, int from, int to);
}
