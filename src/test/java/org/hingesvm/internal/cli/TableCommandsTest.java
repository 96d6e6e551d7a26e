package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Raw tables through the commands. */
class TableCommandsTest {
    private static final String PENGUINS = "--label-column species datasets/penguins.csv";

    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void aMessyTableIsSummarisedTrainedOnAndPredicted() {
        assertThat(shell.hinge("train --scale " + PENGUINS + " @m").ok().err())
                .contains(
                        "344 rows; 10 features from 6 columns",
                        "island (3), sex (2 + missing)",
                        "body_mass_g (2 missing)");
        assertThat(shell.read("m")).startsWith("hinge_model 2\n");
        assertThat(shell.hinge("predict datasets/penguins.csv @m @o").ok().number("Accuracy = "))
                .isGreaterThan(99);
        assertThat(shell.hinge("tune -q --scale -c 1,4 -g 0.1 " + PENGUINS + " @m")
                        .ok()
                        .err())
                .isEmpty();
    }

    @Test
    void aRegressionIsScoredOnTheRowsThatHaveATarget() {
        Shell.Result run = shell.hinge(
                        "train -s 3 -c 1000 --scale -v 5 --label-column body_mass_g datasets/penguins.csv")
                .ok();
        assertThat(run.number("Squared correlation coefficient = ")).isBetween(0.8, 0.95);
    }

    @Test
    void inspectShowsEachColumnAndWeightsByCategory() {
        shell.hinge("train -t 0 --scale --ignore-column sex " + PENGUINS + " @m")
                .ok();

        assertThat(shell.hinge("inspect @m").ok().out())
                .contains(
                        "island: category; Biscoe, Dream, Torgersen [features 1-3]",
                        "body_mass_g: number; missing is 4050 [feature 7]",
                        "sex: left out",
                        " island=Dream\n");
        assertThat(shell.hinge("inspect --export-model @plain @m").ok().err()).contains("expects encoded rows");
    }

    @Test
    void csvHasNamedColumnsAndOneRowForEachInputRow() throws IOException {
        shell.hinge("train --scale -b 1 " + PENGUINS + " @m").ok();
        String columns = "predict -b 1 --decision-values datasets/penguins.csv @m ";
        shell.hinge(columns + "@o --csv --keep-column sex --keep-column 2").ok();
        List<String> plain = shell.hinge(columns + "-").ok().out().lines().toList();
        List<String> lines = shell.read("o").lines().toList();

        assertThat(lines).hasSize(345);
        assertThat(lines.get(0))
                .isEqualTo("sex,island,prediction,probability_Adelie,probability_Chinstrap,probability_Gentoo,"
                        + "decision_Adelie_vs_Chinstrap,decision_Adelie_vs_Gentoo,decision_Chinstrap_vs_Gentoo");
        assertThat(lines.get(4)).isEqualTo("\"\",Torgersen," + plain.get(4).replace(' ', ','));
        assertThat(lines.get(344)).isEqualTo("MALE,Biscoe," + plain.get(344).replace(' ', ','));
    }

    @Test
    void formulasStayTextAndNumbersStayNumbers() throws IOException {
        shell.hinge("train --label-column y - @m", "x,y\n1,=up()\n-1,-down\n", false)
                .ok();
        String rows = "x,@id,prediction\n1,=1+1,007\n-1,-5,+a\n1,\"@a,\"\"b\"\"\",\"two\nlines\"\n1,a;=b,-2+3\n";

        assertThat(shell.hinge("predict --keep-column 2 --keep-column prediction - @m -", rows, false)
                        .ok()
                        .out())
                .isEqualTo("'@id,input_prediction,prediction\n'=1+1,007,'=up()\n-5,'+a,'-down\n"
                        + "\"'@a,\"\"b\"\"\",\"two\nlines\",'=up()\n\"a;=b\",'-2+3,'=up()\n");
    }

    @Test
    void csvServesLibsvmTextAndTheOtherTypes() {
        shell.hinge("train -s 2 -b 1 datasets/heart_scale @m").ok();
        assertThat(shell.hinge("predict --csv -b 1 --decision-values datasets/heart_scale @m -")
                        .ok()
                        .out())
                .startsWith("prediction,probability_normal,probability_outlier,decision_normal_vs_outlier\n");
        shell.hinge("train -s 3 datasets/heart_scale @m").ok();
        assertThat(shell.hinge("predict --csv datasets/heart_scale @m -").ok().out())
                .isEqualTo("prediction\n"
                        + shell.hinge("predict datasets/heart_scale @m -").out());
        assertThat(shell.hinge("predict --keep-column id datasets/heart_scale @m -")
                        .err())
                .contains("has no columns");
    }

    @Test
    void csvReplacesEarlierPredictionsButNoTable() throws IOException {
        shell.write("t.csv", "id,note,x,y\n1,u,1,3\n2,v,-1,4\n");
        shell.hinge("train -s 3 --label-column y --ignore-column id --ignore-column note @t.csv @m")
                .ok();
        String all = " --keep-column id --keep-column note --keep-column x";
        for (String flags : List.of(" --csv", " --csv", " --keep-column id", "", all, all)) {
            shell.hinge("predict @t.csv @m @o" + flags).ok();
        }
        assertThat(shell.hinge("train datasets/wine @o").err()).contains("not overwritten");
        for (String table :
                List.of("x,prediction\n1,2\n", "id,a,b,prediction\n1,2,3,4\n", "id,prediction,checked\n1,2,yes\n")) {
            shell.write("o", table);
            assertThat(shell.hinge("predict --keep-column id @t.csv @m @o").err())
                    .contains("not overwritten");
            assertThat(shell.read("o")).isEqualTo(table);
        }
    }

    @Test
    void messagesNameFlagsAndScaleTakesNoRawTable() {
        String doors = "doors,y\n2,a\n4,b\n5more,a\n";
        assertThat(shell.hinge("train --label-column y - @m", doors, false).err())
                .contains("input:4: '5more'", "--categorical 'doors'");
        shell.hinge("train --label-column y --categorical doors - @m", doors, false)
                .ok();
        assertThat(shell.hinge("scale " + PENGUINS).err()).startsWith("error: ").contains("--scale");
    }
}
