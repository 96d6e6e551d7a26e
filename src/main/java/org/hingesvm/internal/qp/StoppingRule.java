package org.hingesvm.internal.qp;

import java.util.function.Predicate;

/** The settings of the public {@code Stopping}. The observer returns whether to go on. */
public record StoppingRule(Residual residual, double tolerance, long maxIterations, Predicate<Monitor> observer) {
    /** What is compared with the tolerance. The default is the KKT gap, with a tolerance that fits a small objective. */
    public enum Residual {
        DEFAULT,
        KKT_GAP,
        PROJECTED_GRADIENT,
        RELATIVE_PROJECTED_GRADIENT,
        STEP_LENGTH
    }
}
