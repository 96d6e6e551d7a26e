package org.hingesvm.qp;

import java.util.Objects;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.gradient.FaceSolver;
import org.hingesvm.internal.qp.gradient.FaceSolver.Outcome;
import org.hingesvm.internal.qp.gradient.Identification;
import org.hingesvm.internal.qp.gradient.Proportioning;

/**
 * The proportionality-based two-phase gradient projection method of di Serafino, Toraldo, Viola and
 * Barlow, "A two-phase gradient method for quadratic programming problems with a single linear
 * constraint and bounds on the variables".
 *
 * <p>Gradient projection identifies a face, and a second phase minimises on it for as long as the
 * point is proportional: while the chopped gradient β, which measures the wrongly active bounds, is
 * at most Γ times the free gradient φ. The phases are {@code Identification} and {@code FaceSolver}, Γ is
 * {@code Proportioning.ratio}, and −∇_Ω f is {@code Iterate.steepestDescent}.
 *
 * <p>An iteration is one step of either phase. The objective never rises. Immutable and safe to share between threads.
 */
public final class P2gp implements QpSolver {
    /** The method that minimises on a face. */
    public enum Minimizer {
        /** Conjugate gradients, the default. */
        CONJUGATE_GRADIENT,
        /** Steepest descent with runs of a constant Yuan length, meant for strictly convex problems. */
        SDC
    }

    private enum Variant {
        PROPORTIONAL,
        BINDING,
        IDENTIFICATION_ONLY
    }

    private final Variant variant;
    private final Minimizer minimizer;

    private P2gp(Variant variant, Minimizer minimizer) {
        this.variant = variant;
        this.minimizer = minimizer;
    }

    /** Returns the paper's method with conjugate gradients. */
    public static P2gp defaults() {
        return new P2gp(Variant.PROPORTIONAL, Minimizer.CONJUGATE_GRADIENT);
    }

    /** Returns the paper's baseline GPCG-like, which leaves a face once its active set is not binding. */
    public static P2gp gpcgLike() {
        return new P2gp(Variant.BINDING, Minimizer.CONJUGATE_GRADIENT);
    }

    /** Returns the paper's baseline PABBmin, which is the first phase alone. */
    public static P2gp pabbMin() {
        return new P2gp(Variant.IDENTIFICATION_ONLY, Minimizer.CONJUGATE_GRADIENT);
    }

    /** Returns this method with another minimiser for its second phase, if it has one. The default is conjugate gradients. */
    public P2gp minimizer(Minimizer method) {
        return new P2gp(variant, Objects.requireNonNull(method, "minimizer"));
    }

    @Override
    public Solution solve(QuadraticProgram qp, double[] start, Stopping stopping) {
        Run run = qp.newRun(start, stopping);
        Identification identification = new Identification(run);
        if (variant == Variant.IDENTIFICATION_ONLY && !run.finished()) {
            identification.runToEnd();
        }
        FaceSolver solver = new FaceSolver(run, minimizer == Minimizer.CONJUGATE_GRADIENT);
        Proportioning proportioning = new Proportioning(run.point);
        while (!run.finished()) {
            identification.identifyFace();
            minimizeWhileProportional(run, solver, proportioning);
        }
        return new Solution(run.result());
    }

    private void minimizeWhileProportional(Run run, FaceSolver solver, Proportioning proportioning) {
        boolean binding = variant == Variant.BINDING;
        solver.restart();
        while (!run.finished() && solver.canAdvance()) {
            Outcome outcome = solver.minimize(binding ? 0.25 : 0.5);
            if (run.finished() || outcome == Outcome.STUCK) {
                return;
            }
            if (!(binding ? proportioning.isBinding() : proportioning.isProportional())) {
                proportioning.relax();
                return;
            }
            if (outcome == Outcome.SMALLER_FACE) {
                proportioning.tighten();
                solver.restart();
            }
        }
    }
}
