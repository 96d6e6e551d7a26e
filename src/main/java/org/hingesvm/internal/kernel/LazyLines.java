package org.hingesvm.internal.kernel;

import java.util.function.IntToDoubleFunction;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;

/** The kernel matrix of all the rows in play, whose lines are computed as a solver comes to them. */
public final class LazyLines implements KernelLines {
    /** Less work than this, in multiply-adds, is done before another thread has picked it up. */
    private static final double WORK_TO_SHARE = 5e4;

    private final Evaluator evaluator;
    private final SparseRows data;
    private final int[] inPlay;
    private final KernelColumns targets;
    private final RowCache cache;
    private final Resources resources;
    private final KernelWork work;
    private final double[] batch;
    private IntToDoubleFunction urgency = line -> 0;

    LazyLines(
            Evaluator evaluator,
            SparseRows data,
            int[] inPlay,
            KernelColumns targets,
            RowCache cache,
            Resources resources,
            KernelWork work) {
        this.evaluator = evaluator;
        this.data = data;
        this.inPlay = inPlay;
        this.targets = targets;
        this.cache = cache;
        this.resources = resources;
        this.work = work;
        int lines = evaluator.leastBatch();
        batch = new double[(lines == 1 ? 1 : Backend.padded(lines, Backend.DENSE_ROWS)) * targets.paddedSize()];
    }

    /** Says which lines are likely to be wanted soon: those with a high, positive score. It changes no value. */
    public void expect(IntToDoubleFunction scores) {
        urgency = scores;
    }

    @Override
    public double[] array(int line) {
        double[] cached = cache.find(inPlay[line]);
        return cached == null ? compute(withCompanions(line)) : cached;
    }

    @Override
    public int offset(int line) {
        return 0;
    }

    @Override
    public double diagonal(int line) {
        return evaluator.diagonal(targets.rows()[line]);
    }

    /** A line, then as many of the most urgent missing ones as come almost free with it. */
    private int[] withCompanions(int line) {
        if (evaluator.leastBatch() == 1) {
            return new int[] {line};
        }
        TopK leaders = new TopK(evaluator.leastBatch());
        for (int other = 0; other < inPlay.length; other++) {
            double score = other == line ? Double.POSITIVE_INFINITY : urgency.applyAsDouble(other);
            if (score > 0 && !cache.holds(inPlay[other])) {
                leaders.offer(score, other);
            }
        }
        return leaders.drain();
    }

    /** Computes some lines, caches those that there is room for, and returns the first. */
    private double[] compute(int[] lines) {
        resources.halt().checkpoint();
        int length = targets.paddedSize();
        Evaluator.Queries queries = evaluator.queries(data.rows(Gather.ints(targets.rows(), lines), 0, lines.length));
        boolean share = evaluator.costPerValue() * lines.length * length > WORK_TO_SHARE;
        (share ? resources.workers() : Workers.serial())
                .forEach(
                        targets.tileCount(),
                        (tile, worker) ->
                                targets.tile(tile).fill(queries, 0, lines.length, batch, targets.start(tile), length));
        work.add((long) lines.length * inPlay.length, 0);

        cache.startRound();
        double[] first = cache.admit(inPlay[lines[0]], length);
        first = first == null ? new double[length] : first;
        System.arraycopy(batch, 0, first, 0, inPlay.length);
        for (int place = 1; place < lines.length; place++) {
            double[] room = cache.admit(inPlay[lines[place]], length);
            if (room != null) {
                System.arraycopy(batch, place * length, room, 0, inPlay.length);
            }
        }
        return first;
    }
}
