package org.hingesvm;

import java.util.List;
import org.hingesvm.internal.tune.GridPoint;
import org.hingesvm.internal.tune.TuningResult;

/** The result of a {@link Tuner}'s search. Immutable and safe to share between threads. */
public sealed interface Tuning permits TuningResult {
    /** Returns the reason if the search was cut short, and otherwise the status of the final training. */
    Status status();

    /** Returns what was optimised. */
    Metric metric();

    /** Returns the grid points that were scored, which is all of them unless the search climbed or was cut short. */
    List<Trial> trials();

    /** Returns the best point. If the search was cut short before any was scored, its score is NaN. */
    Trial best();

    /** Returns the score of always guessing the largest class, or the mean of the targets, on the rows searched. */
    double baseline();

    /** Returns the best point's training on all the data. */
    Training training();

    /** One point of the grid. Immutable and safe to share between threads. */
    sealed interface Trial permits GridPoint {
        /** Returns the settings at this point. */
        Svm svm();

        /** Returns the cross-validated score, or NaN for a ν-SVC that found no margin in some fold. */
        double score();

        /** Returns {@link Status#CONVERGED} only if every fold converged. */
        Status status();
    }
}
