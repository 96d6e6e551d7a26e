package org.hingesvm.internal.simd;

/**
 * Sparse rows of small whole numbers. Row r has the entries from {@code starts[r]} up to {@code starts[r + 1]}.
 *
 * @param constants what each row adds to its products
 */
public record ShortRows(int[] starts, char[] features, short[] values, short[] constants) {}
