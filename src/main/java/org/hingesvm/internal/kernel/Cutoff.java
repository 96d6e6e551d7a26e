package org.hingesvm.internal.kernel;

import it.unimi.dsi.fastutil.HashCommon;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * The distance beyond which a Gaussian kernel's values are negligible, so that sums may skip them.
 *
 * @param columns the features of the targets
 */
public record Cutoff(Columns columns, double gamma, double negligible) {
    /** Boxes say little about distances in more dimensions. */
    private static final int MOST_FEATURES = 256;

    /** Fewer rows make too few tiles for each to be compact. */
    private static final int LEAST_ROWS = 2048;

    private static final int PROBES = 128;

    /** Boxes catch only some of the negligible pairs, so most pairs must be. */
    private static final double LEAST_FRACTION = 0.6;

    /** The cutoff for values below {@code negligible}, or null if too few pairs of rows are that far apart. */
    public static @Nullable Cutoff ifWorthwhile(KernelSpec kernel, SparseRows targets, double negligible) {
        if (kernel.type() != Kernel.Type.GAUSSIAN || targets.size() < LEAST_ROWS) {
            return null;
        }
        int far = 0;
        // Most data is not local, and that shows after a few probes.
        for (long probe = 0; probe < PROBES && (probe < PROBES / 8 || far > 0); probe++) {
            int left = (int) (probe * targets.size() / PROBES);
            int right = Math.floorMod(HashCommon.mix((int) probe + 1), targets.size());
            double distance = PairwiseEvaluator.squaredDistance(targets.row(left), targets.row(right));
            far += kernel.gamma() * distance > -StrictMath.log(negligible) ? 1 : 0;
        }
        if (far < LEAST_FRACTION * PROBES) {
            return null;
        }
        Columns columns = Columns.of(targets);
        return columns.count() <= MOST_FEATURES ? new Cutoff(columns, kernel.gamma(), negligible) : null;
    }

    Cutoff below(double value) {
        return new Cutoff(columns, gamma, value);
    }

    /** A little more than the exact figure, to cover the rounding of a distance. */
    double squaredDistance() {
        return -StrictMath.log(negligible) / gamma * (1 + 1e-9);
    }
}
