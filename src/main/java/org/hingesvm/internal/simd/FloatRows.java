package org.hingesvm.internal.simd;

/** Sparse rows in single precision. Row r has the entries from {@code starts[r]} up to {@code ends[r]}. */
public record FloatRows(int[] starts, int[] ends, char[] features, float[] values) {}
