package org.hingesvm;

import org.hingesvm.internal.tune.HeldOutPredictions;

/** The prediction of each row by a model that did not see it. Immutable and safe to share between threads. */
public sealed interface CrossValidation permits HeldOutPredictions {
    /** Returns {@link Status#CONVERGED} only if every fold converged. */
    Status status();

    /**
     * Returns the largest KKT gap in any fold. After a time limit or a cancellation it covers only the folds that were
     * begun and the rows that were checked, so the true gap may be larger.
     */
    double gap();

    /** Returns one prediction for each row, to compare with {@link Dataset#label}; NaN if a stop came first. */
    double[] predictions();

    /**
     * Returns the score of all the predictions, or NaN if some are missing.
     *
     * @param metric one that suits the type of machine
     * @throws IllegalArgumentException if it does not
     */
    double score(Metric metric);

    /**
     * Returns the score of each fold's predictions, which shows how much {@link #score} owes to chance. Their mean need not
     * equal it. A fold has NaN if some of its predictions are missing, or if it has too few rows or classes for the metric.
     *
     * @param metric one that suits the type of machine
     * @throws IllegalArgumentException if it does not
     */
    double[] foldScores(Metric metric);
}
