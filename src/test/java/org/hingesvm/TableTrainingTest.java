package org.hingesvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.io.Warnings;
import org.hingesvm.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What training learns from a raw table's values, it learns from the rows that it trains on and no others. */
class TableTrainingTest {
    private static final Svm SVM = Svm.regressor().kernel(Kernel.gaussian(0.1)).tolerance(1e-10);

    /** The second and third rows are equal once the blank is filled with the median of all rows. */
    private static final String ROWS = "1,u,1\n,u,2\n3,u,2\n9,v,5\n2,v,0\n8,w,4\n";

    private static Dataset table(String rows) throws IOException {
        return Dataset.read(
                new ByteArrayInputStream(("n,c,y\n" + rows).getBytes(UTF_8)),
                "t",
                ReadOptions.defaults().labelColumn("y"));
    }

    @ParameterizedTest
    @CsvSource({"false, true", "true, true", "false, false"})
    void eachFoldLearnsItsOwnEncoding(boolean scale, boolean foldsDiffer) throws IOException {
        String text = foldsDiffer ? ROWS : ROWS.replace("\n,", "\n4,").replace('w', 'v');
        Svm svm = SVM.scale(scale);
        Dataset data = table(text);
        double[] heldOut = svm.crossValidate(data, data.size()).predictions();

        for (int row = 0; row < data.size(); row++) {
            List<String> others = new ArrayList<>(text.lines().toList());
            others.remove(row);
            Model model = svm.train(table(String.join("\n", others))).model();
            assertThat(heldOut[row]).as("row %d", row).isCloseTo(model.predict(data.row(row)), within(1e-7));
        }
    }

    @Test
    void selectedRowsAndWeightsDecideTheEncoding() throws IOException {
        Dataset data = table(ROWS);
        double[] expected =
                SVM.train(table("1,u,1\n,u,2\n9,v,5\n9,v,5\n")).model().predict(data);

        assertThat(SVM.train(data.select(new int[] {0, 1, 3, 3})).model().predict(data))
                .containsExactly(expected, within(1e-7));
        assertThat(SVM.train(data.withWeights(new double[] {1, 1, 0, 2, 0, 0}))
                        .model()
                        .predict(data))
                .containsExactly(expected, within(1e-7));
    }

    @ParameterizedTest
    @EnumSource(names = {"C_SVC", "EPSILON_SVR"})
    void rowsWithoutALabelAreLeftOutAndCounted(SvmType type) throws IOException {
        Svm svm = Svm.of(type).tolerance(1e-10);
        Metric metric = type.isRegression() ? Metric.MSE : Metric.ACCURACY;
        Dataset clean = table(ROWS);
        Dataset gaps = table(ROWS + "40,z,\n41,z,NA\n");

        assertThat(Warnings.of(() -> assertThat(Reference.text(svm.train(gaps).model()))
                        .isEqualTo(Reference.text(svm.train(clean).model()))))
                .contains("left out: 2 of 8, the first at t:8");
        assertThat(svm.crossValidate(gaps, 3).score(metric))
                .isCloseTo(svm.crossValidate(clean, 3).score(metric), within(1e-7));
    }
}
