package org.hingesvm.internal.dual;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.hingesvm.internal.kernel.KernelLines;
import org.hingesvm.internal.kernel.LazyLines;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.PairSearch;

/**
 * Sequential minimal optimisation with second-order selection (Fan, Chen and Lin, "Working set selection using second
 * order information for training support vector machines", JMLR 6, 2005).
 *
 * <p>Each step raises the variable with the highest descent (their i) and lowers the partner that gains most with it
 * (their j) by the same amount, so the sum holds. Constraint groups take turns.
 */
final class Smo {
    private static final int STEPS_PER_VARIABLE = 20;
    private static final double ROUNDING = 1e-14;
    private static final double BARRED = Double.NEGATIVE_INFINITY;

    private final Block block;
    private final KernelLines kernel;
    private final Backend backend;
    private final double[] values;
    private final double[] descents;
    private final double[] diagonal;
    private final double[][] riseBars;
    private final double[][] fallBars;
    private final PairSearch search;
    private int group;
    private double gain;
    private double level;

    private Smo(Block block, KernelLines kernel, double tolerance, Backend backend) {
        this.block = block;
        this.kernel = kernel;
        this.backend = backend;
        int padded = Backend.padded(block.size(), Backend.STEP);
        values = block.values().clone();
        descents = Arrays.copyOf(block.descents(), padded);
        diagonal = new double[padded];
        search = new PairSearch(descents, diagonal, tolerance);
        riseBars = new double[block.groupCount()][padded];
        fallBars = new double[block.groupCount()][padded];
        for (int each = 0; each < block.groupCount(); each++) {
            Arrays.fill(riseBars[each], BARRED);
            Arrays.fill(fallBars[each], BARRED);
        }
        for (int variable = 0; variable < block.size(); variable++) {
            diagonal[variable] = kernel.diagonal(variable);
            assign(variable, values[variable]);
        }
    }

    static BlockSolver using(Backend backend) {
        return (block, kernel, tolerance) ->
                new Smo(block, kernel, tolerance, backend).run(STEPS_PER_VARIABLE, () -> false);
    }

    /** Works on a whole problem, whose kernel lines are computed only for the variables that it picks. */
    static Step solveWhole(Block all, LazyLines kernel, double tolerance, int stepsPerVariable, Resources resources) {
        Smo smo = new Smo(all, kernel, tolerance, resources.backend());
        kernel.expect(smo::violation);
        return smo.run(stepsPerVariable, resources.halt()::requested);
    }

    private Step run(int stepsPerVariable, BooleanSupplier halted) {
        long limit = (long) stepsPerVariable * block.size();
        long steps = 0;
        int settledGroups = 0;
        int rising = turnWithoutStep();
        while (settledGroups < block.groupCount() && steps < limit && !halted.getAsBoolean()) {
            int falling = rising < 0 ? -1 : partnerOf(rising);
            if (falling < 0) {
                settledGroups++;
                rising = turnWithoutStep();
            } else {
                settledGroups = 0;
                steps++;
                rising = stepAndTurn(rising, falling);
            }
        }
        return new Step(block, values, gain, steps);
    }

    private int partnerOf(int rising) {
        return backend.bestPartner(search, rising, kernel.array(rising), kernel.offset(rising), fallBars[group]);
    }

    /** Turns to the next group, and returns its highest variable that can rise. */
    private int turnWithoutStep() {
        return backend.stepAndFindHighest(search, 0, diagonal, 0, diagonal, 0, riseBars[nextGroup()]);
    }

    /** The same, after moving a pair and updating the descents. */
    private int stepAndTurn(int rising, int falling) {
        double[] plus = kernel.array(rising);
        double[] minus = kernel.array(falling);
        int plusAt = kernel.offset(rising);
        double step = transfer(rising, falling, plus[plusAt + falling]);
        return backend.stepAndFindHighest(
                search, step, plus, plusAt, minus, kernel.offset(falling), riseBars[nextGroup()]);
    }

    private int nextGroup() {
        group = group + 1 == block.groupCount() ? 0 : group + 1;
        return group;
    }

    /** How far a variable is on the wrong side of the last pair that moved. */
    private double violation(int variable) {
        double lead = descents[variable] - level;
        return lead > 0 ? lead + riseBars[group][variable] : fallBars[group][variable] - lead;
    }

    /** Moves the best amount from one variable to the other, and returns it. */
    private double transfer(int rising, int falling, double similarity) {
        double slope = descents[rising] - descents[falling];
        double curvature = diagonal[rising] + diagonal[falling] - 2 * similarity;
        level = descents[rising] - slope / 2;
        double roomAbove = block.upper()[rising] - values[rising];
        double roomBelow = values[falling] - block.lower()[falling];
        double room = roomAbove < roomBelow ? roomAbove : roomBelow;
        double step = curvature * room > slope ? slope / curvature : room;
        assign(rising, landing(values[rising], step, block.upper()[rising]));
        assign(falling, landing(values[falling], -step, block.lower()[falling]));
        gain += step * (slope - step * curvature / 2);
        return step;
    }

    /** Where a step ends. A variable that rounding left just short of its bound would count as free, and skew rho. */
    private static double landing(double value, double step, double bound) {
        double end = value + step;
        return Math.abs(bound - end) <= ROUNDING * (Math.abs(value) + Math.abs(bound)) ? bound : end;
    }

    private void assign(int variable, double value) {
        boolean canRise = value < block.upper()[variable];
        boolean canFall = value > block.lower()[variable];
        values[variable] = canRise ? (canFall ? value : block.lower()[variable]) : block.upper()[variable];
        riseBars[block.groups()[variable]][variable] = canRise ? 0 : BARRED;
        fallBars[block.groups()[variable]][variable] = canFall ? 0 : BARRED;
    }
}
