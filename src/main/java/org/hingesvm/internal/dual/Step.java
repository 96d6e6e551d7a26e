package org.hingesvm.internal.dual;

import java.util.Arrays;

/**
 * A working set's new values.
 *
 * @param values within the bounds, and exactly on those that they reach
 * @param gain by how much the objective fell
 * @param moved whether any value changed
 */
public record Step(double[] values, double gain, long iterations, boolean moved) {
    Step(WorkingSet set, double[] values, double gain, long iterations) {
        this(values, gain, iterations, !Arrays.equals(values, set.values()));
    }
}
