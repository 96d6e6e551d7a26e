package org.hingesvm.internal.qp.gradient;

import java.util.Arrays;
import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.Vectors;

/**
 * The steps of one proximal gradient run. With {@code s} the last step, {@code z = x + momentum · s}
 * and {@code ∇f(z) = g + momentum · Hs}, so neither is stored and neither costs a product.
 */
public final class ProximalSteps {
    /** L never falls, so where no curvature sets it, even a gradient this much weaker than the first must cross the box. */
    private static final double ACROSS_FLAT_BOX = 1e6;

    private static final double MARGIN = 1.05;

    private final Run run;
    private final Iterate point;
    private final double[] lastStep;
    private final double[] lastProduct;
    private final double[] shiftedGradient;
    private double lipschitz;
    /** The paper's t. */
    private double weight = 1;

    private double momentum;

    // With e = x⁺ − z, the proximal step proper: eᵀe, eᵀHe and eᵀ(x⁺ − x).
    private double squares;
    private double curvature;
    private double alignment;

    /** An L of 0 is estimated, as just above the curvature along the steepest feasible descent. */
    public ProximalSteps(Run run, double lipschitz) {
        this.run = run;
        this.point = run.point;
        this.lipschitz = lipschitz > 0 ? lipschitz : MARGIN / run.cauchyLength(ACROSS_FLAT_BOX);
        lastStep = new double[point.x.length];
        lastProduct = new double[point.x.length];
        shiftedGradient = new double[point.x.length];
    }

    /** Takes one step, and returns whether the momentum worked against it. */
    public boolean stepFromExtrapolatedPoint() {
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
                return alignment < 0;
            }
            lipschitz = MARGIN * curvature / squares;
        }
        run.monitor.noteIdleStep();
        Arrays.fill(lastStep, 0);
        Arrays.fill(lastProduct, 0);
        return true;
    }

    public void gainMomentum() {
        double nextWeight = (1 + Math.sqrt(1 + 4 * weight * weight)) / 2;
        momentum = (weight - 1) / nextWeight;
        weight = nextWeight;
    }

    public void dropMomentum() {
        weight = 1;
        momentum = 0;
    }

    /** Proposes {@code P(z − ∇f(z)/L)}, written as {@code P(x − shiftedGradient/L)}; false if that is x itself. */
    private boolean propose() {
        for (int i = 0; i < shiftedGradient.length; i++) {
            shiftedGradient[i] = point.gradient[i] + momentum * (lastProduct[i] - lipschitz * lastStep[i]);
        }
        point.proposeDescent(shiftedGradient, 1 / lipschitz);
        return point.stepSquares > 0;
    }

    private void measureProximalStep() {
        squares = 0;
        curvature = 0;
        alignment = 0;
        for (int i = 0; i < shiftedGradient.length; i++) {
            double e = point.step[i] - momentum * lastStep[i];
            squares += e * e;
            curvature += e * (run.stepProduct[i] - momentum * lastProduct[i]);
            alignment += e * point.step[i];
        }
    }

    /** A proximal step that is tiny beside the whole step is mostly rounding, and proves nothing. */
    private boolean breaksQuadraticBound() {
        return curvature > (1 + 1e-6) * lipschitz * squares && squares > Vectors.EPSILON * point.stepSquares;
    }
}
