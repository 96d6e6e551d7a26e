package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.dual.DualProblem;

/**
 * Builds the matrix V that maps some variables' steps to the change in w and in the sum of each group: a row for each
 * variable, with its features and then a 1 in its group's column.
 *
 * <p>Steps keep the sums, so a constant may be taken from any column. Columns that lie far from zero are centred, since
 * they would otherwise be nearly parallel to the groups' columns.
 */
final class BorderedRows {
    /** A column is centred if its mean accounts for this fraction of its squares. At least that fraction of rows has it. */
    private static final double CENTRING_FRACTION = 0.99;

    private final Design design;
    private final int[] centredColumns;
    private final double[] means;
    private final int[] columns;
    private final double[] values;
    private int count;

    private BorderedRows(Design design, DualProblem problem, int[] variables) {
        this.design = design;
        means = new double[design.width()];
        double[] squares = new double[design.width()];
        long entries = 0;
        for (int variable : variables) {
            entries += accumulate(problem.rowOf(variable), squares);
        }
        int[] centred = new int[design.width()];
        int centredCount = 0;
        for (int column = 0; column < means.length; column++) {
            means[column] /= variables.length;
            if (means[column] * means[column] * variables.length > CENTRING_FRACTION * squares[column]) {
                centred[centredCount++] = column;
            }
        }
        centredColumns = Arrays.copyOf(centred, centredCount);
        // At most one row in a hundred lacks a centred column, and so gains an entry.
        int capacity = Math.toIntExact(entries + variables.length + centredCount * (variables.length / 50L + 1));
        columns = new int[capacity];
        values = new double[capacity];
    }

    static Design of(Design design, DualProblem problem, int[] variables) {
        BorderedRows rows = new BorderedRows(design, problem, variables);
        int[] starts = new int[variables.length + 1];
        for (int index = 0; index < variables.length; index++) {
            rows.append(problem.rowOf(variables[index]), problem.group()[variables[index]]);
            starts[index + 1] = rows.count;
        }
        return new Design(starts, rows.columns, rows.values, design.width() + problem.groupCount());
    }

    private int accumulate(int row, double[] squares) {
        for (int entry = design.starts()[row]; entry < design.starts()[row + 1]; entry++) {
            double value = design.values()[entry];
            means[design.columns()[entry]] += value;
            squares[design.columns()[entry]] += value * value;
        }
        return design.length(row);
    }

    private void append(int row, int group) {
        int entry = design.starts()[row];
        int end = design.starts()[row + 1];
        for (int centred : centredColumns) {
            for (; entry < end && design.columns()[entry] < centred; entry++) {
                put(design.columns()[entry], design.values()[entry]);
            }
            boolean present = entry < end && design.columns()[entry] == centred;
            put(centred, (present ? design.values()[entry++] : 0) - means[centred]);
        }
        System.arraycopy(design.columns(), entry, columns, count, end - entry);
        System.arraycopy(design.values(), entry, values, count, end - entry);
        count += end - entry;
        put(design.width() + group, 1);
    }

    private void put(int column, double value) {
        columns[count] = column;
        values[count++] = value;
    }
}
