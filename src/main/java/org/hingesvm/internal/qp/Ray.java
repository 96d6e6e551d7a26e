package org.hingesvm.internal.qp;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * A direction d in which the feasible set never ends, and the test of whether the objective falls without limit along it.
 *
 * <p>Curvature and slope are compared with the sizes of the terms that they are summed from, never with a norm of H or c.
 * So the test depends neither on the scale of the objective nor on those of the variables.
 */
public final class Ray {
    /** A curvature within this fraction of its terms is rounding. */
    private static final double FLAT = 4 * Vectors.EPSILON;

    /** A sum beyond this fraction of its terms is not rounding, even if the caller's data was itself computed. */
    private static final double SIGNIFICANT = 1e-10;

    /** The slope must exceed its estimated error by this factor. */
    private static final double SAFETY = 32;

    private static final double NEGLIGIBLE = 1e-7;
    private static final double TILT = 1e-3;

    /** Its largest entry is about 1, unless all are 0. */
    public final double[] direction;

    private final Run run;
    private final IndexSet support;
    /** {@code Hd}. */
    private final double[] product;
    /** An estimate of {@code |H||d|}, the size of the terms in each entry of the product. */
    private final double[] terms;

    private final double curvature;
    private final double curvatureTerms;

    /** Takes the part of a move that no bound or equality opposes, on the wanted variables. */
    public Ray(Run run, double[] move, IntPredicate wanted) {
        this.run = run;
        direction = new double[move.length];
        product = new double[move.length];
        double largest = Vectors.maxNorm(move);
        Arrays.setAll(direction, i -> wanted.test(i) && Double.isFinite(move[i] / largest) ? move[i] / largest : 0);
        support = confine();
        run.multiply(direction, product);
        terms = run.productTerms(direction);
        curvature = Vectors.dot(direction, product);
        curvatureTerms = Vectors.absoluteDot(direction, terms);
    }

    /** Whether the curvature is negative or lost in rounding. */
    public boolean isFlatOrConcave() {
        return support.count() > 0 && curvature <= FLAT * curvatureTerms;
    }

    /** Whether the objective clearly falls without limit from the feasible point x. */
    public boolean provesUnbounded(double[] x) {
        return isFlatOrConcave() && (curvature < -SIGNIFICANT * curvatureTerms || descendsFrom(x));
    }

    /**
     * Whether this ray or a part of it passes a test, since a computed ray has stray entries that hide a flat part. One part
     * keeps the variables whose terms of {@code Hd} cancel, such as linear ones, and another drops the tiny entries.
     */
    public boolean anyPart(Predicate<Ray> test) {
        return test.test(this)
                || test.test(new Ray(run, direction, i -> Math.abs(product[i]) <= Math.sqrt(NEGLIGIBLE) * terms[i]))
                || test.test(new Ray(run, direction, i -> Math.abs(direction[i]) > NEGLIGIBLE))
                || (isFlatOrConcave() && test.test(tilted()));
    }

    /** This ray turned slightly towards lower curvature. Between positive and negative curvature, that finds the negative. */
    private Ray tilted() {
        double[] tilted = residual();
        Arrays.setAll(tilted, i -> direction[i] - TILT * Math.abs(direction[i]) * relative(tilted[i], i));
        return new Ray(run, tilted, i -> true);
    }

    /** This ray after at most so many steps of conjugate gradients on {@code dᵀHd}. */
    Ray flattened(long steps) {
        double[] flatter = direction.clone();
        double[] residual = residual();
        double[] search = new double[flatter.length];
        double[] image = new double[flatter.length];
        double squares = Vectors.dot(residual, residual);
        double enough = Vectors.EPSILON * squares;
        double beta = 0;
        for (long step = 0; step < steps && squares > enough; step++) {
            Vectors.blend(search, beta, residual);
            run.multiply(search, support, image);
            double length = squares / Vectors.dot(search, image);
            if (!(length > 0 && Double.isFinite(length))) {
                break;
            }
            Vectors.addScaled(flatter, -length, search);
            Vectors.addScaled(residual, -length, image);
            support.projectOntoEqualities(residual);
            beta = Vectors.dot(residual, residual) / squares;
            squares *= beta;
        }
        return new Ray(run, flatter, i -> true);
    }

    /** Projects onto the equalities, dropping the entries that head for a bound or that the projection cancels. */
    private IndexSet confine() {
        IndexSet kept = IndexSet.where(run.set, i -> run.set.recedes(i, direction[i]));
        while (true) {
            kept.clearOthers(direction);
            double[] before = direction.clone();
            kept.projectOntoEqualities(direction);
            kept.projectOntoEqualities(direction);
            IndexSet left = IndexSet.where(
                    run.set,
                    i -> run.set.recedes(i, direction[i]) && Math.abs(direction[i]) > NEGLIGIBLE * Math.abs(before[i]));
            if (left.count() == kept.count()) {
                return kept;
            }
            kept = left;
        }
    }

    /** The gradient of {@code ½ dᵀHd} on the support and within the equalities. It is 0 for an exactly flat ray. */
    private double[] residual() {
        double[] residual = product.clone();
        support.clearOthers(residual);
        support.projectOntoEqualities(residual);
        return residual;
    }

    /**
     * An error in d changes the curvature only by its square, but the slope in proportion: a bounded problem has the slope
     * {@code (x − x*)ᵀHd}. The size of x and of the gradient stand in for the unknown minimiser x*.
     */
    private boolean descendsFrom(double[] x) {
        // The slope is the same all along a flat line, and is most accurate nearest the origin.
        double[] base = x.clone();
        Vectors.addScaled(base, -Vectors.dot(x, direction) / Vectors.dot(direction, direction), direction);
        double[] gradient = new double[x.length];
        run.multiply(base, gradient);
        Vectors.addScaled(gradient, -1, run.linear);
        double[] residual = residual();
        double error = 0;
        for (int i = 0; i < x.length; i++) {
            error += SAFETY * Math.abs(base[i]) * (Math.abs(residual[i]) + Vectors.EPSILON * terms[i])
                    + SAFETY * Math.abs(gradient[i] * direction[i] * relative(residual[i], i))
                    + SIGNIFICANT * Math.abs(run.linear[i] * direction[i]);
        }
        return Vectors.dot(run.linear, direction) - Vectors.dot(base, product) > error;
    }

    /** An entry of the residual as a fraction of its terms, from −1 to 1. */
    private double relative(double residual, int i) {
        return residual == 0 ? 0 : residual / Math.max(Math.abs(residual), terms[i]);
    }
}
