package org.hingesvm.internal.dual;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.hingesvm.internal.data.TopK;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.parallel.Workers;

/**
 * The present point of a dual, or of the part of one that some rows make, with its gradient.
 *
 * <p>The gradient is kept as each row's <em>product</em>: its entry of Kβ. The owner computes the kernel and brings the
 * products up to date; this class knows what they mean.
 */
public final class Variables implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double BARRED = Double.NEGATIVE_INFINITY;

    private final DualProblem problem;
    private final int firstId;
    private final double[] rowSizes;
    private final double errorGrowth;
    private final double largestTarget;
    private final double[] values;
    private final double[] coefficients;
    private final double[] products;

    // 0 where a variable can move that way, and −∞ where it cannot. Added to a score, they spare the survey a branch.
    private final double[] riseBars;
    private final double[] fallBars;

    private int supportVectors;
    private int freeCount;
    private double mass;
    private double squaredMass;
    private double travel;
    private double largestSize;

    /**
     * Starts at the problem's start, with products of zero.
     *
     * @param firstId the id of variable 0, which tells the parts of a larger problem apart
     * @param rowSizes see {@link Rounding}
     */
    public Variables(DualProblem problem, int firstId, double[] rowSizes, double errorGrowth) {
        this.problem = problem;
        this.firstId = firstId;
        this.rowSizes = rowSizes;
        this.errorGrowth = errorGrowth;
        values = new double[problem.size()];
        coefficients = new double[problem.rowCount()];
        products = new double[problem.rowCount()];
        riseBars = new double[values.length];
        fallBars = new double[values.length];
        Arrays.fill(riseBars, BARRED);
        double largest = 0;
        for (int variable = 0; variable < values.length; variable++) {
            assign(firstId + variable, problem.start()[variable]);
            largest = Math.max(largest, Math.abs(problem.linear()[variable]));
        }
        largestTarget = largest;
    }

    /** A copy that can move without changing the original. */
    public Variables(Variables original) {
        problem = original.problem;
        firstId = original.firstId;
        rowSizes = original.rowSizes;
        errorGrowth = original.errorGrowth;
        largestTarget = original.largestTarget;
        values = original.values.clone();
        coefficients = original.coefficients.clone();
        products = original.products.clone();
        riseBars = original.riseBars.clone();
        fallBars = original.fallBars.clone();
        supportVectors = original.supportVectors;
        freeCount = original.freeCount;
        mass = original.mass;
        squaredMass = original.squaredMass;
        travel = original.travel;
        largestSize = original.largestSize;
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

    /** The variables that are on neither bound. */
    int freeCount() {
        return freeCount;
    }

    private boolean isFree(int variable) {
        return riseBars[variable] + fallBars[variable] == 0;
    }

    public boolean owns(int id) {
        return id >= firstId && id - firstId < values.length;
    }

    public int rowOf(int id) {
        return problem.rowOf(id - firstId);
    }

    /** Moves a variable. The products are the owner's to update. */
    public void assign(int id, double value) {
        int variable = id - firstId;
        int row = problem.rowOf(variable);
        values[variable] = value;
        freeCount -= isFree(variable) ? 1 : 0;
        riseBars[variable] = value < problem.upper()[variable] ? 0 : BARRED;
        fallBars[variable] = value > problem.lower()[variable] ? 0 : BARRED;
        freeCount += isFree(variable) ? 1 : 0;
        double before = coefficients[row];
        double after = values[row] + (values.length > coefficients.length ? values[row + coefficients.length] : 0);
        coefficients[row] = after;
        if (after != before) {
            supportVectors += (after == 0 ? 0 : 1) - (before == 0 ? 0 : 1);
            double size = rowSizes[row];
            mass += size * (Math.abs(after) - Math.abs(before));
            squaredMass += size * size * (after * after - before * before);
            travel += size * Math.abs(after - before);
            largestSize = Math.max(largestSize, size);
        }
    }

    /** Adds one change to the product of each of the given rows. */
    public void addToProducts(int[] rows, double[] changes) {
        for (int place = 0; place < rows.length; place++) {
            products[rows[place]] += changes[place];
            if (!Double.isFinite(changes[place])) {
                throw Evaluator.overflow();
            }
        }
    }

    /** Zeroes the products, which the owner is about to compute from nothing, and forgets their rounding errors. */
    public void clearProducts() {
        Arrays.fill(products, 0);
        mass = 0;
        squaredMass = 0;
        travel = 0;
        largestSize = 0;
        for (int row = 0; row < coefficients.length; row++) {
            double weighed = rowSizes[row] * Math.abs(coefficients[row]);
            mass += weighed;
            squaredMass += weighed * weighed;
            largestSize = Math.max(largestSize, weighed > 0 ? rowSizes[row] : 0);
        }
    }

    /** The {@code count} worst violators each way in each group among some rows, and those of the ids that are ours. */
    public Survey survey(int[] rows, int count, int[] keptIds, Workers workers) {
        int[][] ranked = new int[2 * problem.groupCount()][];
        workers.forEach(ranked.length, (list, worker) -> ranked[list] = rank(rows, count, list / 2, list % 2 == 0));
        List<Survey.Violators> groups = new ArrayList<>();
        for (int list = 0; list < ranked.length; list += 2) {
            groups.add(new Survey.Violators(candidates(ranked[list]), candidates(ranked[list + 1])));
        }
        Rounding rounding =
                new Rounding(mass, squaredMass * errorGrowth * errorGrowth, travel, largestSize, largestTarget);
        return new Survey(groups, candidates(keptIds), rounding, supportVectors);
    }

    /** The ids of a group's worst violators one way, the worst first. */
    private int[] rank(int[] rows, int count, int group, boolean rising) {
        TopK leaders = new TopK(count);
        for (int offset = 0; offset < values.length; offset += problem.rowCount()) {
            offer(rows, offset, group, rising ? 1 : -1, rising ? riseBars : fallBars, leaders);
        }
        return leaders.drain();
    }

    private void offer(int[] rows, int offset, int group, double sign, double[] bars, TopK leaders) {
        double[] linear = problem.linear();
        byte[] groups = problem.group();
        for (int row : rows) {
            int variable = row + offset;
            if (groups[variable] == group) {
                leaders.offer(sign * (linear[variable] - products[row]) + bars[variable], firstId + variable);
            }
        }
    }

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
                        descent(variable)));
            }
        }
        return found;
    }

    private double descent(int variable) {
        return problem.linear()[variable] - products[problem.rowOf(variable)];
    }

    /** Tells the rows that have a variable in a violating pair, given a survey of the present point. */
    public IntPredicate mayMove(Survey survey) {
        double[] highest = new double[survey.groups().size()];
        double[] lowest = new double[highest.length];
        for (int group = 0; group < highest.length; group++) {
            highest[group] = survey.groups().get(group).highest();
            lowest[group] = survey.groups().get(group).lowest();
        }
        return row -> mayMove(row, highest, lowest);
    }

    /** Whether a variable of this row is part of a violating pair, given each group's extreme descents. */
    boolean mayMove(int row, double[] highest, double[] lowest) {
        boolean mayMove = false;
        for (int variable = row; variable < values.length; variable += problem.rowCount()) {
            int group = problem.group()[variable];
            double descent = descent(variable);
            mayMove |= descent + riseBars[variable] >= lowest[group];
            mayMove |= fallBars[variable] - descent >= -highest[group];
        }
        return mayMove;
    }

    /** The sums over all variables. The objective is right only while every product is up to date. */
    public Tally tally() {
        double objective = 0;
        double[] freeDescents = new double[problem.groupCount()];
        int[] freeCounts = new int[problem.groupCount()];
        for (int variable = 0; variable < values.length; variable++) {
            objective -= values[variable] * (problem.linear()[variable] + descent(variable)) / 2;
            if (isFree(variable)) {
                freeDescents[problem.group()[variable]] += descent(variable);
                freeCounts[problem.group()[variable]]++;
            }
        }
        return new Tally(objective, freeDescents, freeCounts);
    }
}
