package org.hingesvm.internal.model;

import org.hingesvm.Row;

/** Decision functions that can also take one row at a time, in space that is used again. They give the bits of a batch. */
interface RowFunctions extends DecisionFunctions {
    /** One thread's way to evaluate single rows, with its working space. */
    @FunctionalInterface
    interface RowSession {
        /** Adds a row's kernel expansions to sums that are 0. */
        void addExpansions(Row row, double[] sums);
    }

    RowSession openForRows();
}
