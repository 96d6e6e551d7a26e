package org.hingesvm;

import java.time.Duration;
import org.hingesvm.internal.train.ProgressUpdate;

/**
 * Where a run stands. The figures of one problem are those of the problem that reported last.
 * Immutable and safe to share between threads.
 */
public sealed interface Progress permits ProgressUpdate {
    /** Returns the problem's KKT gap among the rows in play. It can rise when rows that were set aside come back. */
    double gap();

    /** Returns the gap to reach. */
    double tolerance();

    /** Returns the problem's dual objective. */
    double objective();

    /** Returns the number of distinct rows that have a coefficient in the problem. */
    int supportVectorCount();

    /** Returns the solver's steps on the problem. */
    long iterations();

    /** Returns the number of finished problems. Each pair of classes, fold and grid point makes one. */
    long problemsDone();

    /** Returns the number of problems in the run, as far as they are known. */
    long problemCount();

    /** Returns the wall time since the run began. */
    Duration elapsed();
}
