package org.hingesvm.internal.train;

import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * All the rows of a training set as the kernel sees them, and what made them so.
 *
 * @param unscaled the examples before the scaling, whose names hold any encoding
 */
public record Features(
        Examples unscaled, SparseRows rows, @Nullable Scaling scaling) {}
