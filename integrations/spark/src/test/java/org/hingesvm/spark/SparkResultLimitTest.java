package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.hingesvm.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A fit keeps within {@code spark.driver.maxResultSize}, which Spark reads anew for each job. */
class SparkResultLimitTest {
    private static final String LIMIT = "spark.driver.maxResultSize";

    private final SparkConf conf = Embedded.SPARK.sparkContext().conf();

    @AfterEach
    void restoreTheDefault() {
        conf.remove(LIMIT);
    }

    @Test
    void aLowLimitMakesSmallerRoundsAndZeroIsNoLimit() {
        Random random = new Random(1);
        List<Row> rows = IntStream.range(0, 2000)
                .mapToObj(row -> RowFactory.create(
                        Vectors.dense(random.doubles(10)
                                .map(value -> value + row % 3 * 0.5)
                                .toArray()),
                        (double) (row % 3),
                        1.0))
                .toList();
        Dataset<Row> data = Embedded.frame(Embedded.spread(rows, 2));
        HingeClassifier classifier = new HingeClassifier().setLocalMegabytes(0);

        conf.set(LIMIT, "0");
        HingeClassificationModel unlimited = classifier.fit(data);
        conf.set(LIMIT, "200k");
        HingeClassificationModel limited = classifier.fit(data);

        assertThat(unlimited.rounds()).isEqualTo(1);
        assertThat(limited.rounds()).isGreaterThan(1);
        assertThat(limited.status()).isEqualTo(Status.CONVERGED);
        assertThat(limited.objective()).isCloseTo(unlimited.objective(), withinPercentage(0.01));
        assertThatThrownBy(() -> classifier.setLocalMegabytes(32).fit(data), "all rows at once are over the limit")
                .hasMessageContaining(LIMIT);
    }
}
