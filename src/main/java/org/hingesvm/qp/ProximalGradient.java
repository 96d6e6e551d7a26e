package org.hingesvm.qp;

import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.gradient.ProximalSteps;

/**
 * The method of Han, Li, Zhao and Guo, "An accelerated proximal gradient algorithm for singly linearly
 * constrained quadratic programs with box constraints" (2013), Algorithms 5 and 3: {@code x⁺ = P(z −
 * ∇f(z)/L)}, with {@code z} extrapolated from the last two points. Their G is the Hessian, their
 * t the weight, and (t − 1)/t⁺ the momentum.
 *
 * <p>An iteration is one projection and one product. By default the Lipschitz constant L starts at the
 * curvature along the first step and is raised whenever a step proves it too small, and the momentum
 * restarts when it points uphill. Immutable and safe to share between threads.
 */
public final class ProximalGradient implements QpSolver {
    private static final double ESTIMATED = 0;

    private final boolean accelerated;
    private final boolean restarts;
    private final double lipschitz;

    private ProximalGradient(boolean accelerated, boolean restarts, double lipschitz) {
        this.accelerated = accelerated;
        this.restarts = restarts;
        this.lipschitz = lipschitz;
    }

    /** Returns the accelerated method with restarts and an estimated L. */
    public static ProximalGradient defaults() {
        return new ProximalGradient(true, true, ESTIMATED);
    }

    /** Returns a method with momentum, the default, or without. Without, it is plain proximal gradient. */
    public ProximalGradient accelerated(boolean on) {
        return new ProximalGradient(on, restarts, lipschitz);
    }

    /** Returns a method that drops its momentum when that points uphill, the default, or keeps it. */
    public ProximalGradient restarts(boolean on) {
        return new ProximalGradient(accelerated, on, lipschitz);
    }

    /**
     * Returns a method that takes L as given, such as the Hessian's largest eigenvalue or its trace.
     * L must be positive and finite, has the units of the Hessian, and stays fixed unless a step proves it
     * too small. By default it is estimated.
     */
    public ProximalGradient lipschitz(double constant) {
        return new ProximalGradient(accelerated, restarts, Require.positive("lipschitz", constant));
    }

    @Override
    public Solution solve(QuadraticProgram qp, double[] start, Stopping stopping) {
        Run run = qp.newRun(start, stopping);
        if (!run.finished()) {
            ProximalSteps steps = new ProximalSteps(run, lipschitz);
            do {
                boolean overshot = steps.stepFromExtrapolatedPoint();
                if (accelerated && !(restarts && overshot)) {
                    steps.gainMomentum();
                } else {
                    steps.dropMomentum();
                }
            } while (!run.finished());
        }
        return new Solution(run.result());
    }
}
