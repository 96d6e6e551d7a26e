package org.hingesvm.qp;

/**
 * Looks for a ray of descent in a run whose point keeps growing. Such a run may zigzag for ever
 * without any one step being flat, but its travel consists of a flat part and a bounded one, and
 * conjugate gradients on {@code dᵀHd} remove the bounded part.
 */
final class RayProbe {
    private static final long FIRST_CHECK = 500;
    private static final double SUSPICIOUS_GROWTH = 1.5;
    /** A probe costs at most one product for so many iterations of the run. */
    private static final int ITERATIONS_PER_PRODUCT = 10;

    private final Run run;
    private final double[] start;
    private long nextCheck = FIRST_CHECK;
    private double lastReach;

    RayProbe(Run run, double[] start) {
        this.run = run;
        this.start = start;
    }

    /** Probes each time the iterations have doubled, and ends the run if it finds a ray. */
    void checkWhenDue() {
        long iterations = run.monitor.iterations();
        if (iterations < nextCheck) {
            return;
        }
        nextCheck = 2 * iterations;
        double reach = Vectors.maxNorm(run.point.x);
        if (reach > SUSPICIOUS_GROWTH * lastReach) {
            double[] travel = run.point.x.clone();
            Vectors.addScaled(travel, -1, start);
            probe(travel, iterations / ITERATIONS_PER_PRODUCT);
        }
        lastReach = reach;
    }

    /**
     * Ends the run if the part of a move that no bound opposes holds a ray of descent. The move is overwritten.
     *
     * @param budget how many CG steps may be spent on making it flat
     */
    void probe(double[] ray, long budget) {
        FeasibleSet set = run.set;
        if (set.isBounded()) {
            return;
        }
        Variables receding =
                Variables.where(set, i -> ray[i] != 0 && Double.isInfinite(ray[i] > 0 ? set.upper[i] : set.lower[i]));
        receding.clearOthers(ray);
        receding.projectOntoEqualities(ray);
        if (budget > 0) {
            flatten(ray, receding, budget);
            receding.projectOntoEqualities(ray);
        }
        double slope = Vectors.dot(run.point.gradient, ray);
        if (slope < 0) {
            double[] product = new double[ray.length];
            run.multiply(ray, receding, product);
            run.admits(ray, Vectors.dot(ray, ray), slope, Vectors.dot(ray, product));
        }
    }

    private void flatten(double[] ray, Variables receding, long budget) {
        double[] residual = new double[ray.length];
        double[] direction = new double[ray.length];
        double[] product = new double[ray.length];
        run.multiply(ray, receding, product);
        Vectors.addScaled(residual, -1, product);
        receding.projectOntoEqualities(residual);
        double squares = Vectors.dot(residual, residual);
        double negligible = Vectors.EPSILON * squares;
        double inertia = 0;
        for (long step = 0; step < budget && squares > negligible; step++) {
            Vectors.blend(direction, inertia, residual);
            run.multiply(direction, receding, product);
            double bend = Vectors.dot(direction, product);
            if (run.isFlatOrConcave(Vectors.dot(direction, direction), bend)) {
                return;
            }
            Vectors.addScaled(ray, squares / bend, direction);
            Vectors.addScaled(residual, -squares / bend, product);
            receding.projectOntoEqualities(residual);
            inertia = Vectors.dot(residual, residual) / squares;
            squares *= inertia;
        }
    }
}
