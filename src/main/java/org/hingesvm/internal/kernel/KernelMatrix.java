package org.hingesvm.internal.kernel;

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
    /** A value that costs more than this is worth caching at once. A cheap one is as quick to compute again. */
    private static final double COSTLY = Integer.getInteger("costly", 64);

    /** Cheap rows are cached only once they have been asked for this often, and only as far as this many bytes. */
    private static final int CHEAP_ROW_REQUESTS = Integer.getInteger("crr", 3);

    private static final long CHEAP_ROW_BYTES = (long) Integer.getInteger("crb", 64) << 20;

    /** Solvers multiply kernel values together, so these must stay far below the largest double. */
    private static final double LARGEST_MAGNITUDE = 1e50;

    /** Bounds the memory for the queries of a long sum. */
    private static final int TERMS_AT_ONCE = 4096;

    private final Evaluator evaluator;
    private final SparseRows data;
    private final int[] members;
    private final Resources resources;
    private final RowCache cache;
    private final int[] requests;
    private final RowSum.@Nullable Scratch[] scratch;
    private final BlockMatrix block = new BlockMatrix();
    private int[] inPlay;
    private Targets targets;
    private long valuesComputed;
    private long cacheHits;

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
        long budget = isCostly() ? resources.cacheBytes() : Math.min(resources.cacheBytes(), CHEAP_ROW_BYTES);
        cache = new RowCache(members.length, budget);
        requests = new int[members.length];
        scratch = new RowSum.Scratch[resources.workers().count()];
        inPlay = Gather.all(members.length);
        targets = new Targets(evaluator, members);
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
        return valuesComputed;
    }

    /** The values that were read from the cache. */
    public long cacheHits() {
        return cacheHits;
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
        targets = new Targets(evaluator, Gather.ints(members, inPlay));
        cache.narrow(inPlay, places, resources.workers());
    }

    /** Puts every row in play. */
    public void widen() {
        if (inPlay.length < members.length) {
            inPlay = Gather.all(members.length);
            targets = new Targets(evaluator, members);
            cache.clear();
        }
    }

    /** The values among some rows, valid until the next call. */
    public BlockMatrix among(int[] rows) {
        block.compute(evaluator, data, Gather.ints(members, rows), resources);
        valuesComputed += (long) rows.length * rows.length;
        return block;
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
        return sumOver(new Targets(evaluator, Gather.ints(members, columns)), false, terms, weights);
    }

    /** The weighted sum of the kernel rows of any feature vectors, with one entry for each row in play. */
    public double[] sumOverRowsInPlay(Row[] terms, double[] weights) {
        return sumOver(targets, true, terms, weights);
    }

    private double[] sumOver(Targets columns, boolean keepTiles, Row[] terms, double[] weights) {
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
                if (isCostly() || ++requests[rows[term]] >= CHEAP_ROW_REQUESTS) {
                    stores[term] = cache.admit(rows[term], targets.paddedSize());
                }
            }
        }
        return new RowSum(
                weights, cached, evaluator.queries(data.rows(missing, 0, missingCount)), missingCount, stores);
    }

    private void add(RowSum sum, Targets columns, boolean keepTiles, double[] sums) {
        resources.workers().forEach(columns.tileCount(), (tile, worker) -> {
            RowSum.Scratch space = scratchOf(worker);
            int start = columns.start(tile);
            sum.compute(keepTiles ? columns.tile(tile) : columns.transientTile(tile), start, space, resources);
            for (int place = 0; place < columns.width(tile); place++) {
                sums[start + place] += space.sums()[place];
            }
        });
        valuesComputed += (long) sum.missingCount() * columns.size();
        cacheHits += (long) (sum.weights().length - sum.missingCount()) * columns.size();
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
