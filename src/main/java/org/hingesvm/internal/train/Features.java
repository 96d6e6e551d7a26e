package org.hingesvm.internal.train;

import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.jspecify.annotations.Nullable;

/** All the rows of a training set as the kernel sees them, and the scaling that made them so. */
public record Features(SparseRows rows, @Nullable Scaling scaling) {}
