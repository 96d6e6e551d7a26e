package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.train.Settings;

/**
 * The dual behind one decision function, and how its variables are spread over the partitions. Its <em>members</em> are
 * the rows of two classes, or all the rows of a regression.
 */
final class Problem implements Serializable {
    private static final long serialVersionUID = 1;

    /** A partition offers this many times its share of the violators, in case they are spread unevenly. */
    private static final int OVERSUPPLY = 2;

    private static final int SMALLEST_OFFER = 8;

    private final Formulation formulation;
    private final Kernel.Type kernelType;
    private final int degree;
    private final double gamma;
    private final double coef0;
    private final double positiveClass;
    private final double negativeClass;
    private final int[] firstRows;
    private final int[] firstIds;

    /** A regression ignores the classes. */
    Problem(Settings settings, List<Shard.Stats> allStats, double positiveClass, double negativeClass) {
        formulation = settings.formulation();
        kernelType = settings.kernel().type();
        degree = settings.kernel().degree();
        gamma = settings.kernel().gamma();
        coef0 = settings.kernel().coef0();
        this.positiveClass = positiveClass;
        this.negativeClass = negativeClass;
        firstRows = new int[allStats.size() + 1];
        firstIds = new int[allStats.size() + 1];
        for (int partition = 0; partition < allStats.size(); partition++) {
            Shard.Stats stats = allStats.get(partition);
            firstRows[partition + 1] = firstRows[partition] + stats.rows();
            firstIds[partition + 1] = firstIds[partition] + variableCount(stats);
        }
    }

    private int variableCount(Shard.Stats stats) {
        return formulation.type().isRegression()
                ? 2 * stats.rows()
                : stats.classSizes().getOrDefault(positiveClass, 0)
                        + stats.classSizes().getOrDefault(negativeClass, 0);
    }

    KernelSpec kernel() {
        return new KernelSpec(kernelType, degree, gamma, coef0, null);
    }

    int variableCount() {
        return firstIds[firstIds.length - 1];
    }

    int firstId(int partition) {
        return firstIds[partition];
    }

    /** The number that a partition's first row has among all rows, members or not. */
    int firstRow(int partition) {
        return firstRows[partition];
    }

    /**
     * How many of the {@code count} violators that the driver wants one partition offers. All partitions together offer
     * a few blocks' worth however many there are, and each offers its worst, so the gap is exact.
     */
    int quota(int partition, int count) {
        long share = (long) count * (firstIds[partition + 1] - firstIds[partition]) / variableCount();
        return (int) Math.min(count, OVERSUPPLY * share + SMALLEST_OFFER);
    }

    /** The members among a shard's rows. */
    int[] members(Shard shard) {
        double[] labels = shard.labels();
        return formulation.type().isRegression()
                ? Gather.all(labels.length)
                : IntStream.range(0, labels.length)
                        .filter(row -> labels[row] == positiveClass || labels[row] == negativeClass)
                        .toArray();
    }

    /** The part of the dual that some members make. */
    DualProblem part(Shard shard, int[] members) {
        double[] targets = Gather.doubles(shard.labels(), members);
        if (formulation.type().isClassifier()) {
            for (int member = 0; member < targets.length; member++) {
                targets[member] = targets[member] == positiveClass ? 1 : -1;
            }
        }
        return formulation.state(targets, Gather.doubles(shard.weights(), members));
    }
}
