package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is written for each row, and how the rows are scored. */
class PredictCommandTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void writesTheLibrarysProbabilitiesAndMarginsExactly() throws IOException {
        shell.hinge("train --scale -b 1 datasets/wine @m").ok();
        Result run =
                shell.hinge("predict -b 1 --decision-values datasets/wine @m -").ok();
        List<String> lines = run.out().lines().toList();
        assertThat(lines).hasSize(179).startsWith("labels 1 2 3");
        assertThat(run.err()).startsWith("Accuracy = ");
        Model model = Model.read(shell.folder().resolve("m"));
        Dataset wine = Dataset.read(Path.of("datasets/wine"));
        double[] last = Shell.numbers(lines.get(178));
        assertThat(last[0]).isEqualTo(3);
        assertThat(Arrays.copyOfRange(last, 1, 4)).containsExactly(model.probabilities(wine)[177]);
        assertThat(Arrays.copyOfRange(last, 4, last.length)).containsExactly(model.decisionValues(wine)[177]);
    }

    @Test
    void headsOneClassProbabilitiesAsLibsvmDoes() {
        shell.hinge("train -s 2 -b 1 datasets/heart_scale @m").ok();
        assertThat(shell.hinge("predict -b 1 datasets/heart_scale @m -").ok().out())
                .startsWith("label normal outlier\n")
                .contains("\n1 0.9 0.");
    }

    @Test
    void scoresTextLabelsByNameAndCountsUnseenOnesAsWrong() {
        shell.hinge("train -t 0 - @m", "ham 1:-1\nspäm 1:1\n", false).ok();
        Result run = shell.hinge("predict - @m @o", "eggs 1:1\nspäm 1:2\nham 1:-2\nham 1:3\n1:-1\n", false)
                .ok();
        assertThat(shell.read("o")).isEqualTo("späm\nspäm\nham\nspäm\nham\n");
        assertThat(run.out()).isEqualTo("Accuracy = 50% (2/4) (classification)\n");
        assertThat(run.err()).contains("never saw (eggs)", "without a label: 1 of 5");
    }

    @Test
    void bothSpellingsOfAnAccentAreOneClass() throws IOException {
        String composed = "caf\u00e9";
        String decomposed = "cafe\u0301";
        String rows = decomposed + " 1:1\n" + composed + " 1:0.5\ntea 1:-1\ntea 1:2\n";
        Result run =
                shell.hinge("train - - -w" + decomposed + " 2", rows, false).ok();
        assertThat(run.out()).contains("nr_class 2", "label_names \"caf\\u00e9\" \"tea\"");
        assertThat(run.out()).isNotEqualTo(shell.hinge("train - -", rows, false).out());

        Dataset built = Dataset.builder()
                .add(decomposed, Row.dense(1))
                .add("tea", Row.dense(-1))
                .build();
        Svm.classifier().train(built).model().write(shell.folder().resolve("m"));
        assertThat(shell.hinge("predict - @m @o", composed + " 1:1\n", false).out())
                .contains("(1/1)");
    }

    @Test
    void aTextLabelIsNeverMistakenForTheClassOfItsPlace() {
        shell.hinge("train -t 0 - @m", "0 1:-1\n1 1:1\n", false).ok();
        assertThat(shell.hinge("predict - @m @o", "zero 1:-1\n0 1:-1\n+1 1:1\n", false)
                        .ok()
                        .out())
                .contains("(2/3)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "2", "3"})
    @Tag("system-tools")
    void predictsRowsWithoutLabels(String type) {
        shell.hinge("train datasets/heart_scale @m -s " + type).ok();
        Result run = shell.hinge("predict - @m @o --plot @p.png", "1:0.5 900:1\n2:1\n", false)
                .ok();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("no labels to score", "--plot has no effect");
        assertThat(shell.read("o")).hasLineCount(2);
    }

    @Test
    void matchesTableColumnsByNameAndQuotesLabelsOnlyAmongOtherColumns() throws IOException {
        shell.write("t.csv", "a;kind;b\n-1,5;very low;0\n1,5;high;0\n");
        shell.hinge(
                        "train -t 0 --label-column kind --delimiter semicolon --decimal-mark comma --header yes --encoding latin1 --format table @t.csv @m")
                .ok();
        assertThat(shell.hinge("predict - @m -", "b,a\n9,-2\n-9,2\n", false)
                        .ok()
                        .out())
                .isEqualTo("very low\nhigh\n");
        assertThat(shell.hinge("predict --decision-values - @m -", "b,a\n9,-2\n", false)
                        .out())
                .startsWith("\"very low\" 1.33");
    }

    @Test
    void columnsThatTrainingIgnoredNeedNoFlagHere() throws IOException {
        shell.write("t.csv", "id,x,note,kind\nr1,-1,so so,a\nr2,1,,b\n");
        shell.hinge("train --label-column kind --ignore-column id --ignore-column 3 @t.csv @m")
                .ok();
        assertThat(shell.hinge("predict @t.csv @m -").ok().out()).isEqualTo("a\nb\n");
    }

    @Test
    void aRegressionsProbabilityIsItsErrorScale() {
        shell.hinge("train -s 4 -b 1 datasets/heart_scale @m").ok();
        assertThat(shell.hinge("predict -b 1 datasets/heart_scale @m @o").ok().number("sigma="))
                .isBetween(0.1, 1.0);
        assertThat(shell.read("o")).hasLineCount(270);
    }
}
