package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files cross to LIBSVM's own programs and back. Needs the package libsvm-tools. */
@Tag("system-tools")
class LibsvmToolsIT {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "heart_scale, -c 4 -w-1 2",
        "wine, -t 0 -c 0.01",
        "heart_scale, -s 1 -t 1",
        "heart_scale, -s 3",
        "heart_scale, -s 4 -t 3"
    })
    void eachPredictorGivesTheSameAnswersOnTheOthersModels(String name, String flags) throws Exception {
        shell.hinge("train " + flags + " datasets/" + name + " @ours").ok();
        shell.sh("svm-train " + flags + " \"$P/datasets/" + name + "\" theirs").ok();
        for (String model : List.of("ours", "theirs")) {
            Result expected = shell.sh("svm-predict \"$P/datasets/" + name + "\" " + model + " expected")
                    .ok();
            assertThat(shell.hinge("predict datasets/" + name + " @" + model + " @found")
                            .ok()
                            .out()
                            .replaceFirst("(?m)^R2 = .*\n", ""))
                    .isEqualTo(expected.out());
            assertThat(Shell.numbers(shell.read("found")))
                    .containsExactly(Shell.numbers(shell.read("expected")), within(1e-9));
        }
    }

    @Test
    void probabilitiesAgreeToTheDigitsThatLibsvmPrints() throws Exception {
        shell.hinge("train -b 1 -g 1e-4 datasets/wine @m").ok();
        shell.sh("svm-predict -b 1 \"$P/datasets/wine\" m expected").ok();
        assertThat(Shell.numbers(
                        shell.hinge("predict -b 1 datasets/wine @m -").ok().out()))
                .containsExactly(Shell.numbers(shell.read("expected")), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"wine, -u 1", "diabetes, -l 0 -u 2 -y -1 1", "heart_scale, -l 0"})
    void rangesCrossInBothDirections(String name, String flags) throws Exception {
        String data = " \"$P/datasets/" + name + "\"";
        double[] expected = Shell.numbers(
                shell.sh("svm-scale -s theirs " + flags + data).ok().out());
        List<Result> runs = List.of(
                shell.hinge("scale -s @ours " + flags + " datasets/" + name),
                shell.hinge("scale -r @theirs datasets/" + name),
                shell.sh("svm-scale -r ours" + data));
        for (Result run : runs) {
            // svm-scale prints six digits.
            assertThat(Shell.numbers(run.ok().out())).containsExactly(expected, within(1e-5));
        }
    }

    @Test
    void anExportedModelAndItsRangesPredictAsTheOriginal() throws Exception {
        shell.hinge("train --scale datasets/wine @m").ok();
        shell.hinge("inspect --export-model @plain --export-ranges @ranges @m").ok();
        shell.sh("svm-scale -r ranges \"$P/datasets/wine\" > scaled; svm-predict scaled plain expected")
                .ok();
        assertThat(shell.hinge("predict datasets/wine @m -").ok().out()).isEqualTo(shell.read("expected"));
    }

    @Test
    void svmGridDrivesOurTrainer() throws Exception {
        // svm-grid hands the data's name to a shell unquoted, and waits for ever if that fails.
        Result grid = shell.sh("""
   cp "$P/datasets/heart_scale" data
   ln -s "$P/bin/svm-train" svm-train
   svm-grid -log2c 0,1,1 -log2g -4,-4,1 -gnuplot null -out null -svmtrain ./svm-train data
   """).ok();
        List<String> lines = grid.out().lines().toList();
        double[] best = Shell.numbers(lines.get(lines.size() - 1));
        assertThat(best[2])
                .isEqualTo(shell.hinge("train -v 5 -g 0.0625 -c " + best[0] + " datasets/heart_scale")
                        .number("Accuracy = "));
    }
}
