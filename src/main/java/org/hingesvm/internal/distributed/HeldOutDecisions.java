package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.train.PlattSigmoid;

/**
 * The decision values that the folds of one problem give to the rows that they left out, to which Platt's sigmoid is
 * fitted. Values that agree in their leading bits share a bin, so what travels does not grow with the rows.
 *
 * @param bins for each class and range of values, the total weight and the weighted sum of the values
 */
record HeldOutDecisions(TreeMap<Long, double[]> bins) implements Serializable {
    /** Leaves a value's sign, its exponent and seven bits. */
    private static final int DROPPED_BITS = 45;

    /**
     * The sigmoid of each problem, whose folds follow one another.
     *
     * @param unitWeight the weight that counts as one observation
     */
    static List<Calibration> calibrate(List<Solve> folds, Partitions partitions, Layout layout, double unitWeight) {
        Update update = Chunking.update(folds, true);
        double[] rho = folds.stream().mapToDouble(fold -> fold.outcome().rho()).toArray();
        HeldOutDecisions[] all = partitions.reduce(partition -> of(update, rho, layout, partition), (first, second) -> {
            for (int problem = 0; problem < first.length; problem++) {
                HeldOutDecisions target = first[problem];
                second[problem].bins.forEach((key, bin) -> target.add(key, bin[0], bin[1]));
            }
            return first;
        });
        return Arrays.stream(all).map(each -> each.sigmoid(unitWeight)).toList();
    }

    private static HeldOutDecisions[] of(Update update, double[] rho, Layout layout, Partitions.Partition partition) {
        HeldOutDecisions[] all = new HeldOutDecisions[rho.length / Problem.FOLDS];
        Arrays.setAll(all, problem -> new HeldOutDecisions(new TreeMap<>()));
        Shard shard = partition.shard();
        try (PartitionKernel kernel = new PartitionKernel(layout, partition, update.vectors())) {
            for (int fold = 0; fold < rho.length; fold++) {
                Update.Change change = update.changes().get(fold);
                int[] rows = change.problem().heldOut(partition);
                double[] sums = kernel.expansion(change, rows);
                for (int index = 0; index < rows.length; index++) {
                    double decision = sums[index] - rho[fold];
                    double weight = shard.weights()[rows[index]];
                    long positive =
                            shard.labels()[rows[index]] == change.problem().positiveClass() ? 1 : 0;
                    long key = 2 * (Double.doubleToLongBits(decision) >>> DROPPED_BITS) + positive;
                    all[fold / Problem.FOLDS].add(key, weight, weight * decision);
                }
            }
        }
        return all;
    }

    private void add(long key, double weight, double sum) {
        double[] bin = bins.computeIfAbsent(key, absent -> new double[2]);
        bin[0] += weight;
        bin[1] += sum;
    }

    private Calibration sigmoid(double unitWeight) {
        PlattSigmoid sigmoid = new PlattSigmoid(
                bins.values().stream().mapToDouble(bin -> bin[1] / bin[0]).toArray(),
                bins.keySet().stream().mapToDouble(key -> key % 2 == 1 ? 1 : -1).toArray(),
                bins.values().stream().mapToDouble(bin -> bin[0] / unitWeight).toArray());
        return new Calibration(new double[] {sigmoid.slope()}, new double[] {sigmoid.offset()}, new double[0]);
    }
}
