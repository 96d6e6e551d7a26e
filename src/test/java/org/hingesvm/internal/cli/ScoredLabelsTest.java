package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hingesvm.Dataset;
import org.hingesvm.Metric;
import org.hingesvm.Model;
import org.hingesvm.ReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every score takes a label for the same class. */
class ScoredLabelsTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    /** A word as the second feature gives the model an encoding. */
    @ParameterizedTest
    @CsvSource({
        "0, 1,   2,     +1,  other, 0.5",
        "0, 1,   other, +1,  other, 1",
        "0, +1,  other, +1,  +2,    0.5",
        "0, yes, no,    Yes, no,    0.5",
        "u, yes, no,    Yes, no.,   1",
        "u, 1,   2,     +1,  other, 0.5"
    })
    void predictAndTheLibraryAgree(
            String feature, String first, String second, String firstAgain, String secondAgain, double accuracy)
            throws IOException {
        String table = "x,c,y\n1,%1$s,%2$s\n-1,%1$s,%3$s\n";
        shell.write("train", table.formatted(feature, first, second));
        shell.write("test", table.formatted(feature, firstAgain, secondAgain));
        shell.hinge("train --label-column y @train @m").ok();
        Model model = Model.read(shell.folder().resolve("m"));
        Path test = shell.folder().resolve("test");

        assertThat(shell.hinge("predict @test @m @out").ok().number("Accuracy = "))
                .isEqualTo(100 * accuracy);
        assertThat(model.score(Dataset.read(test, ReadOptions.forModel(model)), Metric.ACCURACY))
                .isEqualTo(accuracy);
        assertThat(model.score(Dataset.read(test, ReadOptions.defaults().labelColumn("y")), Metric.ACCURACY))
                .isEqualTo(accuracy);
    }

    @Test
    void theHoldoutsF1IsOfTheClassThatTheSearchScored() throws IOException {
        // The rows are alike, so the class weight decides: b is always predicted, and only its F1 is above 0.
        shell.write("data", "a 1:1\n".repeat(11) + "b 1:1\n".repeat(10));
        for (int seed = 1; seed <= 8; seed++) {
            Shell.Result run = shell.hinge(
                            "tune --metric f1 -c 1 -g 1 -v 2 -wb 9 --holdout 0.3 --seed " + seed + " @data @m")
                    .ok();
            assertThat(run.number("Holdout F1 = ") > 0)
                    .as(run.out())
                    .isEqualTo(run.number("Cross Validation F1 = ") > 0);
        }
    }
}
