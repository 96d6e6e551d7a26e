package org.hingesvm.internal.dual;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.parallel.Workers;

/**
 * The variables of a dual, or of one partition of it, with their gradient. The kernel and linear paths both use it.
 *
 * <p>The gradient is kept as each row's <em>product</em>, its entry of Kβ, which the owner updates. The negative gradient
 * is the linear term less the product: LIBSVM's −y∇f. I_up holds the variables that can rise, and I_low those that can fall.
 */
public final class DualState implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double MASKED = Double.NEGATIVE_INFINITY;

    private final DualProblem problem;
    private final int firstId;
    private final double[] magnitudes;
    private final double errorGrowth;
    private final double maxLinear;
    private final double[] values;
    private final double[] coefficients;
    private final double[] products;

    // 0 for a member of I_up or I_low, and −∞ for the others. Added to a score, a mask spares the scan a branch.
    private final double[] upMask;
    private final double[] lowMask;

    private int supportVectors;
    private int freeCount;
    private double norm;
    private double squaredNorm;
    private double pathLength;
    private double maxMagnitude;

    /**
     * Starts at the problem's start, with products of zero.
     *
     * @param firstId the id of variable 0, which tells the partitions of a larger problem apart
     * @param magnitudes see {@link RoundingError}
     */
    public DualState(DualProblem problem, int firstId, double[] magnitudes, double errorGrowth) {
        this.problem = problem;
        this.firstId = firstId;
        this.magnitudes = magnitudes;
        this.errorGrowth = errorGrowth;
        values = new double[problem.size()];
        coefficients = new double[problem.rowCount()];
        products = new double[problem.rowCount()];
        upMask = new double[values.length];
        lowMask = new double[values.length];
        Arrays.fill(upMask, MASKED);
        double largest = 0;
        for (int variable = 0; variable < values.length; variable++) {
            assign(firstId + variable, problem.start()[variable]);
            largest = Math.max(largest, Math.abs(problem.linear()[variable]));
        }
        maxLinear = largest;
    }

    /** A copy that can move without changing the original. */
    public DualState(DualState original) {
        problem = original.problem;
        firstId = original.firstId;
        magnitudes = original.magnitudes;
        errorGrowth = original.errorGrowth;
        maxLinear = original.maxLinear;
        values = original.values.clone();
        coefficients = original.coefficients.clone();
        products = original.products.clone();
        upMask = original.upMask.clone();
        lowMask = original.lowMask.clone();
        supportVectors = original.supportVectors;
        freeCount = original.freeCount;
        norm = original.norm;
        squaredNorm = original.squaredNorm;
        pathLength = original.pathLength;
        maxMagnitude = original.maxMagnitude;
    }

    public DualProblem problem() {
        return problem;
    }

    public double[] values() {
        return values;
    }

    /** Each row's coefficient in the decision function. */
    public double[] coefficients() {
        return coefficients;
    }

    public double[] products() {
        return products;
    }

    public int supportVectors() {
        return supportVectors;
    }

    /** The number of variables that are on neither bound. */
    public int freeCount() {
        return freeCount;
    }

    public boolean isFree(int variable) {
        return upMask[variable] + lowMask[variable] == 0;
    }

    public boolean owns(int id) {
        return id >= firstId && id - firstId < values.length;
    }

    public int rowOf(int id) {
        return problem.rowOf(id - firstId);
    }

    public int[] rowsOf(int[] ids) {
        int[] rows = new int[ids.length];
        for (int index = 0; index < rows.length; index++) {
            rows[index] = rowOf(ids[index]);
        }
        return rows;
    }

    /** Moves a variable. The products are the owner's to update. */
    public void assign(int id, double value) {
        int variable = id - firstId;
        int row = problem.rowOf(variable);
        values[variable] = value;
        freeCount -= isFree(variable) ? 1 : 0;
        upMask[variable] = value < problem.upper()[variable] ? 0 : MASKED;
        lowMask[variable] = value > problem.lower()[variable] ? 0 : MASKED;
        freeCount += isFree(variable) ? 1 : 0;
        double before = coefficients[row];
        double after = values[row] + (values.length > coefficients.length ? values[row + coefficients.length] : 0);
        coefficients[row] = after;
        if (after != before) {
            supportVectors += (after == 0 ? 0 : 1) - (before == 0 ? 0 : 1);
            double scale = magnitudes[row];
            norm += scale * (Math.abs(after) - Math.abs(before));
            squaredNorm += scale * scale * (after * after - before * before);
            pathLength += scale * Math.abs(after - before);
            maxMagnitude = Math.max(maxMagnitude, scale);
        }
    }

    /** Adds one change to the product of each of the given rows. */
    public void addToProducts(int[] rows, double[] changes) {
        for (int index = 0; index < rows.length; index++) {
            products[rows[index]] += changes[index];
            if (!Double.isFinite(changes[index])) {
                throw Evaluator.overflow();
            }
        }
    }

    /** Zeroes the products, which the owner is about to compute from scratch, and forgets their rounding errors. */
    public void clearProducts() {
        Arrays.fill(products, 0);
        norm = 0;
        squaredNorm = 0;
        pathLength = 0;
        maxMagnitude = 0;
        for (int row = 0; row < coefficients.length; row++) {
            double weighted = magnitudes[row] * Math.abs(coefficients[row]);
            norm += weighted;
            squaredNorm += weighted * weighted;
            maxMagnitude = Math.max(maxMagnitude, weighted > 0 ? magnitudes[row] : 0);
        }
    }

    RoundingError rounding() {
        return new RoundingError(norm, squaredNorm * errorGrowth * errorGrowth, pathLength, maxMagnitude, maxLinear);
    }

    /** The extremes among some rows. */
    Extremes extremes(int[] rows) {
        return WorkingSetSelection.findViolators(this, rows, 1, new int[0], Workers.serial())
                .extremes();
    }

    /** Offers the heap the variables {@code row + offset} of a group's I_up or I_low, the most violating highest. */
    void offerViolations(int[] rows, int offset, int group, boolean up, TopK heap) {
        double[] linear = problem.linear();
        byte[] groups = problem.group();
        double[] mask = up ? upMask : lowMask;
        double sign = up ? 1 : -1;
        double threshold = heap.threshold();
        for (int row : rows) {
            int variable = row + offset;
            double violation = sign * (linear[variable] - products[row]) + mask[variable];
            if (violation > threshold && groups[variable] == group) {
                heap.offer(violation, firstId + variable);
                threshold = heap.threshold();
            }
        }
    }

    /** Offers the heap, with their row's nearness, the variables that can move into the band or are inside it. */
    void offerCandidates(int[] rows, double[] nearness, Extremes band, TopK heap) {
        for (int index = 0; index < rows.length; index++) {
            if (nearness[index] > 0 && nearness[index] > heap.threshold()) {
                for (int variable = rows[index]; variable < values.length; variable += problem.rowCount()) {
                    int group = problem.group()[variable];
                    double score = negativeGradient(variable);
                    if (score + upMask[variable] >= band.minLow()[group]
                            || lowMask[variable] - score >= -band.maxUp()[group]) {
                        heap.offer(nearness[index], firstId + variable);
                    }
                }
            }
        }
    }

    /** Copies those of the ids that belong to this partition. */
    List<Candidate> candidates(int[] ids) {
        List<Candidate> found = new ArrayList<>(ids.length);
        for (int id : ids) {
            if (owns(id)) {
                int variable = id - firstId;
                found.add(new Candidate(
                        id,
                        problem.group()[variable],
                        values[variable],
                        problem.lower()[variable],
                        problem.upper()[variable],
                        negativeGradient(variable)));
            }
        }
        return found;
    }

    public double negativeGradient(int variable) {
        return problem.linear()[variable] - products[problem.rowOf(variable)];
    }

    /** The test for shrinking: whether a variable of this row is free or part of a violating pair. */
    public boolean mayMove(int row, Extremes extremes) {
        return mayMove(row, extremes, 0);
    }

    /** The same, if the row's gradient may be off by some error. */
    boolean mayMove(int row, Extremes extremes, double error) {
        boolean mayMove = false;
        for (int variable = row; variable < values.length; variable += problem.rowCount()) {
            int group = problem.group()[variable];
            double score = negativeGradient(variable);
            mayMove |= score + error + upMask[variable] >= extremes.minLow()[group];
            mayMove |= lowMask[variable] + error - score >= -extremes.maxUp()[group];
        }
        return mayMove;
    }

    /** The sums over all variables. The objective is right only while every product is up to date. */
    public DualSums sums() {
        double objective = 0;
        double[] freeSums = new double[problem.groupCount()];
        int[] freeCounts = new int[problem.groupCount()];
        for (int variable = 0; variable < values.length; variable++) {
            objective -= values[variable] * (problem.linear()[variable] + negativeGradient(variable)) / 2;
            if (isFree(variable)) {
                freeSums[problem.group()[variable]] += negativeGradient(variable);
                freeCounts[problem.group()[variable]]++;
            }
        }
        return new DualSums(objective, freeSums, freeCounts);
    }
}
