package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.model.Calibration;
import org.jspecify.annotations.Nullable;

/** Fits what turns one solved decision function's values into probabilities. */
final class Calibrator {
    private static final int INNER_FOLDS = 5;
    private static final int MARKS_A_SIDE = 5;

    /** Residuals beyond this many standard deviations are left out of a regression's scale. */
    private static final double OUTLIER_DEVIATIONS = 5;

    /** Keeps a sum of counts that should be whole from falling short of it by rounding. */
    private static final double COUNT_SLACK = 1e-6;

    private static final double[] NONE = {};

    private final Subproblem problem;
    private final Solved solved;
    private final long seed;
    private final Run run;

    // The rows that took part, each with its row in the dual, its target and the observations that it counts for.
    private final int[] rows;
    private final int[] dualRows;
    private final double[] targets;
    private final double[] weights;

    private Fit.Effort effort = Fit.Effort.NONE;

    private Calibrator(Subproblem problem, Solved solved, TrainingSet set, long seed, Run run) {
        this.problem = problem;
        this.solved = solved;
        this.seed = seed;
        this.run = run;
        IntArrayList usedRows = new IntArrayList();
        IntArrayList usedDualRows = new IntArrayList();
        problem.forEachRow((row, dualRow) -> {
            if (solved.weights()[row] > 0) {
                usedRows.add(row);
                usedDualRows.add(dualRow);
            }
        });
        rows = usedRows.toIntArray();
        dualRows = usedDualRows.toIntArray();
        targets = new double[rows.length];
        weights = new double[rows.length];
        for (int index = 0; index < rows.length; index++) {
            targets[index] = problem.targets[dualRows[index]];
            weights[index] = set.count(rows[index]);
        }
    }

    /** The solution as a fit with probabilities. */
    static Fit calibrated(Subproblem problem, Solved solved, TrainingSet set, long seed, Run run) {
        Calibrator calibrator = new Calibrator(problem, solved, set, seed, run);
        SvmType type = solved.formulation().type();
        Calibration calibration = type.isClassifier()
                ? calibrator.sigmoid()
                : type.isRegression() ? calibrator.laplaceScale() : calibrator.densityMarks();
        return problem.toFit(solved, calibration, calibrator.effort);
    }

    /**
     * Each row's decision value from a solution without its fold, or null if a halt came in the first fold. Rows of
     * folds that a later halt cut off lose their weight, since a half-solved fold says nothing about the model.
     */
    private double @Nullable [] heldOutDecisions(int[][] strata) {
        double[] decisions = new double[rows.length];
        Arrays.fill(decisions, Double.NaN);
        int number = 0;
        for (int[] fold : Folds.stratified(strata, INNER_FOLDS, seed)) {
            run.log("solving without inner fold %d, for probabilities", ++number);
            double[] merged = new double[problem.targets.length];
            for (int index = 0; index < rows.length; index++) {
                merged[dualRows[index]] += Arrays.binarySearch(fold, index) < 0 ? solved.weights()[rows[index]] : 0;
            }
            Solved without = problem.solveFold(solved, merged);
            effort = effort.plus(without.effort());
            if (Fit.isHalted(effort.status())) {
                break;
            }
            for (int index : fold) {
                decisions[index] = without.decision(dualRows[index]);
            }
        }
        boolean anySolved = false;
        for (int index = 0; index < rows.length; index++) {
            if (Double.isNaN(decisions[index])) {
                decisions[index] = 0;
                weights[index] = 0;
            } else {
                anySolved = true;
            }
        }
        return anySolved ? decisions : null;
    }

    private Calibration sigmoid() {
        IntArrayList positives = new IntArrayList();
        IntArrayList negatives = new IntArrayList();
        for (int index = 0; index < rows.length; index++) {
            (targets[index] > 0 ? positives : negatives).add(index);
        }
        double[] decisions = heldOutDecisions(new int[][] {positives.toIntArray(), negatives.toIntArray()});
        if (decisions == null) {
            return Calibration.NONE;
        }
        PlattSigmoid sigmoid = new PlattSigmoid(decisions, targets, weights);
        if (sigmoid.slope() > 0) {
            run.warn("a fitted sigmoid points the wrong way, so probabilities can contradict the predicted class;"
                    + " there are too few rows, or the model is no better than chance");
        }
        return new Calibration(new double[] {sigmoid.slope()}, new double[] {sigmoid.offset()}, NONE);
    }

    private Calibration laplaceScale() {
        double[] errors = heldOutDecisions(new int[][] {Gather.all(rows.length)});
        if (errors == null) {
            return Calibration.NONE;
        }
        for (int index = 0; index < errors.length; index++) {
            errors[index] = Math.abs(errors[index] - targets[index]);
        }
        double deviation = Math.sqrt(2) * meanUpTo(errors, Double.POSITIVE_INFINITY);
        return new Calibration(new double[] {meanUpTo(errors, OUTLIER_DEVIATIONS * deviation)}, NONE, NONE);
    }

    private double meanUpTo(double[] errors, double limit) {
        double sum = 0;
        double weight = 0;
        for (int index = 0; index < errors.length; index++) {
            if (errors[index] <= limit) {
                sum += weights[index] * errors[index];
                weight += weights[index];
            }
        }
        return sum / weight;
    }

    /** Cuts the decision values on each side of zero into fifths, and marks the middle of each. */
    private Calibration densityMarks() {
        double[] decisions = new double[rows.length];
        double outside = 0;
        double inside = 0;
        for (int index = 0; index < rows.length; index++) {
            decisions[index] = solved.decision(dualRows[index]);
            outside += decisions[index] < 0 ? weights[index] : 0;
            inside += decisions[index] < 0 ? 0 : weights[index];
        }
        if (Math.min(outside, inside) + COUNT_SLACK < MARKS_A_SIDE) {
            run.warn("the model has no probabilities: they need five training rows on each side of the boundary");
            return Calibration.NONE;
        }
        int[] order = Gather.all(rows.length);
        IntArrays.mergeSort(order, (a, b) -> Double.compare(decisions[a], decisions[b]));
        double[] cuts = new double[2 * MARKS_A_SIDE + 1];
        for (int step = 0; step < MARKS_A_SIDE; step++) {
            double below = Math.floor(step * outside / MARKS_A_SIDE + COUNT_SLACK);
            double above = Math.floor((step + 1) * inside / MARKS_A_SIDE + COUNT_SLACK);
            cuts[step] = decisions[rowAtRank(order, below + COUNT_SLACK)];
            cuts[MARKS_A_SIDE + 1 + step] = decisions[rowAtRank(order, outside + above - COUNT_SLACK)];
        }
        double[] marks = new double[2 * MARKS_A_SIDE];
        Arrays.setAll(marks, mark -> (cuts[mark] + cuts[mark + 1]) / 2);
        return new Calibration(NONE, NONE, marks);
    }

    /** The row that has this many observations before it in the order. */
    private int rowAtRank(int[] order, double rank) {
        int index = 0;
        for (double seen = weights[order[0]]; seen < rank && index < order.length - 1; seen += weights[order[index]]) {
            index++;
        }
        return order[index];
    }
}
