package org.hingesvm;

import org.hingesvm.internal.train.TrainingResult;

/** What training gives: a model, and a report of how it went. Immutable and safe to share between threads. */
public sealed interface Training permits TrainingResult {
    /** Returns the model. It is feasible whatever the status, but knows little if a stop came early. */
    Model model();

    /** Returns how training went. */
    Report report();

    /** Returns the training rows that became support vectors, numbered from 0, in model order. */
    int[] supportRows();
}
