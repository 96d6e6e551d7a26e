package org.hingesvm.internal.dual;

import java.util.Arrays;
import org.hingesvm.internal.kernel.BlockMatrix;
import org.hingesvm.internal.simd.Loops;

/**
 * Sequential minimal optimisation with second-order selection (Fan, Chen and Lin, "Working set selection using second
 * order information for training support vector machines", JMLR 6, 2005).
 *
 * <p>Each step raises the variable with the highest descent (their i) and lowers the partner that gains most with it
 * (their j) by the same amount, so the sum holds. Constraint groups take turns.
 */
final class Smo {
    private static final int STEPS_PER_VARIABLE = Integer.getInteger("spv", 20);
    private static final double ROUNDING = 1e-14;
    private static final double BARRED = Double.NEGATIVE_INFINITY;

    private final Block block;
    private final BlockMatrix kernel;
    private final Loops loops;
    private final double[] values;
    private final double[] descents;
    private final double[] diagonal;
    private final double[][] riseBars;
    private final double[][] fallBars;
    private int group;
    private double gain;

    private Smo(Block block, BlockMatrix kernel, Loops loops) {
        this.block = block;
        this.kernel = kernel;
        this.loops = loops;
        int padded = Loops.padded(block.size(), Loops.STEP);
        values = block.values().clone();
        descents = Arrays.copyOf(block.descents(), padded + Loops.SEARCH_SCRATCH);
        diagonal = new double[padded];
        riseBars = new double[block.groupCount()][padded];
        fallBars = new double[block.groupCount()][padded];
        for (int each = 0; each < block.groupCount(); each++) {
            Arrays.fill(riseBars[each], BARRED);
            Arrays.fill(fallBars[each], BARRED);
        }
        for (int variable = 0; variable < block.size(); variable++) {
            diagonal[variable] = kernel.get(variable, variable);
            assign(variable, values[variable]);
        }
    }

    static BlockSolver using(Loops loops) {
        return (block, kernel, tolerance) -> new Smo(block, kernel, loops).run(tolerance);
    }

    private BlockSolver.Step run(double tolerance) {
        long limit = (long) STEPS_PER_VARIABLE * block.size();
        long steps = 0;
        int settledGroups = 0;
        int rising = updateAndTurn(0, 0, 0);
        while (settledGroups < block.groupCount() && steps < limit) {
            int falling = rising < 0 ? -1 : partnerOf(rising, tolerance);
            if (falling < 0) {
                settledGroups++;
                rising = updateAndTurn(0, 0, 0);
            } else {
                settledGroups = 0;
                steps++;
                rising = updateAndTurn(rising, falling, transfer(rising, falling));
            }
        }
        return new BlockSolver.Step(values, gain, steps, steps < limit);
    }

    private int partnerOf(int rising, double tolerance) {
        return loops.bestPartner(
                descents, rising, tolerance, kernel.values(), rising * kernel.stride(), diagonal, fallBars[group]);
    }

    /** Applies a step to the descents, turns to the next group, and returns its highest variable that can rise. */
    private int updateAndTurn(int rising, int falling, double step) {
        group = group + 1 == block.groupCount() ? 0 : group + 1;
        int stride = kernel.stride();
        return loops.stepAndFindHighest(
                descents, step, kernel.values(), rising * stride, falling * stride, riseBars[group], diagonal.length);
    }

    /** Moves the best amount from one variable to the other, and returns it. */
    private double transfer(int rising, int falling) {
        double slope = descents[rising] - descents[falling];
        double curvature = diagonal[rising] + diagonal[falling] - 2 * kernel.get(rising, falling);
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
