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
import org.hingesvm.internal.kernel.BlockMatrix;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a linear dual for the block decomposition. A move updates w, and a row's product is its dot product with
 * w, so a row that was set aside needs no history to come back.
 */
final class LinearRows implements DualRows {
    /** Rows come back once those in play have been updated this many times as often as there are rows. */
    private static final int WORK_PER_RETURN = 4;

    /** A block's kernel values are computed in vectors, this many times faster than a row's product. */
    private static final double BLOCK_GAIN = 8;

    private final Design design;
    private final DualState variables;
    private final KernelMatrix blocks;
    private final boolean mayShrink;
    private final int[] all;
    private double[] weights;
    private int[] active;
    private @Nullable Violators latest;
    private long updates;
    private double budget;
    private boolean fresh;

    /** The budget is in non-zeros visited, and may be infinite. */
    LinearRows(Design design, DualState variables, KernelMatrix blocks, boolean mayShrink, double budget) {
        this.design = design;
        this.variables = variables;
        this.blocks = blocks;
        this.budget = budget;
        this.mayShrink = mayShrink;
        all = Gather.all(design.size());
        active = all;
        weights = new double[design.width()];
    }

    @Override
    public Violators findViolators(int count, int[] keptIds) {
        latest = WorkingSetSelection.findViolators(variables, active, count, keptIds, Workers.serial());
        return latest;
    }

    @Override
    public BlockMatrix submatrix(WorkingSet block) {
        double workOfRow = design.workOfPass() / all.length;
        budget -= workOfRow * (active.length + (double) block.size() * block.size() / BLOCK_GAIN);
        return blocks.submatrix(variables.rowsOf(block.ids()));
    }

    @Override
    public void update(WorkingSet block, double[] values) {
        if (updates > (long) WORK_PER_RETURN * all.length) {
            active = all;
            updates = 0;
        } else if (mayShrink && latest != null) {
            active = rowsThatMayMove(latest.extremes());
        }
        for (int place = 0; place < values.length; place++) {
            if (values[place] != block.values()[place]) {
                design.addTo(weights, values[place] - block.values()[place], variables.rowOf(block.ids()[place]));
                variables.assign(block.ids()[place], values[place]);
            }
        }
        double[] products = variables.products();
        for (int row : active) {
            products[row] = design.dot(row, weights);
        }
        updates += active.length;
        fresh = false;
    }

    /** The rows in play with a variable that is free or part of a violating pair. */
    private int[] rowsThatMayMove(Extremes extremes) {
        int[] staying = new int[active.length];
        int count = 0;
        for (int row : active) {
            staying[count] = row;
            count += variables.mayMove(row, extremes) ? 1 : 0;
        }
        return Arrays.copyOf(staying, count);
    }

    /** A verdict needs a w that has been summed from nothing, so after any move this counts as bringing rows back. */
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
        weights = design.combine(variables.coefficients());
        variables.clearProducts();
        variables.addToProducts(all, design.times(weights));
        active = all;
        updates = 0;
        fresh = true;
    }

    @Override
    public DualSums sums() {
        return variables.sums();
    }

    @Override
    public boolean isOverBudget() {
        return budget < 0;
    }
}
