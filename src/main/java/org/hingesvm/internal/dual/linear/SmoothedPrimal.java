package org.hingesvm.internal.dual.linear;

import java.io.Serializable;
import java.util.Arrays;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.newton.Cholesky;
import org.hingesvm.internal.parallel.Halt;

/**
 * A point of the smoothed primal problem of a linear C-SVC or ε-SVR, for rows that lie in several places.
 *
 * <p>It is the function that {@link Screening} minimises, with each centre kept in the middle of its box. A variable is
 * then a function of this point and its own row alone, so whoever holds the rows needs no history.
 *
 * @param unknowns the multiplier of the equality, and then w. No row has a feature 0, so the indices agree
 * @param smoothing the width of the band of reduced gradients, around 0, in which a variable is free
 */
public record SmoothedPrimal(double[] unknowns, double smoothing) implements Serializable {
    /**
     * The sums over some rows that a Newton step needs.
     *
     * @param implied the sum of the variables, and then {@code Xᵀβ}
     * @param normalMatrix the upper triangle of the band's part of the Hessian, row by row
     * @param band the number of free variables
     * @param bandWidths the summed widths of their boxes
     * @param widest the widest box of any variable
     */
    public record Sums(double[] implied, double[] normalMatrix, int band, double bandWidths, double widest)
            implements Serializable {
        /** The sums over both sets of rows, in this one's arrays. */
        public Sums plus(Sums other) {
            Dense.addScaled(implied, 1, other.implied);
            Dense.addScaled(normalMatrix, 1, other.normalMatrix);
            return new Sums(
                    implied,
                    normalMatrix,
                    band + other.band,
                    bandWidths + other.bandWidths,
                    Math.max(widest, other.widest));
        }
    }

    /** The variables of the part of a dual that some members of the rows make. */
    public double[] values(DualProblem part, SparseRows rows, int[] members) {
        Design design = design(rows);
        double[] values = new double[part.size()];
        for (int member = 0; member < members.length; member++) {
            double decision = design.dot(members[member], unknowns) + unknowns[0];
            for (int variable = member; variable < values.length; variable += members.length) {
                double lower = part.lower()[variable];
                double upper = part.upper()[variable];
                double fraction = 0.5 + (part.linear()[variable] - decision) / smoothing;
                values[variable] = fraction <= 0 ? lower : fraction >= 1 ? upper : lower + fraction * (upper - lower);
            }
        }
        return values;
    }

    /** The sums over the same part. */
    public Sums sums(DualProblem part, SparseRows rows, int[] members) {
        double[] values = values(part, rows, members);
        double[] coefficients = new double[rows.size()];
        double[] curvatures = new double[rows.size()];
        int band = 0;
        double bandWidths = 0;
        double widest = 0;
        for (int variable = 0; variable < values.length; variable++) {
            int row = members[part.rowOf(variable)];
            double width = part.upper()[variable] - part.lower()[variable];
            coefficients[row] += values[variable];
            widest = Math.max(widest, width);
            if (values[variable] > part.lower()[variable] && values[variable] < part.upper()[variable]) {
                curvatures[row] += width / smoothing;
                band++;
                bandWidths += width;
            }
        }
        Design design = design(rows);
        return new Sums(bordered(design, coefficients), normalMatrix(design, curvatures), band, bandWidths, widest);
    }

    private Design design(SparseRows rows) {
        return new Design(rows.starts(), rows.indices(), rows.values(), unknowns.length);
    }

    /** The combination of the rows, as if each had a 1 as its feature 0. */
    private static double[] bordered(Design design, double[] coefficients) {
        double[] sums = design.combine(coefficients);
        sums[0] = Arrays.stream(coefficients).sum();
        return sums;
    }

    private static double[] normalMatrix(Design design, double[] curvatures) {
        int width = design.width();
        double[][] matrix = new double[width][width];
        new NormalMatrix(design, matrix).compute(0, design.size(), curvatures, new Halt(null));
        matrix[0] = bordered(design, curvatures);
        double[] packed = new double[width * (width + 1) / 2];
        for (int row = 0, at = 0; row < width; at += width - row, row++) {
            System.arraycopy(matrix[row], row, packed, at, width - row);
        }
        return packed;
    }

    /** The negative gradient here, from the sums over all rows. */
    public double[] residual(Sums sums) {
        double[] residual = sums.implied.clone();
        for (int feature = 1; feature < residual.length; feature++) {
            residual[feature] -= unknowns[feature];
        }
        return residual;
    }

    /** The Newton step from here, from the sums over all rows. */
    public double[] newtonStep(Sums sums) {
        int width = unknowns.length;
        Cholesky cholesky = new Cholesky(width);
        double[][] matrix = cholesky.matrix();
        for (int row = 0, at = 0; row < width; at += width - row, row++) {
            System.arraycopy(sums.normalMatrix, at, matrix[row], row, width - row);
            // An empty band still needs some curvature in the multiplier.
            matrix[row][row] += row > 0 ? 1 : sums.band == 0 ? sums.widest / smoothing : 0;
        }
        cholesky.factor(width);
        double[] step = residual(sums);
        cholesky.solve(step);
        return step;
    }

    /** How steeply the function falls here along a direction. */
    public double descent(Sums sums, double[] direction) {
        return Dense.dot(residual(sums), direction, direction.length);
    }

    /** The point at some length along a direction, under any smoothing. */
    public SmoothedPrimal moved(double length, double[] direction, double newSmoothing) {
        double[] moved = unknowns.clone();
        Dense.addScaled(moved, length, direction);
        return new SmoothedPrimal(moved, newSmoothing);
    }
}
