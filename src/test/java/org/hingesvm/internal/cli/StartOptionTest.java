package org.hingesvm.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.internal.cli.Shell.Result;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code train --start}, on tables and on a model that is the output too. */
class StartOptionTest {
    private static final long SECOND = 1_000_000_000;

    private Shell shell;

    @BeforeEach
    void writeData(@TempDir Path folder) throws IOException {
        shell = new Shell(folder);
        write("old", Samples.blobs(50, 3, 3, 1, 2));
        write("new", Samples.blobs(60, 3, 3, 1, 2));
    }

    private void write(String name, Dataset data) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < data.size(); row++) {
            text.append(data.label(row)).append(' ').append(data.row(row)).append('\n');
        }
        shell.write(name, text.toString());
    }

    private Model model(String name) throws IOException {
        return Model.read(shell.folder().resolve(name));
    }

    private Dataset data(String name) throws IOException {
        return Dataset.read(shell.folder().resolve(name));
    }

    /** Trains the second file from a model of the first, which must all be found, and compares with a cold start. */
    private void assertContinues(String options, String first, String second) throws IOException {
        shell.hinge("train " + options + " @" + first + " @m").ok();
        int vectors = model("m").supportVectorCount();
        Result warm = shell.hinge("train -e 1e-8 --start @m " + options + " @" + second + " @m")
                .ok();
        assertThat(warm.err()).contains("Found " + vectors + " of the start model's " + vectors);
        shell.hinge("train -e 1e-8 " + options + " @" + second + " @cold").ok();
        assertThat(model("m").columnNames()).isEqualTo(model("cold").columnNames());
        assertThat(decisions(second, "m")).containsExactly(decisions(second, "cold"), within(1e-5));
    }

    private double[] decisions(String data, String model) {
        shell.hinge("predict --force --decision-values @" + data + " @" + model + " @out")
                .ok();
        return Shell.numbers(shell.read("out"));
    }

    @Test
    void theStartMayBeTheOutput() throws IOException {
        assertContinues("-g 0.5", "old", "new");
    }

    private static String tableRows(int count, boolean withColour) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < count; row++) {
            double size = random.nextGaussian();
            String mass = withColour && row % 7 == 3 ? "" : String.valueOf(random.nextDouble());
            text.append(size).append(',').append(mass).append(',');
            text.append(withColour ? List.of("red,", "green,").get(random.nextInt(2)) : "");
            text.append(size + random.nextGaussian() > 0 ? "dog\n" : "cat\n");
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dog", "cat", "ant"})
    void aTableMayGainCategoriesRangesAndLabels(String firstLabel) throws IOException {
        String header = "size,mass,colour,kind\n";
        shell.write("old.csv", header + tableRows(60, true));
        shell.write("new.csv", header + (",9,blue," + firstLabel + "\n").repeat(12) + tableRows(70, true));
        assertContinues("-g 0.5 --scale --label-column kind", "old.csv", "new.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"size,mass,kind\n", ""})
    void aTableOfNumbersMayGainItsFirstGap(String header) throws IOException {
        shell.write("old.csv", header + tableRows(60, false));
        shell.write("new.csv", header + tableRows(60, false) + ",0.5,dog\n");
        assertContinues("-g 0.5 --label-column 3", "old.csv", "new.csv");
    }

    @Test
    void aMisfitLeavesTheFileAlone() throws IOException {
        shell.write("t.csv", "size,mass,colour,kind\n" + tableRows(60, true));
        shell.hinge("train --label-column kind @t.csv @m").ok();
        String before = shell.read("m");
        assertRefused("--ignore-column colour @t.csv @m", "does not fit", "column 'colour'");
        assertRefused("-s 1 @t.csv @m", "does not fit: its type is c-svc");
        assertRefused(
                "--force --report @m @t.csv @other", shell.folder().resolve("m").toString());
        assertThat(shell.read("m")).isEqualTo(before);
    }

    private void assertRefused(String rest, String... words) {
        Result result = shell.hinge("train --label-column kind --start @m " + rest);
        assertThat(result.code()).isEqualTo(ExitCode.ERROR);
        assertThat(result.err()).contains(words).doesNotContain("forModel", "for-model");
    }

    @Test
    void foldsTakeNoStart() {
        shell.hinge("train @old @m").ok();
        Result folds = shell.hinge("train -v 3 --start @m @new").ok();
        assertThat(folds.err()).contains("--start has no effect with -v");
        assertThat(folds.out()).isEqualTo(shell.hinge("train -v 3 @new").out());
        assertThat(shell.hinge("tune --start @m @new @other").code()).isNotZero();
    }

    /** The time limit passes at a chosen look at the clock, and the grace by the next. */
    private Result stoppedAt(int poll, String line) {
        AtomicLong polls = new AtomicLong(-poll);
        LongSupplier clock = () -> polls.getAndIncrement() < 0 ? 0 : (1000 + polls.get()) * SECOND;
        List<String> words = Stream.of((line + " --threads 1 --time-limit 1000").split(" "))
                .map(word -> word.startsWith("@")
                        ? shell.folder().resolve(word.substring(1)).toString()
                        : word)
                .toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8), false, new Interruption(clock));
        return new Result(Dispatcher.run(words, console), out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The summed dual objectives of a linear C-SVC of three classes, from its file. */
    private double objective(String name) throws IOException {
        Model model = model(name);
        double objective = 0;
        for (int function = 0; function < 3; function++) {
            Row weights = model.weights(function);
            objective += IntStream.range(0, weights.size())
                            .mapToDouble(entry -> weights.value(entry) * weights.value(entry))
                            .sum()
                    / 2;
        }
        String text = shell.read(name);
        for (String line : text.substring(text.indexOf("\nSV\n") + 4).split("\n")) {
            double[] numbers = Shell.numbers(line);
            objective -= Math.abs(numbers[0]) + Math.abs(numbers[1]);
        }
        return objective;
    }

    @ParameterizedTest
    @ValueSource(strings = {"-t 0", "-t 0 --solver smo", "-t 0 --solver smo -b 1"})
    void aStopNeverMakesTheStartWorse(String options) throws IOException {
        shell.hinge("train " + options + " @old @m").ok();
        String before = shell.read("m");
        double objective = objective("m");
        boolean probabilities = model("m").hasProbabilities();
        int stayed = 0;
        int improved = 0;
        for (int poll = 1, code = -1; code != ExitCode.DONE; poll += 1 + poll / 8) {
            shell.write("m", before);
            Result result = stoppedAt(poll, "train --start @m " + options + " @new @m");
            code = result.code();
            if (code == ExitCode.ERROR) {
                assertThat(result.err()).contains("the old file stays");
                assertThat(shell.read("m")).isEqualTo(before);
                stayed++;
            } else {
                assertThat(objective("m")).isLessThanOrEqualTo(objective + 1e-9);
                assertThat(model("m").hasProbabilities()).isEqualTo(probabilities);
                improved += code == ExitCode.UNFINISHED ? 1 : 0;
            }
        }
        assertThat(stayed).isPositive();
        assertThat(improved).isPositive();
    }

    @Test
    void aStartThatHadToBeChangedIsReplacedOnlyByFinishedFunctions() throws IOException {
        write("two", Samples.blobs(60, 3, 2, 1, 2));
        shell.hinge("train -c 10 @two @m").ok();
        String before = shell.read("m");
        int poll = 1;
        while (stoppedAt(poll, "train -c 0.3 -e 1e-9 --start @m @two @m").code() != ExitCode.DONE) {
            assertThat(shell.read("m")).isEqualTo(before);
            poll++;
        }
        assertThat(poll).isGreaterThan(2);
    }

    @Test
    void functionsThatAStopDidNotReachAreKeptInAnyOrderOfClasses() throws IOException {
        Dataset data = data("old");
        int other = IntStream.range(0, data.size())
                .filter(row -> data.label(row) != data.label(0))
                .findFirst()
                .orElseThrow();
        write(
                "turned",
                data.select(
                        IntStream.range(0, 50).map(row -> (row + other) % 50).toArray()));
        shell.hinge("train -b 1 @old @m").ok();
        assertThat(stoppedAt(1, "train -b 1 -c 5 --start @m @turned @kept").code())
                .isEqualTo(ExitCode.UNFINISHED);
        Model start = model("m");
        Model kept = model("kept");
        assertThat(kept.classes()).isNotEqualTo(start.classes());
        for (int row = 0; row < data.size(); row++) {
            for (double label : start.classes()) {
                assertThat(kept.probability(data.row(row), label))
                        .isCloseTo(start.probability(data.row(row), label), within(0.01));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"new", "t.csv"})
    void shortRunsAddUpToTheOptimum(String data) throws IOException {
        shell.write("t.csv", "size,mass,colour,kind\n" + tableRows(60, true));
        String train = "train -c 10 -e 1e-7 --scale " + (data.equals("new") ? "@" : "--label-column kind @") + data;
        shell.hinge(train + " @cold").ok();
        int poll = 1;
        while (stoppedAt(poll, train + " @m").code() == ExitCode.ERROR) {
            poll++;
        }
        int written = 0;
        for (int code = -1; code != ExitCode.DONE; poll++) {
            code = stoppedAt(poll, train + " --start @m @m").code();
            written += code == ExitCode.UNFINISHED ? 1 : 0;
        }
        assertThat(written).isPositive();
        assertThat(decisions(data, "m")).containsExactly(decisions(data, "cold"), within(1e-4));
    }
}
