package org.hingesvm;

import java.time.Duration;
import org.hingesvm.internal.train.ProgressUpdate;

/**
 * Where a run stands. The figures of one problem are those of the problem that reported last.
 * Immutable and safe to share between threads.
 */
public sealed interface Progress permits ProgressUpdate {
    /** Returns the problem's KKT gap on the active set. It can rise when shrunk variables come back. */
    double gap();

    /** Returns the gap to reach. */
    double tolerance();

    /** Returns the problem's dual objective. */
    double objective();

    /** Returns the number of distinct rows that have a coefficient in the problem. */
    int supportVectorCount();

    /** Returns the solver's steps on the problem. */
    long iterations();

    /** Returns the number of finished problems. There is one for each one-vs-one pair, fold and grid point. */
    long problemsDone();

    /** Returns the number of problems in the run, as far as they are known. */
    long problemCount();

    /** Returns the wall time since the run began. */
    Duration elapsed();
}
