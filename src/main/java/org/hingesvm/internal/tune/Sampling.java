package org.hingesvm.internal.tune;

import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.train.Task;
import org.hingesvm.internal.train.TrainingSet;

/** Draws rows so that they keep the proportions of the classes, or the distribution of a regression's targets. */
public final class Sampling {
    /** A search's sample takes so many rows of a rare class, if it has them, so that every fold can learn it. */
    public static final int LEAST_OF_A_CLASS = 20;

    private Sampling() {}

    /** See {@link Dataset#split}. */
    public static List<Dataset> split(Examples data, double fraction, long seed) {
        Require.that(fraction > 0 && fraction < 1, "the fraction to hold out must be above 0 and below 1", fraction);
        int[] rows = IntStream.range(0, data.size())
                .filter(row -> data.weight(row) > 0 && !Double.isNaN(data.label(row)))
                .toArray();
        Require.that(rows.length >= 2, "the number of labelled rows to split must be 2 or more", rows.length);
        int count = (int) Math.max(1, Math.min(rows.length - 1, Math.round(fraction * rows.length)));
        boolean[] held = new boolean[data.size()];
        for (int row : draw(data, rows, count, new Random(seed))) {
            held[row] = true;
        }
        if (!Task.of(data).isRegression()) {
            keepEveryClass(data, rows, held);
        }
        int[] heldOut = IntStream.range(0, held.length).filter(row -> held[row]).toArray();
        if (heldOut.length == 0) {
            throw new IllegalArgumentException("the classes are too small to hold any row out");
        }
        int[] kept = IntStream.range(0, held.length).filter(row -> !held[row]).toArray();
        return List.of(data.select(kept), data.select(heldOut));
    }

    private static void keepEveryClass(Examples data, int[] rows, boolean[] held) {
        DoubleSet kept = new DoubleOpenHashSet();
        Arrays.stream(rows).filter(row -> !held[row]).forEach(row -> kept.add(data.label(row) + 0.0));
        for (int row : rows) {
            held[row] &= !kept.add(data.label(row) + 0.0);
        }
    }

    /** About so many rows of a set. A rare class that gets more than its share has its weights lowered to match. */
    static Examples sample(TrainingSet set, int size) {
        Examples data = set.data();
        Random random = new Random(set.settings().seed());
        double[] factors = new double[data.size()];
        for (int[] rows : set.classes().split(set.rows())) {
            double share = (double) size * rows.length / set.rows().length;
            int count = (int) Math.min(rows.length, Math.max(LEAST_OF_A_CLASS, Math.round(share)));
            for (int row : draw(data, rows, count, random)) {
                factors[row] = share < LEAST_OF_A_CLASS ? share / count : 1;
            }
        }
        int[] chosen = Gather.nonZeroIndices(factors);
        // The factors must average 1, or C would mean something else here than in the final training.
        double mean = Arrays.stream(factors).sum() / chosen.length;
        return data.select(chosen)
                .withWeights(Arrays.stream(chosen)
                        .mapToDouble(row -> data.weight(row) * factors[row] / mean)
                        .toArray());
    }

    /** Takes rows at even steps from their order by label, in which equal labels are shuffled. */
    private static int[] draw(Examples data, int[] rows, int count, Random random) {
        int[] order = IntArrays.shuffle(rows.clone(), random);
        IntArrays.mergeSort(order, (one, other) -> Double.compare(data.label(one), data.label(other)));
        long offset = random.nextInt(order.length);
        int[] drawn = new int[count];
        Arrays.setAll(drawn, index -> order[(int) (((long) index * order.length + offset) / count)]);
        return drawn;
    }
}
