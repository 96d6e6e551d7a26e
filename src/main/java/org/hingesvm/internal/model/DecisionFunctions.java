package org.hingesvm.internal.model;

import org.hingesvm.Row;
import org.hingesvm.internal.kernel.Evaluator;

/** Evaluates all of a model's decision functions. A row's values do not depend on the rows beside it. */
interface DecisionFunctions {
    /** One thread's way to evaluate, with its working space. */
    @FunctionalInterface
    interface Session {
        /** The kernel expansions of some rows, before rho is subtracted. */
        double[][] expansions(Row[] rows);
    }

    default int bestBatchSize() {
        return Evaluator.BATCH;
    }

    /** A session for batches of up to this many rows. */
    Session open(int batchSize);
}
