package org.hingesvm.internal.train;

import org.hingesvm.SvmType;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.dual.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A solution, with what it solved and the one that it started from.
 *
 * @param weights those of all the data's rows
 * @param weightFactor what the problem multiplied them by; see {@link WeightScale}
 */
record Solved(
        Formulation formulation,
        double[] weights,
        double weightFactor,
        DualProblem problem,
        DualSolution solution,
        @Nullable PathPoint before) {
    /** ν-SVC's coefficients are divided by its margin, so the margin must stand this far above the gap. */
    static final double MARGIN_OVER_GAP = 10;

    Outcome outcome() {
        return solution.outcome();
    }

    Fit.Effort effort() {
        return new Fit.Effort(outcome().status(), solution.kernelValues(), solution.cacheHits());
    }

    Solved plusWorkOf(Solved other) {
        return new Solved(formulation, weights, weightFactor, problem, solution.plusWorkOf(other.solution), before);
    }

    boolean hasMargin() {
        return !measuresMargin()
                || outcome().margin() > MARGIN_OVER_GAP * outcome().gap();
    }

    double divisor() {
        return measuresMargin() && outcome().margin() > 0 ? outcome().margin() : weightFactor;
    }

    /** Only ν-SVC measures its margin, and not on a fold that lacks a class. */
    private boolean measuresMargin() {
        return formulation.type() == SvmType.NU_SVC && outcome().multipliers().length == 2;
    }

    /** A distinct row's decision value, whether or not it took part. */
    double decision(int index) {
        return (solution.products()[index] - outcome().rho()) / divisor();
    }
}
