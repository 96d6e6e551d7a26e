package org.hingesvm.internal.data;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Encoding.Kind;

/**
 * Learns an {@link Encoding} from weighted rows. Every threshold is a fraction of the total weight, so a row of weight 2
 * counts as two rows, and neither the unit of the weights nor the order of the rows matters.
 */
public final class EncodingLearner {
    /** A category with less of the weight than this is rare. */
    private static final double RARE_FRACTION = 0.001;

    /** A numeric column that lacks this much of the weight gets an indicator. */
    private static final double OFTEN_MISSING = 0.05;

    /** Fractions are compared in these steps, so that ties stay ties however the sums round. */
    private static final double STEPS = 1e10;

    private final Table table;
    private final double totalWeight;

    // The cells that are not 0, column by column, each with its row's weight.
    private final int[] starts;
    private final double[] values;
    private final double[] weights;

    private EncodingLearner(Table table, double[] rowWeights) {
        this.table = table;
        totalWeight = Arrays.stream(rowWeights).sum();
        SparseRows cells = table.cells();
        starts = new int[table.columns().size() + 1];
        for (int row = 0; row < cells.size(); row++) {
            for (int entry = cells.starts()[row]; rowWeights[row] > 0 && entry < cells.starts()[row + 1]; entry++) {
                starts[cells.indices()[entry]]++;
            }
        }
        for (int column = 1; column < starts.length; column++) {
            starts[column] += starts[column - 1];
        }
        values = new double[starts[starts.length - 1]];
        weights = new double[values.length];
        int[] next = starts.clone();
        for (int row = 0; row < cells.size(); row++) {
            for (int entry = cells.starts()[row]; rowWeights[row] > 0 && entry < cells.starts()[row + 1]; entry++) {
                int at = next[cells.indices()[entry] - 1]++;
                values[at] = cells.values()[entry];
                weights[at] = rowWeights[row];
            }
        }
    }

    /** Takes one weight for each row. Nothing is learnt from a row of weight 0. */
    public static Encoding learn(Table table, double[] rowWeights) {
        EncodingLearner learner = new EncodingLearner(table, rowWeights);
        List<Encoding.Column> columns = new ArrayList<>();
        for (Table.Column column : table.columns()) {
            if (column.kind().isNumeric()) {
                columns.add(learner.numeric(columns.size()));
            } else if (column.kind() == Kind.CATEGORY) {
                columns.add(learner.categorical(columns.size()));
            } else {
                columns.add(Encoding.Column.of(column.name(), column.kind()));
            }
        }
        return new Encoding(columns);
    }

    private long steps(double weight) {
        return Math.round(weight / totalWeight * STEPS);
    }

    /** The weight of the rows whose cell is 0, and so is not stored. */
    private double weightOfZeros(int column) {
        double rest = totalWeight
                - Arrays.stream(weights, starts[column], starts[column + 1]).sum();
        return steps(rest) > 0 ? rest : 0;
    }

    private Encoding.Column numeric(int column) {
        double[] numbers = new double[starts[column + 1] - starts[column] + 1];
        double[] numberWeights = new double[numbers.length];
        numberWeights[0] = weightOfZeros(column);
        int count = numberWeights[0] > 0 ? 1 : 0;
        double missing = 0;
        for (int at = starts[column]; at < starts[column + 1]; at++) {
            if (Double.isNaN(values[at])) {
                missing += weights[at];
            } else {
                numbers[count] = values[at];
                numberWeights[count++] = weights[at];
            }
        }
        Table.Column source = table.columns().get(column);
        boolean often = steps(missing) >= Math.round(OFTEN_MISSING * STEPS);
        return Encoding.Column.numeric(source.name(), source.kind(), median(numbers, numberWeights, count), often);
    }

    /** Where the weight divides evenly, the middle of the two numbers beside the divide. Without numbers, 0. */
    private static double median(double[] numbers, double[] weights, int count) {
        DoubleArrays.radixSort(numbers, weights, 0, count);
        double half = Arrays.stream(weights, 0, count).sum() / 2;
        double below = 0;
        for (int at = 0; at < count; at++) {
            below += weights[at];
            if (below >= half - half / STEPS) {
                boolean even = below <= half + half / STEPS && numbers[at + 1] != numbers[at];
                return even ? numbers[at] / 2 + numbers[at + 1] / 2 : numbers[at];
            }
        }
        return 0;
    }

    private Encoding.Column categorical(int column) {
        List<String> words = table.columns().get(column).words();
        double[] totals = new double[words.size()];
        totals[0] = weightOfZeros(column);
        for (int at = starts[column]; at < starts[column + 1]; at++) {
            totals[(int) values[at]] += weights[at];
        }
        int[] ranked = IntStream.range(0, totals.length)
                .filter(word -> totals[word] > 0)
                .toArray();
        IntArrays.quickSort(ranked, (one, other) -> {
            int byWeight = Long.compare(steps(totals[other]), steps(totals[one]));
            return byWeight != 0 ? byWeight : words.get(one).compareTo(words.get(other));
        });
        int common = 0;
        while (common < Math.min(ranked.length, Encoding.MOST_CATEGORIES)
                && steps(totals[ranked[common]]) >= Math.round(RARE_FRACTION * STEPS)) {
            common++;
        }
        return Encoding.Column.categorical(
                table.columns().get(column).name(),
                sorted(words, ranked, 0, common),
                sorted(words, ranked, common, Math.min(ranked.length, common + Encoding.MOST_RARE)));
    }

    private static List<String> sorted(List<String> words, int[] ranked, int from, int to) {
        return Arrays.stream(ranked, from, to).mapToObj(words::get).sorted().toList();
    }
}
