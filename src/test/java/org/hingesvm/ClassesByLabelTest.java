package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;

/** A caller can name a class and size a row without knowing the order of the training rows. */
class ClassesByLabelTest {
    private static final Svm HARD_MARGIN =
            Svm.classifier().kernel(Kernel.linear()).cost(1e4).tolerance(1e-9);
    private static final Dataset LINE =
            Dataset.of(new double[][] {{0}, {2}, {6}}, new String[] {"low", "middle", "high"});

    @Test
    void textLabelsFromArraysAreNumberedAsTheyAppear() {
        Dataset data = Dataset.of(new double[][] {{1}, {2}, {3}}, new String[] {"b", " a", "b"});

        assertThat(data.labelNames()).containsExactly("b", " a");
        assertThat(List.of(data.label(0), data.label(1), data.label(2))).containsExactly(0.0, 1.0, 0.0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Dataset.of(new double[][] {{1}}, new String[] {"a", "b"}))
                .withMessage("there are 1 rows but 2 labels");
        assertThatNullPointerException()
                .isThrownBy(() -> Dataset.of(new double[][] {{1}, {2}}, new String[] {"a", null}))
                .withMessage("the label of row 1 is null");
    }

    @Test
    void aMarginIsAgainstTheClosestRivalInAnyOrderOfRows() {
        for (int[] order : new int[][] {{0, 1, 2}, {2, 0, 1}, {1, 2, 0}}) {
            Model model = HARD_MARGIN.train(LINE.select(order)).model();
            Row row = Row.dense(3);

            assertThat(model.classNames().get(0)).isEqualTo(LINE.labelNames().get(order[0]));
            // The boundaries are at 1, 3 and 4, with slopes of 1, 1/3 and 1/2.
            assertThat(model.margin(row, "low")).isCloseTo(-2, within(1e-6));
            assertThat(model.margin(row, "middle")).isCloseTo(0.5, within(1e-6));
            assertThat(model.margin(row, "high")).isCloseTo(-0.5, within(1e-6));
            assertThat(model.margin(row, model.predict(row))).isEqualTo(model.margin(row, "middle"));
        }
    }

    @Test
    void aProbabilityIsThatOfTheNamedClass() throws IOException {
        Dataset iris = Dataset.read(
                Path.of("datasets/iris.csv"), ReadOptions.defaults().labelColumn("species"));
        int[] backwards = new int[iris.size()];
        Arrays.setAll(backwards, row -> backwards.length - 1 - row);
        Model model = Svm.classifier()
                .probabilities(true)
                .train(iris.select(backwards))
                .model();

        assertThat(model.classes()).containsExactly(2, 1, 0);
        for (int row : new int[] {0, 60, 120}) {
            String name = iris.labelNames().get((int) iris.label(row));
            assertThat(model.probability(iris.row(row), name))
                    .isGreaterThan(0.8)
                    .isEqualTo(model.probability(iris.row(row), iris.label(row)))
                    .isEqualTo(model.probabilities(iris.row(row))[
                            model.classNames().indexOf(name)]);
        }
    }

    @Test
    void aNumericClassMayBeSpelledInAnyWay() {
        Model model = Svm.classifier().train(Samples.heart()).model();
        Row row = Samples.heart().row(0);
        double decision = model.decisionValues(row)[0];

        assertThat(model.classNames()).containsExactly("1", "-1");
        assertThat(List.of("1", "+1", "1.0"))
                .allSatisfy(text -> assertThat(model.margin(row, text)).isEqualTo(decision));
        assertThat(model.margin(row, -1)).isEqualTo(-decision);
    }

    @Test
    void oneClassHasAnInsideAndAnOutside() {
        Model model = Svm.of(SvmType.ONE_CLASS)
                .probabilities(true)
                .train(Samples.heart())
                .model();
        Row far = Row.dense(50);

        assertThat(model.classNames()).isEmpty();
        assertThat(model.margin(far, -1)).isPositive().isEqualTo(-model.margin(far, "1"));
        assertThat(model.probability(far, -1)).isEqualTo(0.999);
    }

    @Test
    void whatAModelLacksIsRefusedWithWhatItHas() {
        Model text = HARD_MARGIN.train(LINE).model();
        Model numbers = Svm.classifier().train(Samples.heart()).model();
        Model regression = Svm.regressor().train(Samples.wave(20, 1)).model();
        Row row = Row.dense(1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> text.margin(row, "1"))
                .withMessage("the model has no class '1'; it has 'low', 'middle', 'high'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> numbers.margin(row, "yes"))
                .withMessage("the model has no class 'yes'; it has 1, -1");
        assertThatIllegalArgumentException().isThrownBy(() -> numbers.margin(row, 0));
        assertThatIllegalStateException().isThrownBy(() -> text.probability(row, "low"));
        assertThatIllegalStateException().isThrownBy(() -> regression.margin(row, 1));
        assertThatIllegalStateException().isThrownBy(() -> regression.margin(row, "low"));
        assertThat(regression.classNames()).isEmpty();
    }

    @Test
    void theFeatureCountIsTheWidthOrElseTheLargestIndex() throws IOException {
        Dataset lastIsZero = Dataset.of(new double[][] {{1, 0, 0}, {0, 1, 0}}, new double[] {1, -1});
        Model table = Model.read(Path.of("models/hinge-2/c-svc-categories.model"));
        Dataset kernelValues = Samples.precomputed(LINE, LINE, Kernel.gaussian(1));

        assertThat(Svm.classifier().train(lastIsZero).model().featureCount()).isEqualTo(3);
        assertThat(Svm.classifier().train(Samples.heart()).model().featureCount())
                .isEqualTo(13);
        assertThat(table.featureCount())
                .isPositive()
                .isEqualTo(table.columnNames().size());
        assertThat(Svm.classifier()
                        .kernel(Kernel.precomputed())
                        .train(kernelValues)
                        .model()
                        .featureCount())
                .isEqualTo(3);
    }
}
