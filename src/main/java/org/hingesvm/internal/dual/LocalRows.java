package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.BlockMatrix;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.jspecify.annotations.Nullable;

/** The rows of a dual in this JVM's memory. Work that a halt abandons leaves them as they were. */
final class LocalRows implements DualRows {
    private final Variables variables;
    private final KernelMatrix matrix;
    private final Shrinking shrinking;
    private final boolean mayShrink;
    private @Nullable Survey lastSurvey;

    LocalRows(Variables variables, KernelMatrix matrix, boolean mayShrink) {
        this.variables = variables;
        this.matrix = matrix;
        this.mayShrink = mayShrink;
        shrinking = new Shrinking(variables, matrix);
    }

    @Override
    public Survey survey(int count, int[] keptIds) {
        shrinking.restoreIfDue();
        lastSurvey = variables.survey(matrix.inPlay(), count, keptIds);
        return lastSurvey;
    }

    @Override
    public BlockMatrix kernelAmong(Block block) {
        int[] rows = new int[block.size()];
        for (int place = 0; place < rows.length; place++) {
            rows[place] = variables.rowOf(block.ids()[place]);
        }
        return matrix.among(rows);
    }

    @Override
    public void move(Block block, double[] values) {
        if (mayShrink && lastSurvey != null) {
            shrinking.shrinkIfWorthwhile(lastSurvey);
        }
        // Both variables of a regression row may move, and they share one kernel row.
        Int2DoubleLinkedOpenHashMap changes = new Int2DoubleLinkedOpenHashMap(block.size());
        for (int place = 0; place < values.length; place++) {
            if (values[place] != block.values()[place]) {
                changes.addTo(variables.rowOf(block.ids()[place]), values[place] - block.values()[place]);
            }
        }
        int[] moved = changes.keySet().toIntArray();
        variables.addToProducts(
                matrix.inPlay(),
                matrix.sumOverRowsInPlay(moved, changes.values().toDoubleArray()));
        for (int place = 0; place < values.length; place++) {
            variables.assign(block.ids()[place], values[place]);
        }
        shrinking.recordMoves(moved.length);
    }

    @Override
    public boolean restore() {
        return shrinking.restore();
    }

    @Override
    public void recompute() {
        int[] support = Gather.nonZeroPlaces(variables.coefficients());
        double[] products = matrix.sumOverRowsInPlay(support, Gather.doubles(variables.coefficients(), support));
        variables.clearProducts();
        variables.addToProducts(matrix.inPlay(), products);
    }

    @Override
    public Tally tally() {
        return variables.tally();
    }
}
