package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.parallel.Halt;

/**
 * Finds out cheaply which variables end on a bound, by Newton's method on a smoothed primal problem.
 *
 * <p>Add a proximal term around a centre to the dual. Given u, which is w followed by the offset of each group, each
 * variable then has a closed form: its centre plus {@code pressure / softness} widths of its box, clipped to the box. What
 * remains is a piecewise quadratic function of u, whose Hessian sums only the <em>band</em> of unclipped variables. Each
 * round recentres and lowers the softness, which narrows the band (Rockafellar's proximal method of multipliers).
 */
final class Screening {
    private static final double SOFTNESS_FACTOR = 0.35;

    /** A round ends when its Newton step changes the band's pressures by this share of the softness, on average. */
    private static final double SETTLED = 0.1;

    private static final int STEPS_PER_ROUND = 40;
    private static final int MOST_ROUNDS = 40;
    private static final int LINE_TRIALS = 40;

    private final Point start;
    private final Steps steps;
    private final Design rows;
    private final Goal goal;
    private final Resources resources;
    private final FeatureSpace space;
    private final double[] unknowns;
    private final double[] direction;
    private final double[] pressures;
    private final double[] pressureDrops;
    private final double[] centre;
    private final double[] step;
    /** How far each variable in the band moves for a unit of pressure; 0 for the others. */
    private final double[] compliances;
    /** What the steps make of w and of the groups' sums. */
    private final double[] implied;

    private final int[] everyone;
    /** The variables that a step within the line search's bracket can move. */
    private final int[] movers;

    private int moverCount;
    private double softness;
    private double bandWidths;
    private int iterations;

    Screening(Point start, Goal goal, Resources resources) {
        this.goal = goal;
        this.start = start;
        this.resources = resources;
        steps = new Steps(start, start.movable());
        rows = BorderedRows.of(start.design, start.problem, steps.variables);
        space = new FeatureSpace(rows, start.design.width(), resources);
        unknowns = Arrays.copyOf(start.weights, rows.width());
        implied = unknowns.clone();
        direction = new double[rows.width()];
        pressures = Gather.doubles(start.pressures(), steps.variables);
        pressureDrops = new double[rows.size()];
        centre = new double[rows.size()];
        step = new double[rows.size()];
        compliances = new double[rows.size()];
        everyone = Gather.all(rows.size());
        movers = new int[rows.size()];
        softness = start.gap();
    }

    /** Works until so few variables are undecided, or the softness nears the target gap. */
    Stage run(int fewEnough, double target) {
        try {
            narrow(fewEnough, target);
            return new Stage(steps.take(step), iterations);
        } catch (Halt.Abandoned overdue) {
            return new Stage(steps.take(centre), iterations);
        }
    }

    private void narrow(int fewEnough, double target) {
        minimize();
        for (int round = 1; round < MOST_ROUNDS && !resources.halt().requested(); round++) {
            System.arraycopy(step, 0, centre, 0, step.length);
            softness *= SOFTNESS_FACTOR;
            minimize();
            start.report(goal, iterations);
            if (undecided() <= fewEnough || softness < target) {
                break;
            }
        }
    }

    private int undecided() {
        int count = 0;
        for (double pressure : pressures) {
            count += Math.abs(pressure) <= softness ? 1 : 0;
        }
        return count;
    }

    Estimate estimate() {
        double[] all = new double[start.values.length];
        for (int place = 0; place < pressures.length; place++) {
            all[steps.variables[place]] = pressures[place];
        }
        return new Estimate(Arrays.copyOf(unknowns, start.weights.length), all, softness);
    }

    private void minimize() {
        followPressures();
        boolean settled = false;
        for (int count = 0;
                count < STEPS_PER_ROUND && !settled && !resources.halt().requested();
                count++) {
            double decrement = findDirection();
            double length = decrement > 0 ? searchLine(decrement) : 0;
            Dense.addScaled(unknowns, length, direction);
            Dense.addScaled(pressures, -length, pressureDrops);
            followPressures();
            iterations++;
            settled = !(decrement > SETTLED * SETTLED * softness * bandWidths);
        }
    }

    private void followPressures() {
        bandWidths = 0;
        for (int place = 0; place < step.length; place++) {
            follow(place);
        }
    }

    private void follow(int place) {
        double value = stepUnder(place, pressures[place]);
        if (value != step[place]) {
            rows.addTo(implied, value - step[place], place);
            step[place] = value;
        }
        compliances[place] = 0;
        if (value > steps.below[place] && value < steps.above[place]) {
            double width = steps.above[place] - steps.below[place];
            compliances[place] = width / softness;
            bandWidths += width;
        }
    }

    /** Finds the Newton step, and returns minus the slope along it. */
    private double findDirection() {
        double[] residual = implied.clone();
        for (int column = 0; column < start.weights.length; column++) {
            residual[column] -= unknowns[column];
        }
        // A group with nobody in the band still needs some curvature in its offset.
        space.factor(compliances, 1e-3 * (steps.above[0] - steps.below[0]) / softness);
        System.arraycopy(residual, 0, direction, 0, direction.length);
        space.solve(direction);
        space.multiply(direction, pressureDrops);
        return Dense.dot(residual, direction, residual.length);
    }

    /** The slope along the line is piecewise linear and rising. Secant steps inside a bracket find its root roughly. */
    private double searchLine(double decrement) {
        double squares = Dense.dot(direction, direction, start.weights.length);
        double near = 0;
        double slopeNear = -decrement;
        double far = Double.POSITIVE_INFINITY;
        double slopeFar = 0;
        double length = 1;
        for (int trial = 0; trial < LINE_TRIALS; trial++) {
            if (Double.isInfinite(far)) {
                System.arraycopy(everyone, 0, movers, 0, movers.length);
                moverCount = movers.length;
            }
            int listed = moverCount;
            double slope = length * squares - decrement + resistance(length);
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
            double share = Math.max(0.1, Math.min(0.9, slopeNear / (slopeNear - slopeFar)));
            length = Double.isInfinite(far) ? 2 * length : near + share * (far - near);
        }
        return near;
    }

    /** The variables' part in how much the slope has risen at this length. Shortens the list to those that move. */
    private double resistance(double length) {
        double sum = 0;
        int listed = moverCount;
        moverCount = 0;
        for (int at = 0; at < listed; at++) {
            sum += resistanceOf(at, length);
        }
        return sum;
    }

    private double resistanceOf(int at, double length) {
        int place = movers[at];
        double retreat = step[place] - stepUnder(place, pressures[place] - length * pressureDrops[place]);
        if (retreat != 0) {
            movers[at] = movers[moverCount];
            movers[moverCount++] = place;
        }
        return retreat * pressureDrops[place];
    }

    private double stepUnder(int place, double pressure) {
        double below = steps.below[place];
        double above = steps.above[place];
        double wish = centre[place] + (above - below) * (pressure / softness);
        return wish <= below ? below : wish >= above ? above : wish;
    }
}
