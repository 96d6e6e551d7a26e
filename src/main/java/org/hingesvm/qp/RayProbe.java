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
        if (reach > SUSPICIOUS_GROWTH * lastReach && !run.set.isBounded()) {
            probe(iterations / ITERATIONS_PER_PRODUCT);
        }
        lastReach = reach;
    }

    private void probe(long budget) {
        FeasibleSet set = run.set;
        double[] ray = new double[start.length];
        for (int i = 0; i < ray.length; i++) {
            double travel = run.point.x[i] - start[i];
            ray[i] = Double.isInfinite(travel > 0 ? set.upper[i] : set.lower[i]) ? travel : 0;
        }
        Variables receding = new Variables(ray.length, set.equalities());
        receding.select(set, i -> ray[i] != 0);
        receding.removeComponentsAlong(set.q, ray);
        flatten(ray, receding, budget);
        receding.removeComponentsAlong(set.q, ray);
        double[] product = new double[ray.length];
        run.multiply(ray, receding, product);
        double slope = receding.dot(run.point.gradient, ray);
        if (slope < 0) {
            run.admits(ray, receding.dot(ray, ray), slope, receding.dot(ray, product));
        }
    }

    private void flatten(double[] ray, Variables receding, long budget) {
        double[] residual = new double[ray.length];
        double[] direction = new double[ray.length];
        double[] product = new double[ray.length];
        run.multiply(ray, receding, product);
        receding.addScaled(residual, -1, product);
        receding.removeComponentsAlong(run.set.q, residual);
        double squares = receding.dot(residual, residual);
        double negligible = Vectors.EPSILON * squares;
        double inertia = 0;
        for (long step = 0; step < budget && squares > negligible; step++) {
            receding.blend(direction, inertia, residual);
            run.multiply(direction, receding, product);
            double bend = receding.dot(direction, product);
            if (run.isFlatOrConcave(receding.dot(direction, direction), bend)) {
                return;
            }
            receding.addScaled(ray, squares / bend, direction);
            receding.addScaled(residual, -squares / bend, product);
            receding.removeComponentsAlong(run.set.q, residual);
            inertia = receding.dot(residual, residual) / squares;
            squares *= inertia;
        }
    }
}
