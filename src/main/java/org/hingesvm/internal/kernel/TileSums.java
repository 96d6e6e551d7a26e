package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.internal.simd.Backend;

/**
 * One thread's space for a weighted sum of kernel rows over the columns of one tile.
 *
 * @param errors bounds on the errors that single precision has put into the values
 * @param rows room for a batch of kernel rows
 * @param floats room for a batch of them over one panel, in single precision
 * @param shorts the same for whole squared distances
 */
public record TileSums(
        Backend backend, double[] values, double[] errors, double[] rows, float[] floats, short[] shorts) {
    TileSums(Backend backend, int tileWidth) {
        this(
                backend,
                new double[tileWidth],
                new double[tileWidth],
                new double[Evaluator.BATCH * tileWidth],
                Backend.floats(Evaluator.BATCH * Backend.FLOAT_PANEL),
                new short[Evaluator.BATCH * Backend.SHORT_PANEL]);
    }

    void clear() {
        Arrays.fill(values, 0);
        Arrays.fill(errors, 0);
    }

    void add(double weight, double[] row, int rowAt, int width) {
        backend.addScaled(weight, row, rowAt, values, width);
    }
}
