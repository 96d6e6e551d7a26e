package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.Block;
import org.hingesvm.internal.dual.DualRows;
import org.hingesvm.internal.dual.Survey;
import org.hingesvm.internal.dual.Tally;
import org.hingesvm.internal.dual.Variables;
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
    private final Variables variables;
    private final KernelMatrix blocks;
    private final boolean mayShrink;
    private final int[] all;
    private double[] weights;
    private int[] inPlay;
    private @Nullable Survey lastSurvey;
    private long updates;
    private double budget;
    private boolean fresh;

    /** Ends a decomposition between two rounds, with its variables at a feasible point. */
    static final class OverBudget extends RuntimeException {
        private static final long serialVersionUID = 1;

        private OverBudget() {
            super("the budget of work is spent", null, false, false);
        }
    }

    /** The budget is in non-zeros visited, and may be infinite. */
    LinearRows(Design design, Variables variables, KernelMatrix blocks, boolean mayShrink, double budget) {
        this.design = design;
        this.variables = variables;
        this.blocks = blocks;
        this.budget = budget;
        this.mayShrink = mayShrink;
        all = Gather.all(design.size());
        inPlay = all;
        weights = new double[design.width()];
    }

    @Override
    public Survey survey(int count, int[] keptIds) {
        lastSurvey = variables.survey(inPlay, count, keptIds, Workers.serial());
        return lastSurvey;
    }

    @Override
    public BlockMatrix kernelAmong(Block block) {
        if (budget < 0) {
            throw new OverBudget();
        }
        double workOfRow = design.workOfPass() / all.length;
        budget -= workOfRow * (inPlay.length + (double) block.size() * block.size() / BLOCK_GAIN);
        int[] rows = block.ids().clone();
        Arrays.setAll(rows, place -> variables.rowOf(rows[place]));
        return blocks.among(rows);
    }

    @Override
    public void move(Block block, double[] values) {
        if (updates > (long) WORK_PER_RETURN * all.length) {
            inPlay = all;
            updates = 0;
        } else if (mayShrink && lastSurvey != null) {
            inPlay = rowsThatMayMove(lastSurvey);
        }
        for (int place = 0; place < values.length; place++) {
            if (values[place] != block.values()[place]) {
                design.addTo(weights, values[place] - block.values()[place], variables.rowOf(block.ids()[place]));
                variables.assign(block.ids()[place], values[place]);
            }
        }
        double[] products = variables.products();
        for (int row : inPlay) {
            products[row] = design.dot(row, weights);
        }
        updates += inPlay.length;
        fresh = false;
    }

    /** The rows in play with a variable that is free or part of a violating pair. */
    private int[] rowsThatMayMove(Survey survey) {
        IntPredicate mayMove = variables.mayMove(survey);
        int[] staying = new int[inPlay.length];
        int count = 0;
        for (int row : inPlay) {
            staying[count] = row;
            count += mayMove.test(row) ? 1 : 0;
        }
        return Arrays.copyOf(staying, count);
    }

    /** A verdict needs a w that has been summed from nothing, so after any move this counts as bringing rows back. */
    @Override
    public boolean restore() {
        if (fresh) {
            return false;
        }
        recompute();
        return true;
    }

    @Override
    public void recompute() {
        weights = design.combine(variables.coefficients());
        variables.clearProducts();
        variables.addToProducts(all, design.times(weights));
        inPlay = all;
        updates = 0;
        fresh = true;
    }

    @Override
    public Tally tally() {
        return variables.tally();
    }
}
