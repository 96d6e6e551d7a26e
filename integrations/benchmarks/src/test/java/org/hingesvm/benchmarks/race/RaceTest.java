package org.hingesvm.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;
import picocli.CommandLine;

class RaceTest {
    private static final int ALL = Integer.MAX_VALUE;

    @Test
    void theTrueGapIsWhatTheTrainerReportsAndExposesAWrongCost() throws IOException {
        Dataset heart = Dataset.read(Path.of("../../datasets/heart_scale"));
        Training rough = Svm.classifier().cost(2).tolerance(0.2).train(heart);

        assertThat(TrueGap.of(rough.model(), heart, 2, ALL).orElseThrow().gap())
                .isCloseTo(rough.report().gap(), within(1e-9));
        assertThat(TrueGap.of(rough.model(), heart, 4, ALL).orElseThrow().gap()).isGreaterThan(1);
        assertThat(TrueGap.of(rough.model(), heart.select(new int[] {0, 1}), 2, ALL))
                .isEmpty();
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

    /** Noisy labels on a coarse grid, so that features recur with equal and with different labels. */
    private static Dataset generated(DoubleUnaryOperator toLabel) {
        Random random = new Random(1);
        Dataset.Builder rows = Dataset.builder();
        for (int row = 0; row < 200; row++) {
            double first = random.nextInt(12) / 4.0;
            double second = random.nextInt(12) / 4.0;
            double target = Math.sin(first * second) + 0.2 * random.nextGaussian();
            rows.add(toLabel.applyAsDouble(target), Row.dense(first, second));
        }
        return rows.build();
    }

    @Test
    void theTrueGapOfARegressionMatchesRepeatedRowsAndExposesWrongSettings() {
        Dataset data = generated(target -> target);
        Svm svm = Svm.regressor().cost(2).tolerance(1e-6);
        Model model = svm.train(data).model();

        assertThat(TrueGap.of(model, data, 2, ALL).orElseThrow().gap()).isLessThanOrEqualTo(1e-6);
        assertThat(TrueGap.of(model, data, 4, ALL).orElseThrow().gap()).isGreaterThan(0.1);
        assertThat(TrueGap.of(svm.epsilon(0.2).train(data).model(), data, 2, ALL)
                        .orElseThrow()
                        .gap())
                .isCloseTo(0.2, within(1e-5));
        assertThat(TrueGap.text(model, data, 1)).isEqualTo("infeasible");
        assertThat(TrueGap.text(model, data.select(new int[] {0, 1}), 2)).isEqualTo("vectors are not rows");
    }

    @Test
    void theTrueGapCoversEveryPairOfClassesAndRepeatedRows() {
        Dataset data = generated(Math::round);
        Model model = Svm.classifier().cost(2).tolerance(1e-6).train(data).model();

        assertThat(model.classes()).hasSizeGreaterThan(2);
        assertThat(TrueGap.of(model, data, 2, ALL).orElseThrow().gap()).isLessThanOrEqualTo(1e-6);
        assertThat(TrueGap.of(model, data, 4, ALL).orElseThrow().gap()).isGreaterThan(0.1);
    }

    @Test
    void aSampledGapKeepsEveryFreeVariableAndStatesItsSample() {
        Dataset data = generated(target -> target);
        Model model =
                Svm.regressor().cost(2).epsilon(0.2).tolerance(1e-6).train(data).model();
        TrueGap whole = TrueGap.of(model, data, 2, ALL).orElseThrow();

        // The wrong epsilon puts the free variables of either sign 0.1 off, in opposite directions.
        assertThat(TrueGap.text(model, data, 2, 1))
                .isEqualTo("0.20000 on all %s free and 1 of %s other variables", whole.free(), 200 - whole.free());
        assertThat(TrueGap.text(model, data, 2)).isEqualTo("0.20000");
        assertThat(TrueGap.text(model, data, 1, 1)).isEqualTo("infeasible");
    }

    @Test
    void compressedFilesAreUnpackedAndCutAndPlainOnesAreUsedInPlace(@TempDir Path folder) throws IOException {
        String rows = "1 1:1\n2 1:2\n3 1:3\n";
        Path packed = Files.createDirectory(folder.resolve("heavy")).resolve("set.xz");
        try (OutputStream out = new XZOutputStream(Files.newOutputStream(packed), new LZMA2Options(0))) {
            out.write(rows.getBytes(StandardCharsets.UTF_8));
        }
        Path plain = Files.writeString(folder.resolve("plain"), rows + "\n");
        Path scratch = folder.resolve("scratch");

        assertThat(DataFile.whole("set").plain(folder, scratch)).hasContent(rows);
        assertThat(DataFile.first(2, "set").plain(folder, scratch)).hasContent("1 1:1\n2 1:2\n");
        assertThat(DataFile.last(2, "plain").plain(folder, scratch)).hasContent("2 1:2\n3 1:3\n");
        assertThat(DataFile.whole("plain").plain(folder, scratch)).isEqualTo(plain);
        assertThatIOException()
                .isThrownBy(() -> DataFile.first(4, "set").plain(folder, scratch))
                .withMessage("set has 3 rows, but the case needs 4");
    }

    @Test
    void aHeavySuiteAsksForItsFilesBeforeAnyRun(@TempDir Path folder) {
        Race race = CommandLine.populateCommand(new Race(), folder.toString(), "--suites", "start,heavy-solvers");

        assertThatIOException().isThrownBy(race::call).withMessageStartingWith("kin40k is not in " + folder);
    }

    @Test
    void casesGiveLibsvmsFlags() {
        assertThat(Case.parse("own:2:0.5").flags()).containsExactly("-c", "2", "-g", "0.5");
        assertThat(Case.HEAVY_SOLVERS.get(0).flags()).containsExactly("-s", "3", "-c", "10", "-g", "1");
    }

    @Test
    void anotherHingeRacesSolverBySolverAndOtherPeersRaceAll() {
        List<Contender> field = Race.bySolver(
                List.of(
                        Contender.hinge("hinge", "train"),
                        Contender.peer("old", Contender.Role.RIVAL, "/old/bin/hinge train"),
                        Contender.peer("other", Contender.Role.RIVAL, "svm-train")),
                List.of("bb", "apg"));
        double[] seconds = {1, 2, 4, 20, 12};
        Map<Contender, Timings> results = new LinkedHashMap<>();
        for (int place = 0; place < seconds.length; place++) {
            results.computeIfAbsent(field.get(place), first -> new Timings()).add(seconds[place], 0);
        }

        assertThat(field)
                .extracting(Contender::name)
                .containsExactly("hinge bb", "old bb", "hinge apg", "old apg", "other");
        assertThat(field.get(3).command()).containsExactly("/old/bin/hinge", "train", "--solver", "apg");
        assertThat(field.get(4).command()).containsExactly("svm-train");
        assertThat(Scoreboard.lead(field.get(0), results)).hasValue(2);
        assertThat(Scoreboard.lead(field.get(2), results)).hasValue(3);
        results.keySet().retainAll(List.of(field.get(0)));
        assertThat(Scoreboard.lead(field.get(0), results)).isEmpty();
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
