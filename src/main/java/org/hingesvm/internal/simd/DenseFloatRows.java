package org.hingesvm.internal.simd;

/**
 * Some features of dense rows in single precision. Each {@link Backend#DENSE_ROWS} rows are interleaved, as a panel is.
 *
 * @param features how many each row has in the values
 * @param from the first of those that count
 * @param to the one after the last
 */
public record DenseFloatRows(float[] values, int features, int from, int to) {}
