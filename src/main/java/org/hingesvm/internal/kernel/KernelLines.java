package org.hingesvm.internal.kernel;

/** A square of kernel values, a line at a time. A line may be read a whole step past its end. */
public interface KernelLines {
    /** The array that holds a line. It stays valid until two more lines have been asked for. */
    double[] array(int line);

    /** Where a line starts in its array. */
    int offset(int line);

    double diagonal(int line);
}
