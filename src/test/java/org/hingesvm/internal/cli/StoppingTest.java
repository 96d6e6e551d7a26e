package org.hingesvm.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.internal.cli.Shell.Result;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stops each command at every poll of its halt in turn. The only clock is the count of the polls. */
class StoppingTest {
    private static final long SECOND = 1_000_000_000;
    private static final long LIMIT = 1000 * SECOND;

    private Shell shell;
    private String oldModel;

    /** What happens at the chosen poll. The grace either lasts for ever, or is over by the next poll. */
    private enum Stop {
        TIME_LIMIT(LIMIT, 0),
        TIME_LIMIT_WITHOUT_GRACE(LIMIT, SECOND),
        INTERRUPT(0, 0),
        INTERRUPT_WITHOUT_GRACE(0, SECOND),
        END_OF_SEARCH(LIMIT / 5 * 4, 0);

        private final long time;
        private final long tick;

        Stop(long time, long tick) {
            this.time = time;
            this.tick = tick;
        }
    }

    private static final class PollClock implements LongSupplier {
        private final Stop stop;
        private final int at;
        private int polls;

        PollClock(Stop stop, int at) {
            this.stop = stop;
            this.at = at;
        }

        @Override
        public long getAsLong() {
            int since = polls++ - at;
            if (since == 0 && stop.time == 0) {
                Thread.currentThread().interrupt();
            }
            return since < 0 ? 0 : stop.time + since * stop.tick;
        }
    }

    @BeforeEach
    void writeData(@TempDir Path folder) throws IOException {
        shell = new Shell(folder);
        write("two", Samples.blobs(30, 3, 2, 1, 2));
        write("three", Samples.blobs(24, 3, 3, 1, 2));
        // Enough rows for shrinking, and for screening on the linear path.
        write("many", Samples.blobs(600, 3, 2, 1, 2));
        write("wave", Samples.wave(24, 2));
        shell.hinge("train -c 7 @two @m").ok();
        oldModel = shell.read("m");
    }

    private void write(String name, Dataset data) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < data.size(); index++) {
            Row row = data.row(index);
            text.append(data.label(index));
            for (int entry = 0; entry < row.size(); entry++) {
                text.append(' ').append(row.index(entry)).append(':').append(row.value(entry));
            }
            text.append('\n');
        }
        shell.write(name, text.toString());
    }

    /** Runs over the old model. */
    private Result run(String line, PollClock clock) throws IOException {
        shell.write("m", oldModel);
        return runAsItStands(line, clock);
    }

    private Result runAsItStands(String line, PollClock clock) {
        List<String> words = new ArrayList<>();
        // Unless it is quiet, a grid also reads the clock to estimate its pace, which would only repeat each case.
        String quiet = line.startsWith("tune") ? " -q" : "";
        for (String word : (line + quiet + " --threads 1 --time-limit " + LIMIT / SECOND).split(" ")) {
            words.add(
                    word.startsWith("@")
                            ? shell.folder().resolve(word.substring(1)).toString()
                            : word);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8), false, new Interruption(clock));
        int code = Dispatcher.run(words, console);
        return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Only a search treats the two reasons differently. */
    private static List<Stop> stops(String command) {
        return !command.startsWith("train")
                ? List.of(Stop.TIME_LIMIT_WITHOUT_GRACE, Stop.INTERRUPT, Stop.INTERRUPT_WITHOUT_GRACE)
                : List.of(Stop.TIME_LIMIT, Stop.INTERRUPT_WITHOUT_GRACE);
    }

    private static PollClock never() {
        return new PollClock(Stop.TIME_LIMIT, Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource({
        "train @two",
        "train -t 0 @two",
        "train @many",
        "train -t 0 @many",
        "train -t 0 --solver p2gp @two",
        "train -s 1 @three",
        "train -s 2 -b 1 @two",
        "train -s 2 -t 0 @two",
        "train -s 4 @wave",
        "train -b 1 @two",
        "train -b 1 -t 0 @two",
        "train -s 3 -b 1 @wave",
        "'tune -c 1,4 -g 0.5 -v 2 @two'",
        "'tune -c 1,4 -t 0 -v 2 @two'",
        "tune -c 2 -g 0.5 -v 2 --scale @three",
        "'tune --search climb -c 1,4,16 -g 0.5 -v 2 @two'",
        "auto -c 2 -g 0.5 -v 2 --sample 20 --holdout 0.1 @two",
        "tune -s 3 -c 2 -g 0.5 -p 0.1 -v 2 @wave"
    })
    void aStopGivesAUsableModelOrKeepsTheOldOne(String command) throws IOException {
        PollClock counted = never();
        run(command + " @m", counted).ok();
        String whole = shell.read("m");
        Dataset data = Dataset.read(shell.folder().resolve(command.substring(command.indexOf('@') + 1)));
        List<Integer> codes = new ArrayList<>();
        for (Stop stop : stops(command)) {
            for (int poll = 1; poll < counted.polls; poll++) {
                Result result = run(command + " @m", new PollClock(stop, poll));
                String where = stop + " at poll " + poll + ": " + result;
                codes.add(result.code());
                if (result.code() == ExitCode.ERROR) {
                    assertThat(shell.read("m")).as(where).isEqualTo(oldModel);
                    assertThat(result.err()).as(where).contains("was written").doesNotContain("error:");
                } else if (result.code() == ExitCode.DONE) {
                    assertThat(shell.read("m")).as(where).isEqualTo(whole);
                } else {
                    assertThat(result.err()).as(where).containsAnyOf("time limit", "interrupted");
                    assertUsable(result, data, where);
                }
            }
        }
        assertThat(codes).contains(ExitCode.ERROR).containsAnyOf(ExitCode.UNFINISHED, ExitCode.DONE);
    }

    private void assertUsable(Result result, Dataset data, String where) throws IOException {
        Model model = Model.read(shell.folder().resolve("m"));
        assertThat(model.supportVectorCount()).as(where).isPositive();
        assertThat(result.out()).as(where).doesNotContain("\nnSV = 0");
        assertThat(shell.read("m")).as(where).isNotEqualTo(oldModel).doesNotContainIgnoringCase("nan");
        assertThat(model.decisionValues(data.row(0))).as(where).isNotEqualTo(model.decisionValues(data.row(1)));
        if (model.hasProbabilities() && model.type().isClassifier()) {
            assertThat(model.probabilities(data.row(0))).as(where).isNotEqualTo(model.probabilities(data.row(1)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-v 3 @two",
        "-v 2 -t 0 @two",
        "-v 2 --scale @three",
        "-v 2 -b 1 @two",
        "-v 2 -s 3 @wave",
        "-v 2 -s 2 @two"
    })
    void aStoppedValidationGivesItsTrueScoreOrNone(String options) throws IOException {
        PollClock counted = never();
        String score = run("train " + options, counted).ok().out();
        int unscored = 0;
        for (Stop stop : stops("train")) {
            for (int poll = 1; poll < counted.polls; poll++) {
                Result result = run("train " + options, new PollClock(stop, poll));
                boolean scored = result.code() == ExitCode.DONE;
                assertThat(result.out()).as("%s at poll %d", stop, poll).isEqualTo(scored ? score : "");
                assertThat(result.err().contains("There is no score"))
                        .as(result.err())
                        .isEqualTo(!scored);
                unscored += scored ? 0 : 1;
            }
        }
        assertThat(unscored).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"-g 0.5 @two", "-t 0 @two", "-g 0.5 @three"})
    void aSearchEndsWithItsFractionOfTheTimeAndLeavesTheRestToTheModel(String options) throws IOException {
        String command = "tune -c 1,4 -v 2 " + options + " @m";
        PollClock counted = never();
        run(command, counted).ok();
        for (int poll = 1; poll < counted.polls; poll++) {
            Result result = run(command, new PollClock(Stop.END_OF_SEARCH, poll));
            String tuned = shell.read("m");
            String cost = (result.out() + result.err()).replaceAll("(?s).*?(-c \\d).*", "$1");

            shell.hinge("train " + cost + " " + options + " @m").ok();

            assertThat(tuned).as("at poll %d: %s", poll, result).isEqualTo(shell.read("m"));
        }
    }

    @Test
    void anInterruptedSearchTellsTheBestSettingSoFar() throws IOException {
        String command = "tune -c 1,2,4 -g 0.5 -v 2 @two @m";
        PollClock counted = never();
        run(command, counted).ok();
        List<Double> scored = new ArrayList<>();
        for (int poll = 1; poll < counted.polls; poll++) {
            Result result = run(command, new PollClock(Stop.INTERRUPT_WITHOUT_GRACE, poll));
            scored.add(result.out().isEmpty() ? 0 : result.number("Best of "));
        }
        assertThat(scored).isSorted().contains(0.0, 1.0, 2.0, 3.0);
    }

    @Test
    void aModelThatLacksSomeOneVsOneFunctionsIsWrittenOnlyWhereThereIsNone() throws IOException {
        int poll = 1;
        while (!run("train @three @m", new PollClock(Stop.TIME_LIMIT, poll))
                .err()
                .contains("the old file stays")) {
            assertThat(poll++).isLessThan(100);
        }
        Files.delete(shell.folder().resolve("m"));

        Result result = runAsItStands("train @three @m", new PollClock(Stop.TIME_LIMIT, poll));

        assertThat(result.code()).isEqualTo(ExitCode.UNFINISHED);
        assertThat(result.err()).contains("2 of its 3 one-vs-one problems not begun");
        assertThat(Model.read(shell.folder().resolve("m")).supportVectorCount()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"train -s 0", "train -s 2", "train -t 0", "tune", "tune --search climb", "auto"})
    void nothingIsWrittenBeforeTheFirstStep(String command) throws IOException {
        Result result = shell.hinge(command + " --time-limit 1e-9 --report @report @two @m");

        assertThat(result.code()).isEqualTo(ExitCode.ERROR);
        assertThat(result.err()).contains("before its first step", "Raise --time-limit");
        assertThat(shell.read("m")).isEqualTo(oldModel);
        assertThat(shell.files()).doesNotContain("report");
    }
}
