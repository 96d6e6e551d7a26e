package org.hingesvm.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import org.hingesvm.Dataset;
import org.hingesvm.ReadOptions;
import org.hingesvm.Svm;
import org.hingesvm.Tuner;
import org.hingesvm.internal.cli.Shell.Result;
import org.hingesvm.internal.train.ProgressUpdate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoCommandTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void aRawTableGivesASummaryAndTheLibrarysModel() throws IOException {
        Result run = shell.hinge("auto --label-column species --report @report datasets/penguins.csv @m")
                .ok();

        assertThat(run.number("Cross Validation Accuracy = ")).isGreaterThan(98);
        assertThat(run.number("Baseline Accuracy = ")).isCloseTo(100.0 * 152 / 344, within(1e-3));
        assertThat(run.out()).contains("always guessing Adelie", "Recall of Chinstrap = ");
        assertThat(run.err()).contains("Classification, because", "standardised");
        assertThat(shell.read("report")).contains("\"auto\"", "\"baseline\"", "\"recall\"");

        Dataset data = Dataset.read(
                Path.of("datasets/penguins.csv"),
                ReadOptions.defaults().labelColumn("species").ignoreIds());
        Tuner.auto(Svm.forData(data))
                .tune(data)
                .training()
                .model()
                .write(shell.folder().resolve("library"));
        assertThat(shell.read("library")).isEqualTo(shell.read("m"));

        String flags = run.out().replaceAll("(?s).*settings: (.*?)\n.*", "$1");
        shell.hinge("train --standardize --label-column species " + flags + " datasets/penguins.csv @again")
                .ok();
        assertThat(shell.read("again")).isEqualTo(shell.read("m"));
    }

    @Test
    void anIdThatGivesTheLabelAwayIsLeftOut() throws IOException {
        StringBuilder table = new StringBuilder("Id,x,y\n");
        for (int row = 0; row < 40; row++) {
            table.append(row + 1).append(',').append(row % 2 + 0.5).append(row < 20 ? ",a\n" : ",b\n");
        }
        shell.write("t.csv", table.toString());

        Result run = shell.hinge("auto --label-column y @t.csv @m").ok();

        assertThat(run.err()).containsPattern("Left out +Id");
        assertThat(run.number("Cross Validation Accuracy = ")).isLessThan(70);
        assertThat(run.out()).doesNotContain("Recall");
    }

    @Test
    void theHoldoutScoreIsThatOfTheModelOnRowsThatItNeverSaw() throws IOException {
        Result run = shell.hinge("auto --holdout 0.25 -c 64 -g 8 -p 0.1 datasets/diabetes @m")
                .ok();

        // This setting only memorises, so it is good on the three quarters that it saw and on no others.
        assertThat(run.err()).contains("Regression, because");
        assertThat(run.out()).contains("(111 rows");
        assertThat(run.number("Holdout R2 = ")).isLessThan(0.05);
        assertThat(run.number("Total nSV = ")).isBetween(320.0, 331.0);
        assertThat(shell.hinge("predict datasets/diabetes @m @out").ok().number("\nR2 = "))
                .isGreaterThan(0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "-s 3, 'Regression, because -s'",
        "--metric mse, 'Regression, because --metric'",
        "--scale, scaled into",
        "--standardize=no, as they are",
        "--sample 60, and the model all 178"
    })
    void optionsOverruleTheChoices(String option, String expected) {
        assertThat(shell.hinge("auto -c 1 -g scale -v 2 " + option + " datasets/wine @m")
                        .ok()
                        .err())
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "--holdout 20 datasets/wine @m, a fraction above 0",
        "-s 2 datasets/wine @m, cannot be tuned",
        "--scale --standardize datasets/wine @m, cannot be used together",
        "--search best datasets/wine @m, 'grid, climb'",
        "datasets/penguins.csv @m, --label-column",
        "datasets/wine @data, not overwritten"
    })
    void mistakesAreRefused(String words, String expected) throws IOException {
        shell.write("data", "1 1:1\n-1 1:2\n");
        Result run = shell.hinge("auto " + words);

        assertThat(run.code()).isEqualTo(ExitCode.ERROR);
        assertThat(run.err()).contains(expected);
        assertThat(shell.files()).containsExactly("data");
    }

    @ParameterizedTest
    @CsvSource({
        "'1 1:1;1 1:2;1 1:3', only one class",
        "'0.5 1:1;0.5 1:2;0.5 1:3', all targets are equal",
        "'1 1:7;2 1:7;1 1:7;2 1:7', no better"
    })
    void dataWithNothingToLearnGetsAWarning(String rows, String expected) throws IOException {
        shell.write("data", rows.replace(';', '\n') + "\n");
        Result run = shell.hinge("auto --report @report @data @m").ok();
        assertThat(run.err() + shell.read("report")).contains(expected);
    }

    @Test
    void aSlowGridNamesTheQuickerWayOnce() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        LongGridNote note = new LongGridNote(new Console(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintStream(err, true, UTF_8),
                false,
                new Interruption()));

        note.accept(new ProgressUpdate(1, 1, 0, 0, 0, 0, 551, Duration.ofSeconds(1)));
        note.accept(new ProgressUpdate(1, 1, 0, 0, 0, 200, 551, Duration.ofSeconds(4)));
        assertThat(err.size()).isZero();
        note.accept(new ProgressUpdate(1, 1, 0, 0, 0, 210, 551, Duration.ofSeconds(20)));
        note.accept(new ProgressUpdate(1, 1, 0, 0, 0, 220, 551, Duration.ofSeconds(30)));
        assertThat(err.toString(UTF_8)).containsOnlyOnce("--search climb");
    }
}
