package org.hingesvm.internal.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hingesvm.internal.train.Folds;
import org.junit.jupiter.api.Test;

class ScoresTest {
    @Test
    void rocAreaCountsTiesAsHalvesAndRowsByWeight() {
        // Positives 3 and 1 (weight 2) against negatives 1 and 2: 1 + 1 + 2 x 0.5 + 0 out of 3 x 2.
        assertThat(RocArea.of(new double[] {3, 1, 1, 2}, new double[] {1, 2, 1, 1}, 2))
                .isEqualTo(0.5);
        assertThat(RocArea.of(new double[] {3, 2, 2, 0}, new double[] {1, 1, 1, 1}, 2))
                .isEqualTo(0.875);
    }

    @Test
    void regressionErrorsTellAnOffsetFromAMiss() {
        RegressionErrors errors =
                RegressionErrors.of(new double[] {1, 2, 3, 9}, new double[] {3, 4, 5, 0}, row -> row < 3 ? 1 : 0);

        assertThat(errors.meanSquared()).isEqualTo(4);
        assertThat(errors.meanAbsolute()).isEqualTo(2);
        assertThat(errors.r2()).isCloseTo(-5, within(1e-12));
        assertThat(errors.squaredCorrelation()).isCloseTo(1, within(1e-12));
    }

    @Test
    void foldsShareOutEachClass() {
        int[][] folds = Folds.stratified(
                new int[][] {
                    IntStream.range(0, 10).toArray(), IntStream.range(10, 33).toArray()
                },
                5,
                1);

        assertThat(Arrays.stream(folds).flatMapToInt(IntStream::of).sorted().toArray())
                .isEqualTo(IntStream.range(0, 33).toArray());
        for (int[] fold : folds) {
            assertThat(IntStream.of(fold).filter(row -> row < 10).count()).isEqualTo(2);
            assertThat(fold.length).isBetween(6, 7);
        }
    }
}
