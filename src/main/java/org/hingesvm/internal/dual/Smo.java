package org.hingesvm.internal.dual;

import java.util.function.BooleanSupplier;
import org.hingesvm.internal.kernel.KernelRows;
import org.hingesvm.internal.kernel.LazyRows;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.PairSearch;

/**
 * Sequential minimal optimisation with second-order selection (Fan, Chen and Lin, "Working set selection using second
 * order information for training support vector machines", JMLR 6, 2005).
 *
 * <p>Each step takes i, the variable of I_up with the largest negative gradient, and j, the variable of I_low that lowers
 * the objective most with it. It raises i and lowers j by the same amount, so the sum holds. Constraint groups take turns.
 */
final class Smo {
    private static final int STEPS_PER_VARIABLE = 20;
    private static final int SMALL_STEPS_PER_CHECK = 4;
    private static final double ROUNDING = 1e-14;

    private final WorkingSet set;
    private final KernelRows kernel;
    private final Backend backend;
    private final double[] values;
    private final double[] diagonal;
    private final long[][] upMasks;
    private final long[][] lowMasks;
    private final PairSearch search;
    private final double tolerance;

    /** The steps since a pair was last seen to violate by more than the tolerance. */
    private int smallSteps;

    private int group;
    private double gain;
    private int lastI;
    private int lastJ;

    private Smo(WorkingSet set, KernelRows kernel, double tolerance, Backend backend) {
        this.set = set;
        this.kernel = kernel;
        this.backend = backend;
        this.tolerance = tolerance;
        int padded = Backend.padded(set.size(), Backend.STEP);
        values = set.values().clone();
        diagonal = new double[padded];
        search = new PairSearch(set.negativeGradient(), diagonal, tolerance);
        upMasks = new long[set.groupCount()][padded];
        lowMasks = new long[set.groupCount()][padded];
        for (int variable = 0; variable < set.size(); variable++) {
            diagonal[variable] = kernel.diagonal(variable);
            assign(variable, values[variable]);
        }
    }

    static WorkingSetSolver using(Backend backend) {
        return (set, kernel, tolerance) ->
                new Smo(set, kernel, tolerance, backend).run(STEPS_PER_VARIABLE, () -> false);
    }

    /** Works on the whole active set, whose kernel rows are computed only for the variables that it picks. */
    static Step solveActiveSet(
            WorkingSet all, LazyRows kernel, double tolerance, int stepsPerVariable, Resources resources) {
        Smo smo = new Smo(all, kernel, tolerance, resources.backend());
        kernel.prefetchBy(smo::violation);
        return smo.run(stepsPerVariable, resources.halt()::requested);
    }

    private Step run(int stepsPerVariable, BooleanSupplier halted) {
        long limit = (long) stepsPerVariable * set.size();
        long steps = 0;
        int settledGroups = 0;
        int i = selectI();
        while (settledGroups < set.groupCount() && steps < limit) {
            int j = i < 0 ? -1 : selectJ(i);
            if (j < 0) {
                settledGroups++;
                i = selectI();
            } else if (smallSteps == 0 && halted.getAsBoolean()) {
                // A stop waits for a point that is not optimal, so that it cannot change a model that converges.
                break;
            } else {
                settledGroups = 0;
                steps++;
                i = stepAndSelectI(i, j);
            }
        }
        return new Step(set, values, gain, steps);
    }

    /** The best partner may differ from i by less than the tolerance. Now and then, that calls for a look at the gap. */
    private int selectJ(int i) {
        int j = bestPartner(i, 0);
        if (j < 0) {
            return j;
        }
        if (search.difference(i, j) <= tolerance) {
            if (++smallSteps < SMALL_STEPS_PER_CHECK) {
                return j;
            }
            if (bestPartner(i, 1) < 0) {
                return -1;
            }
        }
        smallSteps = 0;
        return j;
    }

    private int bestPartner(int i, int tolerances) {
        return backend.bestPartner(search, i, tolerances, kernel.array(i), kernel.offset(i), lowMasks[group]);
    }

    /** Turns to the next group, and returns its i, or −1. */
    private int selectI() {
        return backend.stepAndFindHighest(search, 0, diagonal, 0, diagonal, 0, upMasks[nextGroup()]);
    }

    /** The same, after moving a pair and updating the gradient. */
    private int stepAndSelectI(int i, int j) {
        double[] rowI = kernel.array(i);
        double[] rowJ = kernel.array(j);
        int rowIAt = kernel.offset(i);
        double step = solvePair(i, j, rowI[rowIAt + j]);
        return backend.stepAndFindHighest(search, step, rowI, rowIAt, rowJ, kernel.offset(j), upMasks[nextGroup()]);
    }

    private int nextGroup() {
        group = group + 1 == set.groupCount() ? 0 : group + 1;
        return group;
    }

    /** How far a variable violates the multiplier that the last pair implied. */
    private double violation(int variable) {
        double above = (search.difference(variable, lastI) + search.difference(variable, lastJ)) / 2;
        return (above > 0 ? upMasks : lowMasks)[group][variable] == PairSearch.BARRED ? 0 : Math.abs(above);
    }

    /** Solves the two-variable problem, and returns the step. */
    private double solvePair(int i, int j, double kernelValue) {
        double slope = search.difference(i, j);
        double curvature = diagonal[i] + diagonal[j] - 2 * kernelValue;
        lastI = i;
        lastJ = j;
        double roomAbove = set.upper()[i] - values[i];
        double roomBelow = values[j] - set.lower()[j];
        double room = roomAbove < roomBelow ? roomAbove : roomBelow;
        double step = curvature * room > slope ? slope / curvature : room;
        assign(i, snapToBound(values[i], step, set.upper()[i]));
        assign(j, snapToBound(values[j], -step, set.lower()[j]));
        gain += step * (slope - step * curvature / 2);
        return step;
    }

    /** Where a step ends. A variable that rounding left just short of its bound would count as free, and skew rho. */
    private static double snapToBound(double value, double step, double bound) {
        double end = value + step;
        return Math.abs(bound - end) <= ROUNDING * (Math.abs(value) + Math.abs(bound)) ? bound : end;
    }

    private void assign(int variable, double value) {
        boolean inUp = value < set.upper()[variable];
        boolean inLow = value > set.lower()[variable];
        values[variable] = inUp ? (inLow ? value : set.lower()[variable]) : set.upper()[variable];
        upMasks[set.groups()[variable]][variable] = inUp ? PairSearch.allowed(variable) : PairSearch.BARRED;
        lowMasks[set.groups()[variable]][variable] = inLow ? PairSearch.allowed(variable) : PairSearch.BARRED;
    }
}
