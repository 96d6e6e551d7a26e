package org.hingesvm.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * The kernel matrix of one problem, restricted to its active set. It is never formed: {@link RowSums}, {@link LazyRows}
 * and {@link Submatrix} compute parts of it, and share its columns, its cache and its counts.
 */
public final class KernelMatrix {
    /** Solvers multiply kernel values together, so these must stay far below the largest double. */
    private static final double LARGEST_MAGNITUDE = 1e50;

    final Evaluator evaluator;
    final SparseRows data;
    final int[] members;
    final Resources resources;
    final RowCache cache;

    /** The classes whose rows the members are, in turn, if other problems share them. Otherwise empty. */
    final List<ClassColumns> classes = new ArrayList<>();

    private final @Nullable Cutoff cutoff;
    private final @Nullable TileSums[] scratch;
    private final RowSums rowSums;
    private final Submatrix submatrix = new Submatrix();
    private final Submatrix uncachedPart = new Submatrix();
    private int[] activeRows;
    private KernelColumns activeColumns;
    private int longestCachedRow;
    private long valuesComputed;
    private long cacheHits;

    /**
     * Makes a matrix with every row active, and with caching off.
     *
     * @param data the evaluator's targets
     * @param members the problem's rows, as rows of the data
     */
    public KernelMatrix(Evaluator evaluator, SparseRows data, int[] members, Resources resources) {
        this(evaluator, data, members, null, new SpareRows(), resources);
    }

    /** The same, for a matrix whose sums skip the values beyond a cutoff. */
    KernelMatrix(
            Evaluator evaluator,
            SparseRows data,
            int[] members,
            @Nullable Cutoff cutoff,
            SpareRows spare,
            Resources resources) {
        this.cutoff = cutoff;
        this.evaluator = evaluator;
        this.data = data;
        this.members = members;
        this.resources = resources;
        cache = new RowCache(members.length, evaluator.isSinglePrecision(), resources.cacheBytes(), spare);
        activeRows = Gather.all(members.length);
        activeColumns = columnsOf(activeRows);
        scratch = new TileSums[resources.workers().count()];
        rowSums = new RowSums(this);
    }

    /** One worker's space. */
    TileSums scratch(int worker) {
        TileSums space = scratch[worker];
        if (space == null) {
            space = new TileSums(resources.backend(), evaluator.tileWidth());
            scratch[worker] = space;
        }
        return space;
    }

    /** What is skipped depends on the tiles, so their cut must then not depend on the threads. */
    KernelColumns columnsOf(int[] rows) {
        int threads = cutoff == null ? resources.workers().count() : 1;
        return new KernelColumns(evaluator, Gather.ints(members, rows), threads);
    }

    /** For each tile, the queries that it cannot skip. Null if nothing is skipped. */
    int @Nullable [][] nearQueries(KernelColumns columns, SparseRows source, int[] rows) {
        return cutoff == null
                ? null
                : columns.boxes(cutoff, data, resources.workers())
                        .nearQueries(source.rows(rows, 0, rows.length), resources.workers());
    }

    double relativeError(int row) {
        return evaluator.relativeError(members[row]);
    }

    public boolean isGaussian() {
        return evaluator.isGaussian();
    }

    public boolean hasManyRareFeatures() {
        return evaluator.hasManyRareFeatures();
    }

    public boolean skipsTiles() {
        return cutoff != null;
    }

    /** One kernel row over the active columns. Skipped values are 0. */
    public double[] row(int row) {
        return rowSums.row(row);
    }

    public int size() {
        return members.length;
    }

    public double costPerValue() {
        return evaluator.costPerValue();
    }

    public double errorGrowth() {
        return evaluator.errorGrowth();
    }

    /** Each row's {@link Evaluator#magnitude}. It refuses a kernel that overflows. */
    public double[] magnitudes() {
        double[] magnitudes = new double[members.length];
        for (int row = 0; row < members.length; row++) {
            magnitudes[row] = evaluator.magnitude(members[row]);
            if (!(magnitudes[row] < LARGEST_MAGNITUDE)) {
                throw Evaluator.overflow();
            }
        }
        return magnitudes;
    }

    public long valuesComputed() {
        return valuesComputed;
    }

    /** The values that were read from the cache. */
    public long cacheHits() {
        return cacheHits;
    }

    void count(long computed, long cached) {
        valuesComputed += computed;
        cacheHits += cached;
    }

    /** The active set, in ascending order. */
    public int[] activeRows() {
        return activeRows;
    }

    KernelColumns activeColumns() {
        return activeColumns;
    }

    /** Keeps only the rows at the given ascending indices of {@link #activeRows()}. */
    public void shrink(int[] indices) {
        activeRows = Gather.ints(activeRows, indices);
        activeColumns = columnsOf(activeRows);
        cache.shrink(activeRows, indices, resources.workers());
    }

    /** Makes every row active. */
    public void unshrink() {
        if (activeRows.length < members.length) {
            activeRows = Gather.all(members.length);
            activeColumns = columnsOf(activeRows);
            cache.clear();
        }
    }

    /** Lets sums and submatrices use the cache while the active set is no larger than this. */
    public void cacheRowsUpTo(int length) {
        longestCachedRow = length;
    }

    /** Leaves the cache's memory to the next matrix of the same kernel. */
    public void releaseCache() {
        cache.release();
    }

    boolean isCaching() {
        return activeRows.length <= longestCachedRow;
    }

    public RowSums rowSums() {
        return rowSums;
    }

    /** The values among some active rows, valid until the next call. */
    public Submatrix submatrix(int[] rows) {
        return isCaching() && evaluator.isSymmetric()
                ? submatrix.assemble(this, rows, uncachedPart)
                : submatrix.compute(this, rows);
    }
}
