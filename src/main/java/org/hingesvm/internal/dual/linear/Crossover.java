package org.hingesvm.internal.dual.linear;

import java.util.Arrays;

/**
 * Turns an optimum in the middle of a flat face, where an interior point method ends, into one at a vertex, which has
 * fewer support vectors. This is Carathéodory's reduction.
 *
 * <p>A free variable whose row is a combination of other free rows can move against them without changing w or any sum,
 * until it or one of them meets a bound. Those others are the <em>basis</em>, kept as in the simplex method by the inverse
 * of their matrix, whose unused slots hold unit vectors.
 */
final class Crossover {
    /** A coordinate below this, with columns scaled to 1, is rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final int EMPTY = -1;

    private final StepBounds steps;
    private final Design rows;
    private final double[] step;
    /** Column by column. */
    private final double[][] inverse;

    private final int[] basis;
    /** The current row, as a combination of the slots. */
    private final double[] coordinates;

    private Crossover(StepBounds steps) {
        this.steps = steps;
        rows = BorderedRows.of(steps.origin.design(), steps.origin.problem(), steps.variables);
        step = new double[rows.size()];
        inverse = new double[rows.width()][rows.width()];
        basis = new int[rows.width()];
        coordinates = new double[rows.width()];
        Arrays.fill(basis, EMPTY);
        double[] largest = new double[rows.width()];
        for (int entry = 0; entry < rows.starts()[rows.size()]; entry++) {
            int column = rows.columns()[entry];
            largest[column] = Math.max(largest[column], Math.abs(rows.values()[entry]));
        }
        for (int column = 0; column < largest.length; column++) {
            inverse[column][column] = largest[column] > Double.MIN_NORMAL ? 1 / largest[column] : 1;
        }
    }

    /** A point with the same w and no more free variables than columns and groups, unless rounding would widen the gap. */
    static Point run(Point point, SolveContext context) {
        context.log.enter("crossover");
        int[] free = point.free();
        if (free.length <= point.design().width() + point.problem().groupCount()) {
            return point;
        }
        Crossover crossover = new Crossover(new StepBounds(point, free));
        for (int index = 0; index < free.length && !context.halted(); index++) {
            crossover.eliminate(index);
        }
        Point result = crossover.steps.take(crossover.step);
        return result.gap() <= Math.max(context.target, 2 * point.gap()) ? result : point;
    }

    private void eliminate(int index) {
        Arrays.fill(coordinates, 0);
        for (int entry = rows.starts()[index]; entry < rows.starts()[index + 1]; entry++) {
            Dense.addScaled(coordinates, rows.values()[entry], inverse[rows.columns()[entry]]);
        }
        int slot = EMPTY;
        double largest = NEGLIGIBLE;
        for (int each = 0; each < basis.length; each++) {
            if (basis[each] == EMPTY && Math.abs(coordinates[each]) > largest) {
                largest = Math.abs(coordinates[each]);
                slot = each;
            }
        }
        slot = slot == EMPTY ? ratioTest(index) : slot;
        if (slot != EMPTY) {
            pivot(slot, index);
        }
    }

    /** Moves a dependent variable towards its nearer bound. Returns the slot of a basic one that met a bound first. */
    private int ratioTest(int index) {
        double distance = steps.above[index] < -steps.below[index] ? steps.above[index] : steps.below[index];
        int blocking = EMPTY;
        for (int slot = 0; slot < basis.length; slot++) {
            if (basis[slot] != EMPTY && Math.abs(coordinates[slot]) > NEGLIGIBLE) {
                double allowed = (step[basis[slot]] - boundAhead(slot, distance)) / coordinates[slot];
                if (allowed / distance < 1) {
                    distance = Math.copySign(Math.max(allowed / Math.signum(distance), Double.MIN_NORMAL), distance);
                    blocking = slot;
                }
            }
        }
        step[index] = distance;
        for (int slot = 0; slot < basis.length; slot++) {
            if (basis[slot] != EMPTY) {
                step[basis[slot]] = slot == blocking
                        ? boundAhead(slot, distance)
                        : step[basis[slot]] - distance * coordinates[slot];
            }
        }
        return blocking;
    }

    private double boundAhead(int slot, double distance) {
        return (distance > 0) == (coordinates[slot] > 0) ? steps.below[basis[slot]] : steps.above[basis[slot]];
    }

    private void pivot(int slot, int index) {
        basis[slot] = index;
        for (double[] column : inverse) {
            if (column[slot] != 0) {
                double factor = column[slot] / coordinates[slot];
                Dense.addScaled(column, -factor, coordinates);
                column[slot] = factor;
            }
        }
    }
}
