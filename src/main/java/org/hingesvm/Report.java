package org.hingesvm;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.RunReport;

/** How a training run went. Immutable and safe to share between threads. */
public sealed interface Report permits RunReport {
    /** Returns {@link Status#CONVERGED} only if every problem converged, including those behind probabilities. */
    Status status();

    /** Returns the dual objective, summed over the problems, on LIBSVM's scale. */
    double objective();

    /** Returns the largest KKT gap of any problem, including the estimated rounding error. */
    double gap();

    /** Returns false if a stop came before every row could be checked. The true gap may then be larger. */
    boolean gapCoversAllRows();

    /** Returns the solver's steps, summed over the problems. */
    long iterations();

    /** Returns the number of kernel values that were computed. */
    long kernelValues();

    /** Returns the number of kernel values that were read from the cache instead. */
    long cacheHits();

    /** Returns the method that solved the first problem. It is {@link Solver#AUTO} only if there was nothing to do. */
    Solver solver();

    /** Returns which loops ran, vector or scalar, as text for people. Its wording may change between releases. */
    String backend();

    /** Returns the most threads that the run could use. */
    int threads();

    /** Returns the kernel cache's budget in bytes, after clamping to the heap. */
    long cacheBytes();

    /** Returns the wall time of each phase, in the order they ran. The phases may change between releases. */
    Map<String, Duration> phases();

    /** Returns the problem behind each of the model's decision functions, in their order. */
    List<Problem> problems();

    /** Returns what looked wrong but did not stop the run. Each is text for people, and was logged too. */
    List<String> warnings();

    /** The optimisation behind one decision function. Immutable and safe to share between threads. */
    sealed interface Problem permits Fit {
        /** Returns how this problem ended. */
        Status status();

        /** Returns its dual objective, on LIBSVM's scale. */
        double objective();

        /** Returns its KKT gap, which is infinite if a stop came before its start. */
        double gap();

        /** Returns the solver's steps. */
        long iterations();

        /** Returns the number of rows with a coefficient. */
        int supportVectorCount();

        /** Returns the number of those whose coefficient is on its bound. */
        int boundedSupportVectorCount();
    }
}
