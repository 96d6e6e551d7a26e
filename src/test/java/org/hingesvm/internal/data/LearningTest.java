package org.hingesvm.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hingesvm.Dataset;
import org.hingesvm.internal.data.Encoding.Kind;
import org.junit.jupiter.api.Test;

/** What is learnt from values counts a row of weight 2 as two rows, in any unit of weight. */
class LearningTest {
    @Property(seed = "1", tries = 100)
    void anEncodingTreatsWeightsAsRepeats(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = 2 + random.nextInt(random.nextBoolean() ? 10 : 900);
        SparseRowsBuilder cells = new SparseRowsBuilder();
        for (int row = 0; row < rows; row++) {
            cells.addEntry(1, random.nextInt(20) == 0 ? Double.NaN : random.nextInt(9) - 3);
            cells.addEntry(2, random.nextInt(1 + random.nextInt(200)));
            cells.endRow();
        }
        List<String> words =
                IntStream.range(0, 200).mapToObj(word -> "w" + word).toList();
        Table table = new Table(
                List.of(Table.Column.of("n", Kind.NUMBER), new Table.Column("c", Kind.CATEGORY, words, "")),
                cells.build());
        int[] counts = random.ints(rows, 0, 4).toArray();
        counts[0]++;
        int[] repeated = IntStream.range(0, rows)
                .flatMap(row -> IntStream.range(0, counts[row]).map(copy -> row))
                .toArray();
        Encoding expected = EncodingLearner.learn(
                table.select(repeated),
                IntStream.of(repeated).mapToDouble(row -> 1).toArray());

        for (double unit : new double[] {1, 0.1, 1e-9, 3e7}) {
            assertThat(EncodingLearner.learn(
                            table,
                            IntStream.of(counts)
                                    .mapToDouble(count -> unit * count)
                                    .toArray()))
                    .isEqualTo(expected);
        }
    }

    @Test
    void standardizationCentresQuantitiesAndLeavesIndicators() {
        // A quantity, an indicator, a feature that is mostly 0, and a constant. The last row has no weight.
        double[][] features = {{1e9 + 1, 1, 0, 0.1}, {1e9 + 4, 0, 0, 0.1}, {1e9, 1, 8, 0.1}, {-5, 7, 7, 7}};
        SparseRows rows = Examples.of(Dataset.of(features, new double[4])).rows();

        SparseRows scaled =
                Standardization.fit(rows, new double[] {0.2, 0.1, 0.1, 0}).apply(rows);

        assertThat(scaled.row(0).feature(1)).isCloseTo(-0.5 / 1.5, within(1e-6));
        assertThat(scaled.row(1).feature(1)).isCloseTo(2.5 / 1.5, within(1e-6));
        assertThat(scaled.row(1).size()).isOne();
        assertThat(scaled.row(2).feature(2)).isOne();
        assertThat(scaled.row(2).feature(3)).isCloseTo(8 / Math.sqrt(12), within(1e-12));
        assertThat(scaled.largestIndex()).isEqualTo(3);
    }
}
