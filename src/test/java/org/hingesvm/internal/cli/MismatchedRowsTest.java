package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.hingesvm.internal.io.Warnings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that are laid out otherwise than the training data never pass without a word. */
class MismatchedRowsTest {
    private static final Dataset MAIL = Dataset.builder()
            .add("spam", Row.dense(1, 1, 0))
            .add("ham", Row.dense(-1, 2, 0))
            .build();

    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) throws IOException {
        shell = new Shell(folder);
        shell.write("t.csv", "7,1.5,2,1\n9,-1,3,2\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-t 2", "--scale", "-s 3"})
    void aTableWithoutAHeaderOfAnotherWidthIsReported(String flags) {
        shell.hinge("train --label-column 4 --ignore-column 1 @t.csv @m " + flags)
                .ok();
        String predict = "predict --label-column 4 @t.csv @m -";

        assertThat(Warnings.of(() -> shell.hinge(predict))).contains("has 3 features, but the model uses 2");
        assertThat(Warnings.of(() -> shell.hinge(predict + " --ignore-column 1 --ignore-column 2")))
                .contains("has 1 features, but the model uses 2");
        assertThat(Warnings.of(() -> shell.hinge(predict + " --ignore-column 1").ok()))
                .isEmpty();
    }

    @Test
    void aBuilderForAModelNumbersLabelsAsItDoes() {
        Model model = Svm.classifier().train(MAIL).model();
        Dataset rows = Dataset.builder(model)
                .add("ham", Row.dense(-1, 2, 0))
                .add("eggs", Row.dense(1, 1, 0))
                .build();

        assertThat(rows.labelNames()).containsExactly("spam", "ham", "eggs");
        assertThat(Warnings.of(() -> assertThat(model.predict(rows)[0]).isEqualTo(rows.label(0))))
                .isEmpty();
    }

    @Test
    void labelsInAnotherOrderAreReported() {
        Model model = Svm.classifier().train(MAIL).model();
        Dataset rows = Dataset.builder().add("ham", Row.dense(-1, 2, 0)).build();

        assertThat(Warnings.of(() -> model.predict(rows))).contains("0 is 'ham', not 'spam'", "Dataset.builder(model)");
    }

    @Test
    void denseRowsOfAnotherWidthAreReported() {
        Model model = Svm.classifier().train(MAIL).model();

        assertThat(Warnings.of(() -> model.predict(Dataset.of(new double[][] {{1, 1}}, new double[1]))))
                .contains("has 2 features, but the model has 3");
        assertThat(Warnings.of(() -> {
                    model.predict(Row.dense(1, 1, 0, 0));
                    model.predict(Row.dense(2, 1, 0, 0));
                }))
                .containsOnlyOnce("has 4 features, but the model has 3");
        assertThat(Warnings.of(() -> Dataset.of(new double[][] {{1, 1}, {1}}, new double[2])))
                .contains("from 1 to 2 values");
        assertThat(Warnings.of(() -> model.predict(Row.sparse(new int[] {9}, new double[] {1}))))
                .isEmpty();
    }

    @Test
    void scalingThatDropsEveryFeatureIsReported() throws IOException {
        assertThat(shell.hinge("scale -s @none -", "1 1:5 2:3\n", false).ok().err())
                .contains("no feature varies", "-r");
        assertThat(shell.hinge("scale -r @none -", "1 1:5\n", false).ok().err()).contains("lists no feature");
        shell.write("ranges", "x\n0 1\n4 0 2\n");
        assertThat(shell.hinge("scale -r @ranges -", "1 1:5\n", false).ok().err())
                .contains("all its values are lost");
        assertThat(shell.hinge("scale -r @ranges -", "1 4:1\n", false).ok().err())
                .isEmpty();
        assertThat(shell.hinge("scale -r @ranges --label-column 4 @t.csv").ok().err())
                .contains("has 3 features, but the ranges are for 4");
    }
}
