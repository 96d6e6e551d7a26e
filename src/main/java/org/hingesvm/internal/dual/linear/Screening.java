package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.parallel.Halt;

/**
 * Finds out cheaply which variables end on a bound, by Newton's method on a smoothed primal problem.
 *
 * <p>This is Rockafellar's proximal method of multipliers. Add a proximal term around a centre to the dual. Given u, which
 * is w followed by each group's multiplier, a variable then has a closed form: its centre, plus the width of its box times
 * its reduced gradient over the proximal parameter, clipped to the box. What remains is a piecewise quadratic function of
 * u, whose Hessian sums only the <em>band</em> of unclipped variables. Each round recentres and lowers the parameter, which
 * narrows the band.
 */
final class Screening {
    private static final double PROXIMAL_FACTOR = 0.35;

    /** A round ends when its Newton step changes the band's reduced gradient by this fraction of the parameter. */
    private static final double SETTLED = 0.1;

    private static final int STEPS_PER_ROUND = 40;
    private static final int MOST_ROUNDS = 40;
    private static final int LINE_TRIALS = 40;

    private final Point start;
    private final StepBounds steps;
    private final Design rows;
    private final SolveContext context;
    private final RowParts parts;
    private final NormalEquations equations;
    private final double[] unknowns;
    private final double[] direction;
    private final double[] reducedGradient;
    private final double[] gradientStep;
    private final double[] centre;
    private final double[] step;
    /** How far each variable in the band moves for a unit of reduced gradient; 0 for the others. */
    private final double[] inverseDiagonal;
    /** The w and the groups' sums that the steps imply. */
    private final double[] implied;

    private final int[] all;
    /** The variables that a step within the line search's bracket can move. */
    private final int[] movers;

    private int moverCount;
    private double proximalParameter;
    private double bandWidths;

    Screening(Point start, SolveContext context) {
        this.context = context;
        this.start = start;
        steps = new StepBounds(start, start.movable());
        rows = BorderedRows.of(start.design(), start.problem(), steps.variables);
        parts = new RowParts(rows, context.resources);
        equations = new NormalEquations(parts, start.design().width());
        unknowns = Arrays.copyOf(start.weights(), rows.width());
        implied = unknowns.clone();
        direction = new double[rows.width()];
        reducedGradient = Gather.doubles(start.reducedGradient(), steps.variables);
        gradientStep = new double[rows.size()];
        centre = new double[rows.size()];
        step = new double[rows.size()];
        inverseDiagonal = new double[rows.size()];
        all = Gather.all(rows.size());
        movers = new int[rows.size()];
        proximalParameter = start.gap();
    }

    /** Works until so few variables are undecided, or the proximal parameter nears the target gap. */
    Point run(int fewUndecided) {
        try {
            narrow(fewUndecided);
            return steps.take(step);
        } catch (Halt.Abandoned overdue) {
            return steps.take(centre);
        }
    }

    private void narrow(int fewUndecided) {
        minimize();
        for (int round = 1; round < MOST_ROUNDS && !context.halted(); round++) {
            System.arraycopy(step, 0, centre, 0, step.length);
            proximalParameter *= PROXIMAL_FACTOR;
            minimize();
            context.report(start);
            if (undecided() <= fewUndecided || proximalParameter < context.target) {
                break;
            }
        }
    }

    private int undecided() {
        int count = 0;
        for (double reduced : reducedGradient) {
            count += Math.abs(reduced) <= proximalParameter ? 1 : 0;
        }
        return count;
    }

    Estimate estimate() {
        double[] ofAll = new double[start.values().length];
        for (int index = 0; index < reducedGradient.length; index++) {
            ofAll[steps.variables[index]] = reducedGradient[index];
        }
        return new Estimate(Arrays.copyOf(unknowns, start.weights().length), ofAll, proximalParameter);
    }

    private void minimize() {
        updateSteps();
        boolean settled = false;
        for (int count = 0; count < STEPS_PER_ROUND && !settled && !context.halted(); count++) {
            double decrement = findDirection();
            double length = decrement > 0 ? searchLine(decrement) : 0;
            Dense.addScaled(unknowns, length, direction);
            Dense.addScaled(reducedGradient, -length, gradientStep);
            updateSteps();
            context.iterations++;
            settled = !(decrement > SETTLED * SETTLED * proximalParameter * bandWidths);
        }
    }

    private void updateSteps() {
        bandWidths = 0;
        for (int index = 0; index < step.length; index++) {
            updateStep(index);
        }
    }

    private void updateStep(int index) {
        double value = stepFor(index, reducedGradient[index]);
        if (value != step[index]) {
            rows.addTo(implied, value - step[index], index);
            step[index] = value;
        }
        inverseDiagonal[index] = 0;
        if (value > steps.below[index] && value < steps.above[index]) {
            double width = steps.above[index] - steps.below[index];
            inverseDiagonal[index] = width / proximalParameter;
            bandWidths += width;
        }
    }

    /** Finds the Newton step, and returns minus the slope along it. */
    private double findDirection() {
        double[] residual = implied.clone();
        for (int column = 0; column < start.weights().length; column++) {
            residual[column] -= unknowns[column];
        }
        // A group with no variable in the band still needs some curvature in its multiplier.
        equations.factor(inverseDiagonal, 1e-3 * (steps.above[0] - steps.below[0]) / proximalParameter);
        System.arraycopy(residual, 0, direction, 0, direction.length);
        equations.solve(direction);
        parts.multiply(direction, gradientStep);
        return Dense.dot(residual, direction, residual.length);
    }

    /** The slope along the line is piecewise linear and rising. Secant steps inside a bracket find its root roughly. */
    private double searchLine(double decrement) {
        double squares = Dense.dot(direction, direction, start.weights().length);
        double near = 0;
        double slopeNear = -decrement;
        double far = Double.POSITIVE_INFINITY;
        double slopeFar = 0;
        double length = 1;
        for (int trial = 0; trial < LINE_TRIALS; trial++) {
            if (Double.isInfinite(far)) {
                System.arraycopy(all, 0, movers, 0, movers.length);
                moverCount = movers.length;
            }
            int listed = moverCount;
            double slope = length * squares - decrement + slopeIncrease(length);
            if (Math.abs(slope) <= 0.2 * decrement) {
                return length;
            }
            if (slope < 0) {
                near = length;
                // A longer step may move variables that this one did not.
                moverCount = listed;
                slopeNear = slope;
            } else {
                far = length;
                slopeFar = slope;
            }
            double fraction = Math.max(0.1, Math.min(0.9, slopeNear / (slopeNear - slopeFar)));
            length = Double.isInfinite(far) ? 2 * length : near + fraction * (far - near);
        }
        return near;
    }

    /** The variables' part in how much the slope has risen at this length. Shortens the list to those that move. */
    private double slopeIncrease(double length) {
        double sum = 0;
        int listed = moverCount;
        moverCount = 0;
        for (int at = 0; at < listed; at++) {
            sum += slopeIncreaseOf(at, length);
        }
        return sum;
    }

    private double slopeIncreaseOf(int at, double length) {
        int index = movers[at];
        double change = step[index] - stepFor(index, reducedGradient[index] - length * gradientStep[index]);
        if (change != 0) {
            movers[at] = movers[moverCount];
            movers[moverCount++] = index;
        }
        return change * gradientStep[index];
    }

    private double stepFor(int index, double reduced) {
        double below = steps.below[index];
        double above = steps.above[index];
        double target = centre[index] + (above - below) * (reduced / proximalParameter);
        return target <= below ? below : target >= above ? above : target;
    }
}
