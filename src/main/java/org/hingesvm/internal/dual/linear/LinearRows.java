package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.DualRows;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.dual.DualSums;
import org.hingesvm.internal.dual.Extremes;
import org.hingesvm.internal.dual.Violators;
import org.hingesvm.internal.dual.WorkingSet;
import org.hingesvm.internal.dual.WorkingSetSelection;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Submatrix;
import org.hingesvm.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a linear dual for the decomposition. An update changes w, and a row's product is its dot product with w. So
 * shrinking costs no new layout and is done in every round, and unshrinking needs no history.
 */
final class LinearRows implements DualRows {
    /** Unshrinks once the updates of active rows add up to this many passes over all rows. */
    private static final int PASSES_PER_UNSHRINKING = 4;

    /** A submatrix's kernel values are computed in vectors, this many times faster than a row's product. */
    private static final double SUBMATRIX_GAIN = 8;

    private final Design design;
    private final DualState state;
    private final KernelMatrix matrix;
    private final boolean mayShrink;
    private final int[] all;
    private double[] weights;
    private int[] active;
    private @Nullable Violators latest;
    private long updates;
    private double budget;
    private boolean fresh;

    /** The budget is in non-zeros visited, and may be infinite. */
    LinearRows(Design design, DualState state, KernelMatrix matrix, boolean mayShrink, double budget) {
        this.design = design;
        this.state = state;
        this.matrix = matrix;
        this.budget = budget;
        this.mayShrink = mayShrink;
        all = Gather.all(design.size());
        active = all;
        weights = new double[design.width()];
    }

    @Override
    public Violators findViolators(int count, int[] keptIds) {
        latest = WorkingSetSelection.findViolators(state, active, count, keptIds, Workers.serial());
        return latest;
    }

    @Override
    public Submatrix submatrix(WorkingSet set) {
        double workOfRow = design.workOfPass() / all.length;
        budget -= workOfRow * (active.length + (double) set.size() * set.size() / SUBMATRIX_GAIN);
        return matrix.submatrix(state.rowsOf(set.ids()));
    }

    @Override
    public void update(WorkingSet set, double[] values) {
        if (updates > (long) PASSES_PER_UNSHRINKING * all.length) {
            active = all;
            updates = 0;
        } else if (mayShrink && latest != null) {
            active = rowsThatMayMove(latest.extremes());
        }
        for (int index = 0; index < values.length; index++) {
            if (values[index] != set.values()[index]) {
                design.addTo(weights, values[index] - set.values()[index], state.rowOf(set.ids()[index]));
                state.assign(set.ids()[index], values[index]);
            }
        }
        double[] products = state.products();
        for (int row : active) {
            products[row] = design.dot(row, weights);
        }
        updates += active.length;
        fresh = false;
    }

    /** The active rows with a variable that is free or part of a violating pair. */
    private int[] rowsThatMayMove(Extremes extremes) {
        int[] staying = new int[active.length];
        int count = 0;
        for (int row : active) {
            staying[count] = row;
            count += state.mayMove(row, extremes) ? 1 : 0;
        }
        return Arrays.copyOf(staying, count);
    }

    /** The final check needs a w that is summed from scratch, so any update leaves something to do here. */
    @Override
    public boolean unshrink() {
        if (fresh) {
            return false;
        }
        recomputeGradient();
        return true;
    }

    @Override
    public void recomputeGradient() {
        weights = design.combine(state.coefficients());
        state.clearProducts();
        state.addToProducts(all, design.times(weights));
        active = all;
        updates = 0;
        fresh = true;
    }

    @Override
    public DualSums sums() {
        return state.sums();
    }

    @Override
    public boolean isOverBudget() {
        return budget < 0;
    }
}
