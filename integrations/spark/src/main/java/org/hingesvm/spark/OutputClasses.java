package org.hingesvm.spark;

import java.util.stream.IntStream;
import org.hingesvm.internal.distributed.Shard;

/**
 * Chooses the classes that a model's vectors have entries for. Spark's {@code logLoss} looks up entry i for class i, so
 * probabilities need entries for absent classes. Without them, programs rely on one entry for each training class.
 */
final class OutputClasses {
    private OutputClasses() {}

    /**
     * The training classes, and for a fit with probabilities, any that are absent from labels that are plainly indices.
     *
     * @param present the labels of the training data, in ascending order; none for a regression
     * @param declared the number of classes in the label column's metadata, or 0
     */
    static double[] of(double[] present, int declared, boolean hasProbabilities) {
        if (present.length == 0 || !hasProbabilities) {
            return atLeastTwo(present);
        }
        double greatest = present[present.length - 1];
        if (present[0] >= 0 && greatest < declared) {
            return indices(Math.max(2, declared));
        }
        // Two labels such as 0 and 255 are a binary problem, whose evaluator reads entry 1.
        boolean fromZero = present.length > 2 && present[0] == 0 && greatest < Shard.MOST_CLASSES;
        return fromZero ? indices((int) greatest + 1) : atLeastTwo(present);
    }

    /** Those that are known before the labels are read. None means that they depend on the labels. */
    static double[] beforeFit(int declared, boolean hasProbabilities) {
        return declared > 0 && hasProbabilities ? indices(Math.max(2, declared)) : new double[0];
    }

    /** A single class gets a rival, on the side where the binary evaluator expects one. */
    private static double[] atLeastTwo(double[] present) {
        return present.length != 1
                ? present
                : present[0] > 0 ? new double[] {0, present[0]} : new double[] {present[0], 1};
    }

    static boolean areIndices(double[] classes) {
        return classes.length > 0 && classes[0] == 0 && classes[classes.length - 1] == classes.length - 1;
    }

    private static double[] indices(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }
}
