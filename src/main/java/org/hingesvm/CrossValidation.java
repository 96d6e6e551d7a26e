package org.hingesvm;

import org.hingesvm.internal.tune.HeldOutPredictions;

/** The prediction of each row by a model that did not see it. Immutable. */
public sealed interface CrossValidation permits HeldOutPredictions {
    /** Returns {@link Status#CONVERGED} only if every fold converged. */
    Status status();

    /** Returns one prediction for each row, to compare with {@link Dataset#label}; NaN if a stop came first. */
    double[] predictions();

    /**
     * Returns the score of all the predictions together, or NaN if some are missing.
     *
     * @param metric one that suits the type of machine
     */
    double score(Metric metric);
}
