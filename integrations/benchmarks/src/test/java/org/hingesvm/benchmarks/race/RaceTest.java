package org.hingesvm.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.junit.jupiter.api.Test;

class RaceTest {
    @Test
    void theTrueGapIsWhatTheTrainerReportsAndExposesAWrongCost() throws IOException {
        Dataset heart = Dataset.read(Path.of("../../datasets/heart_scale"));
        Training rough = Svm.classifier().cost(2).tolerance(0.2).train(heart);

        assertThat(TrueGap.of(rough.model(), heart, 2).orElseThrow())
                .isCloseTo(rough.report().gap(), within(1e-9));
        assertThat(TrueGap.of(rough.model(), heart, 4).orElseThrow()).isGreaterThan(1);
        assertThat(TrueGap.of(rough.model(), heart.select(new int[] {0, 1}), 2)).isEmpty();
    }

    @Test
    void theMedianOfAnEvenCountIsTheMeanOfTheMiddleTwo() {
        Timings timings = new Timings();
        List.of(9.0, 1.0, 2.0, 4.0).forEach(seconds -> timings.add(seconds, seconds));

        assertThat(timings.median()).isEqualTo(3);
        assertThat(timings.peakMegabytes()).isEqualTo(9);
    }

    @Test
    void aCommandThatFailsIsNeverTimed() throws IOException {
        try (Stopwatch watch = new Stopwatch()) {
            assertThatIOException()
                    .isThrownBy(
                            () -> watch.time(Contender.peer("broken", Contender.Role.RIVAL, "false"), new Timings()))
                    .withMessageContaining("exited with 1");
        }
    }
}
