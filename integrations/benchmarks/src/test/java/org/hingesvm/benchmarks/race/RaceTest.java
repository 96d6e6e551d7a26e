package org.hingesvm.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    /** Such a model meets every condition on the gradient, so only its coefficients give it away. */
    @Test
    void aModelOfAHigherCostOrWithUnbalancedCoefficientsIsInfeasible(@TempDir Path folder) throws IOException {
        Dataset heart = Dataset.read(Path.of("../../datasets/heart_scale"));
        Model model = Svm.classifier().cost(2).train(heart).model();
        Path file = folder.resolve("model");
        model.write(file);
        Files.writeString(file, Files.readString(file).replaceFirst("\n2 1:", "\n1 1:"));

        assertThat(TrueGap.text(model, heart, 2)).startsWith("0.00");
        assertThat(TrueGap.text(model, heart, 1)).isEqualTo("infeasible");
        assertThat(TrueGap.text(Model.read(file), heart, 2)).isEqualTo("infeasible");
    }

    @Test
    void labelsAreComparedAsNumbersAndAMissingOneCounts(@TempDir Path folder) throws IOException {
        Path ours = Files.writeString(folder.resolve("ours"), "1\n-1\n1\n1\n");
        Path theirs = Files.writeString(folder.resolve("theirs"), "1.0\n1\n+1\n");

        assertThat(Labels.differences(ours, ours)).isZero();
        assertThat(Labels.differences(ours, theirs)).isEqualTo(2);
    }

    @Test
    @Tag("system-tools")
    void everyContenderRunsAtLeastOnceUnderANameOfItsOwn() throws Exception {
        Contender echo = Contender.peer("echo", Contender.Role.RIVAL, "echo done");
        try (Stopwatch watch = new Stopwatch()) {
            assertThat(watch.interleave(List.of(echo), 3, 0).get(echo).runs()).isOne();
            assertThat(watch.lastLine(echo)).isEqualTo("done");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> watch.interleave(List.of(echo, echo.with(List.of("again"))), 1, 1));
        }
    }

    @Test
    void theMedianOfAnEvenCountIsTheMeanOfTheMiddleTwo() {
        Timings timings = new Timings();
        List.of(9.0, 1.0, 2.0, 4.0).forEach(seconds -> timings.add(seconds, seconds));

        assertThat(timings.median()).isEqualTo(3);
        assertThat(timings.peakMegabytes()).isEqualTo(9);
    }

    @Test
    @Tag("system-tools")
    void aCommandThatFailsIsNeverTimed() throws IOException {
        try (Stopwatch watch = new Stopwatch()) {
            assertThatIOException()
                    .isThrownBy(
                            () -> watch.time(Contender.peer("broken", Contender.Role.RIVAL, "false"), new Timings()))
                    .withMessageContaining("exited with 1");
        }
    }
}
