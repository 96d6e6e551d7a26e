package org.hingesvm.internal.kernel;

/** A square of kernel values, a row at a time. A row is padded, so a vector loop may read past its end. */
public interface KernelRows {
    /** The array that holds a row. It stays valid until two more rows have been asked for. */
    double[] array(int row);

    /** Where a row starts in its array. */
    int offset(int row);

    double diagonal(int row);
}
