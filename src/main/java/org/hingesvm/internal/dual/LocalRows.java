package org.hingesvm.internal.dual;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.kernel.BlockMatrix;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.jspecify.annotations.Nullable;

/** The rows of a dual in this JVM's memory. Work that a halt abandons leaves them as they were. */
final class LocalRows implements DualRows {
    /** After this many steps, it is time to look for rows to set aside. */
    private static final int STEPS_PER_ROW = 2;

    /** Without shrinking there is one such round, and a problem that outlasts it is better off in blocks. */
    private static final int STEPS_PER_ROW_BEFORE_BLOCKS = 1;

    // Whole rounds pay up to this many rows for each free variable, and so many more.
    private static final int ROWS_PER_FREE_VARIABLE = 2;
    private static final int ALWAYS_FEW_ROWS = 1024;

    private final Resources resources;
    private final Variables variables;
    private final KernelMatrix matrix;
    private final Shrinking shrinking;
    private final boolean mayShrink;
    private final boolean startedSmall;

    /** Whether the rows in play are few and keep moving, so that caching them and stepping over them all pays. */
    private boolean hasBusyCore;

    private boolean hadWholeRound;

    LocalRows(Variables variables, KernelMatrix matrix, Resources resources, boolean mayShrink) {
        this.resources = resources;
        this.variables = variables;
        this.matrix = matrix;
        this.mayShrink = mayShrink;
        shrinking = new Shrinking(variables, matrix);
        startedSmall = matrix.hasShortRows();
    }

    @Override
    public Survey survey(int count, int[] keptIds) {
        shrinking.restoreIfDue();
        Survey survey = surveyInPlay(count, keptIds);
        return shrinking.widenSampleIfSolved(survey) ? surveyInPlay(count, keptIds) : survey;
    }

    private Survey surveyInPlay(int count, int[] keptIds) {
        return variables.survey(matrix.inPlay(), count, keptIds, resources.workers());
    }

    @Override
    public void shrink(Survey survey) {
        if (mayShrink) {
            shrinking.shrinkIfWorthwhile(survey);
        }
        hasBusyCore = startedSmall || (matrix.hasShortRows() && !shrinking.isSampling() && manyAreFree());
        matrix.expectRepeats(hasBusyCore);
    }

    /** Free variables move again and again. If the rest outnumber them by far, blocks will soon have set those aside. */
    private boolean manyAreFree() {
        return matrix.inPlay().length <= ROWS_PER_FREE_VARIABLE * variables.freeCount() + ALWAYS_FEW_ROWS;
    }

    @Override
    public @Nullable Step improveAll(Survey survey, double tolerance) {
        boolean oneVariableARow = variables.values().length == matrix.size();
        // Without shrinking only blocks can isolate the hard core that a first round has left.
        boolean pays = hasBusyCore && (mayShrink || !hadWholeRound);
        if (!oneVariableARow || !pays) {
            return null;
        }
        hadWholeRound = true;
        Block all = Block.of(variables, matrix.inPlay(), survey);
        Step step = Smo.solveWhole(
                all, matrix.lines(), tolerance, mayShrink ? STEPS_PER_ROW : STEPS_PER_ROW_BEFORE_BLOCKS, resources);
        move(all, step.values());
        return step;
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
        if (mayShrink && support.length == 0 && variables.problem().groupCount() == 1) {
            shrinking.startWithSample();
        }
    }

    @Override
    public Tally tally() {
        return variables.tally();
    }
}
