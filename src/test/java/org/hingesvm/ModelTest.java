package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hingesvm.libsvm.LibsvmBridge;
import org.hingesvm.testing.Oracle;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;

class ModelTest {
    private static Model saved(Model model) throws IOException {
        return Model.read(new ByteArrayInputStream(Reference.text(model).getBytes(StandardCharsets.UTF_8)));
    }

    @Property(tries = 60, seed = "1")
    void predictionsSurviveSavingAndDoNotDependOnTheBatch(
            @ForAll SvmType type,
            @ForAll @IntRange(max = 3) int kernel,
            @ForAll @IntRange(min = 2, max = 4) int classes,
            @ForAll boolean scale,
            @ForAll long seed)
            throws IOException {
        Kernel[] kernels = {Kernel.linear(), Kernel.polynomial(2, 0, 1), Kernel.gaussian(0), Kernel.sigmoid(0.01, 0)};
        Dataset data = Samples.blobs(120, 40, classes, 0.1 + Math.floorMod(seed, 10) / 10.0, seed);
        Dataset test = Samples.blobs(45, 50, classes, 0.5, seed + 1);
        Model model = Svm.of(type)
                .kernel(kernels[kernel])
                .nu(0.4)
                .scale(scale)
                .train(data)
                .model();

        double[][] values = model.decisionValues(test);

        assertThat(saved(model).decisionValues(test)).isDeepEqualTo(values);
        for (int row = 0; row < test.size(); row++) {
            assertThat(model.decisionValues(test.row(row))).isEqualTo(values[row]);
        }
    }

    @Test
    void featuresThatTrainingNeverSawCountInAGaussian() {
        Model model = Svm.classifier().train(Samples.heart()).model();
        Row wider = Row.sparse(new int[] {0, 3, 500, Integer.MAX_VALUE}, new double[] {1, 0.5, 2, -1});

        assertThat(model.decisionValues(wider))
                .containsExactly(Oracle.decisionValues(LibsvmBridge.toLibsvm(model), wider), within(1e-12));
    }

    @Test
    void aLinearModelExposesItsWeights() {
        Dataset wine = Samples.scaledWine();
        Model model = Svm.classifier().kernel(Kernel.linear()).train(wine).model();

        for (int function = 0; function < 3; function++) {
            double value =
                    Reference.kernel(Kernel.linear(), model.weights(function), wine.row(7)) + model.bias(function);
            assertThat(value)
                    .isCloseTo(
                            Oracle.decisionValues(LibsvmBridge.toLibsvm(model), wine.row(7))[function], within(1e-12));
        }
        Dataset raw = Samples.bundled("wine");
        Model scaling =
                Svm.classifier().kernel(Kernel.linear()).scale(true).train(raw).model();
        assertThat(Reference.kernel(Kernel.linear(), scaling.weights(1), raw.row(7)) + scaling.bias(1))
                .isCloseTo(scaling.decisionValues(raw.row(7))[1], within(1e-10));
        assertThatIllegalStateException()
                .isThrownBy(() -> Svm.classifier().train(wine).model().weights(0));
    }

    @Test
    void classesAreOrderedByFirstAppearanceExceptThatPlusOneLeads() {
        double[][] rows = {{1}, {2}, {3}};

        assertThat(Svm.classifier()
                        .train(Dataset.of(rows, new double[] {7, -1, 1}))
                        .model()
                        .classes())
                .containsExactly(7, -1, 1);
        assertThat(Svm.classifier()
                        .train(Dataset.of(rows, new double[] {-1, 1, 1}))
                        .model()
                        .classes())
                .containsExactly(1, -1);
    }

    @Test
    void textLabelsComeBackAsText() throws IOException {
        Dataset data = Dataset.builder()
                .add("spam", Row.dense(1))
                .add("ham", Row.dense(-1))
                .build();

        Model model = saved(Svm.classifier().train(data).model());

        assertThat(model.labelText(model.predict(Row.dense(-2)))).isEqualTo("ham");
        byte[] otherOrder = "ham 1:-1\nspam 1:1\n".getBytes(StandardCharsets.UTF_8);
        Dataset test = Dataset.read(new ByteArrayInputStream(otherOrder), "test", ReadOptions.forModel(model));
        assertThat(model.predict(test)).containsExactly(test.label(0), test.label(1));
    }

    @Test
    void aLoneTextLabelIsWarnedOf() {
        Dataset.Builder data = Dataset.builder().add("spam.", Row.dense(1));
        IntStream.range(0, 40).forEach(row -> data.add(row % 2 == 0 ? "spam" : "ham", Row.dense(row % 2)));

        assertThat(Svm.classifier().train(data.build()).report().warnings())
                .singleElement()
                .asString()
                .contains("'spam.'");
    }

    @Test
    void oneClassOnlyGivesAWarningAndAConstantModel() throws IOException {
        Training training = Svm.classifier().probabilities(true).train(Samples.relabelled(Samples.heart(), row -> 4));

        assertThat(training.report().warnings()).singleElement().asString().contains("only one class");
        assertThat(saved(training.model()).predict(Samples.heart())).containsOnly(4);
        assertThat(training.model().probabilities(Row.dense(1))).containsExactly(1);
    }

    @Test
    void aCustomKernelTrainsLikeTheBuiltInOneButCannotBeWritten() {
        Dataset wine = Samples.scaledWine();
        Kernel gaussian = Kernel.gaussian(0.3);
        Svm svm = Svm.classifier().tolerance(1e-8);

        Model custom = svm.kernel(Kernel.custom((u, v) -> Reference.kernel(gaussian, u, v)))
                .train(wine)
                .model();

        assertThat(custom.decisionValues(wine.row(3)))
                .containsExactly(svm.kernel(gaussian).train(wine).model().decisionValues(wine.row(3)), within(1e-7));
        assertThatThrownBy(() -> Reference.text(custom)).hasMessageContaining("kernel");
    }

    @Test
    void hashedIndicesCostNoMoreThanSmallOnes() {
        Dataset heart = Samples.heart();
        Dataset.Builder hashed = Dataset.builder();
        for (int row = 0; row < heart.size(); row++) {
            Row features = heart.row(row);
            int[] indices = IntStream.range(0, features.size())
                    .map(entry -> Integer.MAX_VALUE - 13_000 + 1000 * features.index(entry))
                    .toArray();
            hashed.add(
                    heart.label(row),
                    Row.sparse(
                            indices,
                            IntStream.range(0, features.size())
                                    .mapToDouble(features::value)
                                    .toArray()));
        }
        for (Kernel kernel : new Kernel[] {Kernel.linear(), Kernel.gaussian(0.1)}) {
            Svm svm = Svm.classifier().kernel(kernel);
            assertThat(svm.train(hashed.build()).model().predict(hashed.build()))
                    .isEqualTo(svm.train(heart).model().predict(heart));
        }
    }

    @Test
    void scalingIsKeptInTheModelAndKeepsSparseDataSparse() {
        Dataset wine = Samples.bundled("wine");
        Dataset sparse = Samples.blobs(200, 100, 2, 0.05, 1);

        Model model = Svm.classifier().scale(true).train(wine).model();

        Dataset scaled = Samples.scaled(wine);
        assertThat(model.decisionValues(wine))
                .isDeepEqualTo(Svm.classifier().train(scaled).model().decisionValues(scaled));
        assertThat(Reference.text(Svm.classifier().scale(true).train(sparse).model())
                        .chars()
                        .filter(c -> c == ':')
                        .count())
                .isLessThan(200 * 100 / 10);
    }
}
