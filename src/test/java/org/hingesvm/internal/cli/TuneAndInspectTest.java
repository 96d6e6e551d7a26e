package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.hingesvm.Dataset;
import org.hingesvm.Metric;
import org.hingesvm.Svm;
import org.hingesvm.Tuner;
import org.hingesvm.Tuning;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a raw file to a tuned model, and what can be learnt of it. */
class TuneAndInspectTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void tuneAgreesWithTheLibraryAndPrintsFlagsThatTrainTheSameModel() throws IOException {
        Result run = shell.hinge("tune --scale --log2c 3,-1,-2 -g 0.01,0.3 -v 3 --metric f1 datasets/wine @tuned")
                .ok();
        Tuning tuning = Tuner.of(Svm.classifier().scale(true))
                .costs(0.5, 2, 8)
                .gammas(0.01, 0.3)
                .folds(3)
                .metric(Metric.F1)
                .tune(Dataset.read(Path.of("datasets/wine")));
        assertThat(run.number("Cross Validation F1 = ")).isCloseTo(tuning.best().score(), within(1e-6));
        assertThat(run.out()).startsWith("Best of 6 settings: ");
        String flags = run.out().substring(run.out().indexOf("-c"), run.out().indexOf('\n'));
        assertThat(shell.hinge("train --scale datasets/wine - " + flags).out()).isEqualTo(shell.read("tuned"));
    }

    @Test
    void saysWhenTheBestIsOnTheEdgeOfTheGrid() {
        assertThat(shell.hinge("tune -t 0 -c 1e-5,1e-4,0.1 datasets/heart_scale @m")
                        .ok()
                        .err())
                .contains("The best C is the greatest that was tried");
    }

    @Test
    void inspectShowsALinearModelsLargestWeightsByName() {
        shell.hinge(
                        "train -t 0 -c 100 -e 1e-9 --label-column y - @m",
                        "y,small,large,none\nup,1,-2,0\ndown,-1,2,0\n",
                        false)
                .ok();
        assertThat(shell.hinge("inspect --top 1 @m").ok().out())
                .containsIgnoringWhitespaces(
                        "Type c-svc Kernel linear Support vectors 2",
                        "for up (+) against down (-): -0.4 large 0 (bias)");
    }

    @Test
    void anExportedModelHasNumbersForTextLabels() {
        shell.hinge("train --scale --label-column species datasets/iris.csv @m").ok();
        Result run = shell.hinge("inspect --export-model - @m").ok();
        assertThat(run.out()).startsWith("svm_type c_svc").contains("label 0 1 2");
        assertThat(run.err()).contains("0 for setosa, 1 for versicolor", "expects scaled rows");
    }

    @Test
    void aClassBeyondAnIntIsNotPassedOffAsLibsvms() throws IOException {
        shell.hinge("train - @m", "3000000000 1:1\n1 1:-1\n", false).ok();
        assertThat(shell.hinge("inspect @m").ok().out()).containsIgnoringWhitespaces("Format Hinge");
        assertThat(shell.hinge("inspect --export-model @plain @m").err()).contains("cannot be exported");
        assertThat(shell.files()).containsExactly("m");
    }

    @Test
    void scaleReplacesItsEarlierOutput() {
        shell.hinge("scale -o @scaled -", "1 1:1\n2 1:3\n", false).ok();
        shell.hinge("scale -l 0 -o @scaled -", "1 1:1\n2 1:3\n", false).ok();
        assertThat(shell.read("scaled")).isEqualToIgnoringWhitespace("1 2 1:1");
    }

    @Test
    void scaleWarnsOfWhatSavedRangesOverrideOrLack() throws IOException {
        shell.write("ranges", "x\n0 1\n1 0 4\n");
        Result run = shell.hinge("scale -l -5 -r @ranges -", "a 1:1 2:7\nb 1:8 2:9\n", false)
                .ok();
        assertThat(run.out()).isEqualToIgnoringWhitespace("a 1:0.25 b 1:2");
        assertThat(run.err()).contains("-l (--lower) has no effect", "left out: 2");
    }
}
