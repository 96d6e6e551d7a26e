package org.hingesvm.qp;

import java.util.Arrays;

/**
 * The steps of one proximal gradient run. With {@code s} the last step, {@code z = x + momentum · s}
 * and {@code ∇f(z) = g + momentum · Hs}, so neither is stored and neither costs a product.
 */
final class ProximalSteps {
    private static final int POWER_STEPS = 3;
    private static final double MARGIN = 1.1;

    private final Run run;
    private final Iterate point;
    private final double[] lastStep;
    private final double[] lastProduct;
    private final double[] pull;
    private double lipschitz;
    /** The paper's t. */
    private double weight = 1;

    private double momentum;

    // With e = x⁺ − z, the proximal step proper: eᵀe, eᵀHe and eᵀ(x⁺ − x).
    private double squares;
    private double bend;
    private double agreement;

    ProximalSteps(Run run, double lipschitz) {
        this.run = run;
        this.point = run.point;
        this.lipschitz = lipschitz;
        lastStep = new double[point.x.length];
        lastProduct = new double[point.x.length];
        pull = new double[point.x.length];
    }

    /** Estimates the Hessian's norm within the equalities, from below, by power steps. */
    static double estimateLipschitz(Run run) {
        double[] descent = run.point.steepestDescent();
        double[] vector = descent.clone();
        double[] image = run.stepProduct;
        double norm = Vectors.norm(vector);
        for (int step = 0; step < POWER_STEPS && norm > 0; step++) {
            for (int i = 0; i < vector.length; i++) {
                vector[i] /= norm;
            }
            run.multiply(vector, image);
            run.set.all.removeComponentsAlong(run.set.q, image);
            norm = Vectors.norm(image);
            System.arraycopy(image, 0, vector, 0, vector.length);
        }
        return 1 / StepRule.bounded(norm > 0 ? 1 / (MARGIN * norm) : 1e6 * run.lengthAcrossBox(descent));
    }

    /** Takes one step, and returns whether the momentum worked against it. */
    boolean stepFromExtrapolatedPoint() {
        run.monitor.countIteration();
        while (propose()) {
            if (!run.measureStep()) {
                return true;
            }
            measureProximalStep();
            if (!breaksQuadraticBound()) {
                run.take(1);
                System.arraycopy(point.step, 0, lastStep, 0, lastStep.length);
                System.arraycopy(run.stepProduct, 0, lastProduct, 0, lastStep.length);
                return agreement < 0;
            }
            lipschitz = MARGIN * bend / squares;
        }
        run.monitor.noteIdleStep();
        Arrays.fill(lastStep, 0);
        Arrays.fill(lastProduct, 0);
        return true;
    }

    void gainMomentum() {
        double nextWeight = (1 + Math.sqrt(1 + 4 * weight * weight)) / 2;
        momentum = (weight - 1) / nextWeight;
        weight = nextWeight;
    }

    void dropMomentum() {
        weight = 1;
        momentum = 0;
    }

    /** Proposes {@code P(z − ∇f(z)/L)}, written as {@code P(x − pull/L)}; false if that is x itself. */
    private boolean propose() {
        for (int i = 0; i < pull.length; i++) {
            pull[i] = point.gradient[i] + momentum * (lastProduct[i] - lipschitz * lastStep[i]);
        }
        point.proposeDescent(pull, 1 / lipschitz);
        return point.stepSquares > 0;
    }

    private void measureProximalStep() {
        double ee = 0;
        double eHe = 0;
        double ed = 0;
        for (int i = 0; i < pull.length; i++) {
            double e = point.step[i] - momentum * lastStep[i];
            ee += e * e;
            eHe += e * (run.stepProduct[i] - momentum * lastProduct[i]);
            ed += e * point.step[i];
        }
        squares = ee;
        bend = eHe;
        agreement = ed;
    }

    /** A proximal step that is tiny beside the whole step is mostly rounding, and proves nothing. */
    private boolean breaksQuadraticBound() {
        return bend > (1 + 1e-6) * lipschitz * squares && squares > Vectors.EPSILON * point.stepSquares;
    }
}
