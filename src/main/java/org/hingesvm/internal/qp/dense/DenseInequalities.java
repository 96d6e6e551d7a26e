package org.hingesvm.internal.qp.dense;

import java.util.Arrays;
import org.hingesvm.internal.newton.Bounds;
import org.hingesvm.internal.newton.Inequalities;
import org.hingesvm.internal.qp.Vectors;

/** All the inequalities on a model's step: its bounds, then the rows of {@code Ax ≥ b}. */
public final class DenseInequalities implements Inequalities {
    /** A certificate may be off by this fraction of its terms. */
    private static final double CERTIFICATE_ERROR = 1e-9;

    /** A ray may approach a row by this fraction of the terms of their product. */
    private static final double PARALLEL = 1e-12;

    /** A row weighs at most this many times the objective's curvature. */
    private static final double MAX_WEIGHT = 1e8;

    final Bounds bounds;
    final double[][] rows;

    private final LocalModel model;
    private final double[] rightSides;
    /** The largest entry of each inequality, or 1 if it has none. */
    private final double[] sizes;

    private final double maxWeight;

    DenseInequalities(LocalModel model, double[] centre, double[][] a, double[] b) {
        this.model = model;
        bounds = new Bounds(model.below, model.above);
        rows = new double[a.length][];
        rightSides = Arrays.copyOf(bounds.rightSides(), bounds.count() + a.length);
        sizes = new double[rightSides.length];
        Arrays.fill(sizes, 1);
        for (int k = 0; k < a.length; k++) {
            rows[k] = model.restrict(a[k]);
            rightSides[bounds.count() + k] = b[k] - Vectors.dot(a[k], centre);
            double size = Vectors.maxNorm(rows[k]);
            sizes[bounds.count() + k] = size > 0 ? size : 1;
        }
        maxWeight = MAX_WEIGHT * Math.max(model.hessian.scale, model.slope() / radius());
    }

    @Override
    public double[] rightSides() {
        return rightSides;
    }

    @Override
    public void multiply(double[] x, double[] result) {
        bounds.multiply(x, result);
        for (int k = 0; k < rows.length; k++) {
            result[bounds.count() + k] = Vectors.dot(rows[k], x);
        }
    }

    @Override
    public void addTransposed(double[] v, double[] sums) {
        bounds.addTransposed(v, sums);
        for (int k = 0; k < rows.length; k++) {
            Vectors.addScaled(sums, v[bounds.count() + k], rows[k]);
        }
    }

    @Override
    public double regularization(int row) {
        return row < bounds.count() ? 0 : sizes[row] * sizes[row] / maxWeight;
    }

    /** How far the solution may be from the centre. */
    public double radius() {
        return Math.max(model.radius(), worstViolation());
    }

    /** The distance from the centre to the inequality that it misses most. */
    double worstViolation() {
        double worst = 0;
        for (int row = 0; row < sizes.length; row++) {
            worst = Math.max(worst, rightSides[row] / sizes[row]);
        }
        return worst;
    }

    public double[] startingSlacks(double radius) {
        double[] slacks = Arrays.copyOf(bounds.startingSlacks(radius), sizes.length);
        for (int row = bounds.count(); row < slacks.length; row++) {
            slacks[row] = Math.max(-rightSides[row], radius * sizes[row]);
        }
        return slacks;
    }

    /** Farkas's certificate: whether these weights add the inequalities up to {@code 0 ≥} something positive. */
    boolean areContradictedBy(double[] weights) {
        double[] sum = new double[model.size];
        addTransposed(weights, sum);
        double rightSide = Vectors.dot(weights, rightSides);
        return rightSide > CERTIFICATE_ERROR * Vectors.absoluteDot(weights, rightSides)
                && Vectors.norm(model.projected(sum)) * worstViolation() < CERTIFICATE_ERROR * rightSide;
    }

    /** Whether no row opposes a direction. */
    boolean allow(double[] direction) {
        return Arrays.stream(rows)
                .noneMatch(row -> Vectors.dot(row, direction) < -PARALLEL * Vectors.absoluteDot(row, direction));
    }
}
