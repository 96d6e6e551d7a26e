package org.hingesvm.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Halt;
import org.jspecify.annotations.Nullable;

/**
 * The kernel matrix of one problem, which is never formed. Its rows are computed when they are asked for, in blocks,
 * and only over the rows <em>in play</em>: those that shrinking has not set aside.
 */
public final class KernelMatrix {
    /** A value that costs more than this is worth caching. A cheap one is as quick to compute as to fetch. */
    private static final double COSTLY = 64;

    /** Rows this short are worth caching even if they are cheap, because they stay in the processor's own caches. */
    private static final int SHORT_ROW = 4096;

    /** Solvers multiply kernel values together, so these must stay far below the largest double. */
    private static final double LARGEST_MAGNITUDE = 1e50;

    /** Bounds the memory for the queries of a long sum. */
    private static final int TERMS_AT_ONCE = 4096;

    private final Evaluator evaluator;
    private final SparseRows data;
    private final int[] members;
    private final Resources resources;
    private final RowCache cache;
    private final RowSum.@Nullable Scratch[] scratch;
    private final BlockMatrix block = new BlockMatrix();
    private final BlockMatrix uncachedPart = new BlockMatrix();
    private final KernelWork work = new KernelWork();
    private int[] inPlay;
    private KernelColumns targets;
    private boolean repeatsExpected = true;

    /**
     * Makes a matrix with every row in play.
     *
     * @param data the evaluator's targets
     * @param members the problem's rows, as rows of the data
     */
    public KernelMatrix(Evaluator evaluator, SparseRows data, int[] members, Resources resources) {
        this.evaluator = evaluator;
        this.data = data;
        this.members = members;
        this.resources = resources;
        cache = new RowCache(members.length, resources.cacheBytes());
        scratch = new RowSum.Scratch[resources.workers().count()];
        inPlay = Gather.all(members.length);
        targets = targetsOf(inPlay);
    }

    private KernelColumns targetsOf(int[] rows) {
        return new KernelColumns(
                evaluator, Gather.ints(members, rows), resources.workers().count());
    }

    public int size() {
        return members.length;
    }

    public boolean isCostly() {
        return evaluator.costPerValue() > COSTLY;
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
        return work.computed();
    }

    /** The values that were read from the cache. */
    public long cacheHits() {
        return work.fromCache();
    }

    long cachedBytes() {
        return cache.bytes();
    }

    /** The rows in play, in rising order. */
    public int[] inPlay() {
        return inPlay;
    }

    /** Keeps in play only the rows at the given rising places of {@link #inPlay()}. */
    public void narrow(int[] places) {
        inPlay = Gather.ints(inPlay, places);
        targets = targetsOf(inPlay);
        cache.narrow(inPlay, places, resources.workers());
    }

    /** Whether the rows in play are so few that one step over them all costs less than choosing among them. */
    public boolean hasShortRows() {
        return inPlay.length <= SHORT_ROW;
    }

    /** Says whether the same rows will be asked for again and again. If not, only costly ones are cached. */
    public void expectRepeats(boolean expected) {
        repeatsExpected = expected;
    }

    /** Puts every row in play. */
    public void widen() {
        if (inPlay.length < members.length) {
            inPlay = Gather.all(members.length);
            targets = targetsOf(inPlay);
            cache.clear();
        }
    }

    /** The values among all the rows in play, for a solver that takes a line at a time. */
    public LazyLines lines() {
        return new LazyLines(evaluator, data, inPlay, targets, cache, resources, work);
    }

    /** The values among some rows in play, valid until the next call. */
    public BlockMatrix among(int[] rows) {
        if (!isWorthCaching() || !evaluator.isSymmetric()) {
            return computeAmong(rows, block);
        }
        double[] @Nullable [] cached = new double[rows.length][];
        int[] places = new int[rows.length];
        IntArrayList missingLines = new IntArrayList();
        for (int line = 0; line < rows.length; line++) {
            cached[line] = cache.find(rows[line]);
            places[line] = Arrays.binarySearch(inPlay, rows[line]);
            if (cached[line] == null) {
                missingLines.add(line);
            }
        }
        int[] missing = missingLines.toIntArray();
        block.assemble(
                cached, places, missing, computeAmong(Gather.ints(rows, missing), uncachedPart), resources.workers());
        work.add(0, (long) rows.length * rows.length - (long) missing.length * missing.length);
        return block;
    }

    private BlockMatrix computeAmong(int[] rows, BlockMatrix into) {
        into.compute(evaluator, data, Gather.ints(members, rows), resources);
        work.add((long) rows.length * rows.length, 0);
        return into;
    }

    private boolean isWorthCaching() {
        return isCostly() || (hasShortRows() && repeatsExpected);
    }

    /** The weighted sum of some distinct kernel rows, with one entry for each row in play. */
    public double[] sumOverRowsInPlay(int[] rows, double[] weights) {
        double[] sums = new double[inPlay.length];
        for (int from = 0; from < rows.length; from += TERMS_AT_ONCE) {
            int to = Math.min(rows.length, from + TERMS_AT_ONCE);
            RowSum sum = throughCache(Arrays.copyOfRange(rows, from, to), Arrays.copyOfRange(weights, from, to));
            try {
                add(sum, targets, true, sums);
            } catch (Halt.Abandoned halfFilled) {
                cache.clear();
                throw halfFilled;
            }
        }
        return sums;
    }

    /** The weighted sum of some kernel rows, with one entry for each of the given columns. It bypasses the cache. */
    public double[] sumOver(int[] columns, int[] rows, double[] weights) {
        Row[] terms = data.rows(Gather.ints(members, rows), 0, rows.length);
        return sumOver(targetsOf(columns), false, terms, weights);
    }

    /** The weighted sum of the kernel rows of any feature vectors, with one entry for each row in play. */
    public double[] sumOverRowsInPlay(Row[] terms, double[] weights) {
        return sumOver(targets, true, terms, weights);
    }

    private double[] sumOver(KernelColumns columns, boolean keepTiles, Row[] terms, double[] weights) {
        double[] sums = new double[columns.size()];
        for (int from = 0; from < terms.length; from += TERMS_AT_ONCE) {
            int to = Math.min(terms.length, from + TERMS_AT_ONCE);
            Evaluator.Queries queries = evaluator.queries(Arrays.copyOfRange(terms, from, to));
            add(RowSum.uncached(queries, Arrays.copyOfRange(weights, from, to)), columns, keepTiles, sums);
        }
        return sums;
    }

    private RowSum throughCache(int[] rows, double[] weights) {
        cache.startRound();
        double[] @Nullable [] cached = new double[rows.length][];
        for (int term = 0; term < rows.length; term++) {
            cached[term] = cache.find(rows[term]);
        }
        double[] @Nullable [] stores = new double[rows.length][];
        int[] missing = new int[rows.length];
        int missingCount = 0;
        for (int term = 0; term < rows.length; term++) {
            if (cached[term] == null) {
                missing[missingCount++] = members[rows[term]];
                if (isWorthCaching()) {
                    stores[term] = cache.admit(rows[term], targets.paddedSize());
                }
            }
        }
        return new RowSum(
                weights, cached, evaluator.queries(data.rows(missing, 0, missingCount)), missingCount, stores);
    }

    private void add(RowSum sum, KernelColumns columns, boolean keepTiles, double[] sums) {
        resources.workers().forEach(columns.tileCount(), (tile, worker) -> {
            RowSum.Scratch space = scratchOf(worker);
            int start = columns.start(tile);
            sum.compute(keepTiles ? columns.tile(tile) : columns.transientTile(tile), start, space, resources);
            for (int place = 0; place < columns.width(tile); place++) {
                sums[start + place] += space.sums()[place];
            }
        });
        long width = columns.size();
        work.add(width * sum.missingCount(), width * (sum.weights().length - sum.missingCount()));
    }

    private RowSum.Scratch scratchOf(int worker) {
        RowSum.Scratch space = scratch[worker];
        if (space == null) {
            space = new RowSum.Scratch(evaluator.tileWidth());
            scratch[worker] = space;
        }
        return space;
    }
}
