package org.hingesvm;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.RunReport;

/** How a training run went. Immutable. */
public sealed interface Report permits RunReport {
    /** Returns {@link Status#CONVERGED} only if every problem converged, including those behind probabilities. */
    Status status();

    /** Returns the dual objective, summed over the parts, on LIBSVM's scale. */
    double objective();

    /** Returns the largest KKT gap of any part, including the estimated rounding error. */
    double gap();

    /** Returns false if a stop came before every row could be checked. The true gap may then be larger. */
    boolean gapCoversAllRows();

    /** Returns the solver's steps, summed over the parts. */
    long iterations();

    /** Returns the number of kernel values that were computed. */
    long kernelValues();

    /** Returns the number of kernel values that were read from the cache instead. */
    long cacheHits();

    /** Returns the method that did the work, which is never {@link Solver#AUTO} unless there was none to do. */
    Solver solver();

    /** Returns which loops ran, vector or scalar, as text for people. */
    String backend();

    /** Returns the most threads that the run could use. */
    int threads();

    /** Returns the kernel cache's budget in bytes, after clamping to the heap. */
    long cacheBytes();

    /** Returns the wall time of each phase, in the order they ran. */
    Map<String, Duration> phases();

    /** Returns one part for each of the model's decision functions. */
    List<Part> parts();

    /** Returns what looked wrong but did not stop the run. Each was logged too. */
    List<String> warnings();

    /** The problem behind one decision function. Immutable. */
    sealed interface Part permits Fit {
        /** Returns how this problem ended. */
        Status status();

        /** Returns its dual objective. */
        double objective();

        /** Returns its KKT gap. */
        double gap();

        /** Returns the solver's steps. */
        long iterations();

        /** Returns the number of rows with a coefficient. */
        int supportVectors();

        /** Returns the number of those whose coefficient is on its bound. */
        int boundedSupportVectors();
    }
}
