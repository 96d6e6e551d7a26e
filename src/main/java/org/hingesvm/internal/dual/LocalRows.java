package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import java.util.List;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.LazyRows;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.Submatrix;
import org.hingesvm.internal.kernel.SymmetricSum;
import org.jspecify.annotations.Nullable;

/** Keeps the gradient of a dual in this JVM up to date from kernel rows. Work that a halt abandons changes nothing. */
final class LocalRows implements DualRows {
    private final DualState state;
    private final KernelMatrix matrix;
    private final Resources resources;
    private final boolean mayShrink;
    private final SolverLog log;
    private final Shrinking shrinking;
    private final SampleStart sample;
    private boolean solvedActiveSet;
    private boolean centreIsUp;

    LocalRows(DualState state, KernelMatrix matrix, Resources resources, boolean mayShrink, SolverLog log) {
        this.state = state;
        this.matrix = matrix;
        this.resources = resources;
        this.mayShrink = mayShrink;
        this.log = log;
        shrinking = new Shrinking(state, matrix, log);
        sample = new SampleStart(state, matrix, shrinking, log);
    }

    @Override
    public Violators findViolators(int count, int[] keptIds) {
        if (!sample.isSampling()) {
            shrinking.unshrinkIfDue();
        }
        Violators violators = scan(count, keptIds);
        return sample.endIfSolved(violators) ? scan(count, keptIds) : violators;
    }

    private Violators scan(int count, int[] keptIds) {
        log.enter("selection");
        return WorkingSetSelection.findViolators(state, matrix.activeRows(), count, keptIds, resources.workers());
    }

    @Override
    public void shrink(Violators violators) {
        sample.noteObjective();
        if (mayShrink) {
            shrinking.shrinkIfWorthwhile(violators);
        }
        matrix.cacheRowsUpTo(Policy.longestCachedRow(matrix, reusesRows()));
    }

    private boolean reusesRows() {
        return !sample.isSampling() && Policy.reusesRows(matrix, state.freeCount());
    }

    @Override
    public @Nullable Step solveActiveSet(Violators violators, double tolerance) {
        int stepsPerRow = Policy.activeSetSteps(state.problem(), mayShrink, solvedActiveSet);
        if (stepsPerRow == 0 || !reusesRows()) {
            return null;
        }
        solvedActiveSet = true;
        log.enter("active-set solve");
        WorkingSet all = WorkingSet.of(state.candidates(matrix.activeRows()), violators.extremes());
        Step step = Smo.solveActiveSet(all, new LazyRows(matrix), tolerance, stepsPerRow, resources);
        log.enter("gradient update");
        update(all, step.values());
        return step;
    }

    @Override
    public boolean hasNeighbours() {
        return Policy.hasNeighbours(matrix);
    }

    @Override
    public List<Candidate> neighbours(Violators violators, int count) {
        centreIsUp = !centreIsUp;
        return NeighbourSelection.nearest(state, matrix, violators, centreIsUp, count);
    }

    @Override
    public Submatrix submatrix(WorkingSet set) {
        return matrix.submatrix(state.rowsOf(set.ids()));
    }

    @Override
    public void update(WorkingSet set, double[] values) {
        // Both variables of a regression row may move, and they share one kernel row.
        Int2DoubleLinkedOpenHashMap changes = new Int2DoubleLinkedOpenHashMap(set.size());
        for (int index = 0; index < values.length; index++) {
            if (values[index] != set.values()[index]) {
                changes.addTo(state.rowOf(set.ids()[index]), values[index] - set.values()[index]);
            }
        }
        int[] moved = changes.keySet().toIntArray();
        state.addToProducts(
                matrix.activeRows(),
                matrix.rowSums().overActive(moved, changes.values().toDoubleArray()));
        for (int index = 0; index < values.length; index++) {
            state.assign(set.ids()[index], values[index]);
        }
        shrinking.recordMoves(moved.length);
    }

    @Override
    public boolean unshrink() {
        sample.abandon();
        return shrinking.unshrink();
    }

    @Override
    public void recomputeGradient() {
        int[] support = Gather.nonZeroIndices(state.coefficients());
        double[] products = SymmetricSum.suits(matrix, support.length)
                ? SymmetricSum.times(matrix, state.coefficients())
                : matrix.rowSums().overActive(support, Gather.doubles(state.coefficients(), support));
        state.clearProducts();
        state.addToProducts(matrix.activeRows(), products);
        if (mayShrink && support.length == 0 && Policy.startsOnSample(state.problem(), matrix)) {
            sample.begin();
        } else if (mayShrink && support.length > 0) {
            shrinking.shrinkToMargin();
        }
    }

    SampleStart.@Nullable Fallback fallback() {
        return sample.fallback();
    }

    @Override
    public double objectiveAfter(double objective, double gain) {
        return sample.objectiveAfter(objective, gain);
    }

    @Override
    public DualSums sums() {
        return state.sums();
    }
}
