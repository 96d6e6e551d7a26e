package org.hingesvm.internal.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hingesvm.internal.onnx.Exported.assertAgrees;

import ai.onnxruntime.OrtException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ONNX Runtime gives Hinge's answers from the export of a model that takes a matrix of features. */
class OnnxTest {
    static Stream<Arguments> typesAndKernels() {
        return Arrays.stream(SvmType.values())
                .flatMap(type -> Stream.of(
                                Kernel.linear(),
                                Kernel.polynomial(3, 0.3, 0.1),
                                Kernel.gaussian(0.3),
                                Kernel.sigmoid(0.07, -0.1))
                        .flatMap(kernel -> Stream.of(Arguments.of(type, kernel, 2), Arguments.of(type, kernel, 4))));
    }

    /** With four classes the model is scaled too. */
    @ParameterizedTest
    @MethodSource("typesAndKernels")
    void everyTypeAndKernelAgrees(SvmType type, Kernel kernel, int classes) throws Exception {
        Svm svm = Svm.of(type).kernel(kernel).probabilities(true).scale(classes > 2);
        Model model = svm.train(Samples.blobs(100, 6, classes, 0.8, 1)).model();

        assertAgrees(model, Samples.blobs(60, 6, classes, 0.8, 2), 1, 6);
    }

    /** Twelve classes have more pairs than these rows have support vectors, and many votes that tie. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void manyClassesAgree(boolean probabilities) throws Exception {
        Svm svm = Svm.classifier().kernel(Kernel.linear()).probabilities(probabilities);
        Model model = svm.train(Samples.blobs(40, 4, 12, 1, 3)).model();

        assertThat(model.decisionValues(Row.dense()).length).isGreaterThan(model.supportVectorCount());
        assertAgrees(model, Samples.blobs(200, 4, 12, 1, 4), 1, 4);
    }

    @Test
    void aPrecomputedKernelTakesItsValuesWithTheTrainingRows() throws Exception {
        Dataset training = Samples.blobs(50, 4, 3, 1, 5);
        Kernel kernel = Kernel.gaussian(0.5);
        Model model = Svm.classifier()
                .kernel(Kernel.precomputed())
                .train(Samples.precomputed(training, training, kernel))
                .model();

        assertAgrees(model, Samples.precomputed(Samples.blobs(30, 4, 3, 1, 6), training, kernel), 1, 50);
    }

    /** Dot products would lose every digit of the distances here. A large gap is beyond the cure of centring. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e8})
    void aGaussianKeepsItsPrecisionFarFromTheOrigin(double gap) throws Exception {
        Random random = new Random(7);
        Dataset.Builder rows = Dataset.builder();
        for (int row = 0; row < 80; row++) {
            double offset = random.nextGaussian();
            rows.add(Math.sin(offset), Row.dense(1.7e9 + row % 2 * gap + offset, random.nextGaussian()));
        }
        Dataset data = rows.build();

        assertAgrees(Svm.regressor().kernel(Kernel.gaussian(0.5)).train(data).model(), data, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void featuresThatTrainingNeverSawCountAsInHinge(boolean scale) throws Exception {
        Dataset.Builder rows = Dataset.builder();
        for (int row = 0; row < 20; row++) {
            rows.add(row % 2, Row.sparse(new int[] {2, 5}, new double[] {Math.sin(row), row % 2 + Math.cos(row)}));
        }

        assertAgrees(Svm.classifier().scale(scale).train(rows.build()).model(), Samples.blobs(30, 8, 2, 1, 8), 1, 8);
    }

    @Test
    void featuresMayCountFromZero() throws Exception {
        Dataset.Builder rows = Dataset.builder();
        for (int row = 0; row < 20; row++) {
            rows.add(row % 2, Row.sparse(new int[] {0, 1}, new double[] {row % 2 + Math.cos(row), Math.sin(row)}));
        }
        Dataset data = rows.build();

        assertAgrees(Svm.classifier().train(data).model(), data, 0, 1);
    }

    @Test
    void modelsWithLittleInThemAgree() throws Exception {
        Dataset oneClass = Samples.blobs(10, 3, 1, 1, 9);
        Model noVectors = Svm.regressor().epsilon(100).train(oneClass).model();
        Model emptyClass = read("""
                svm_type c_svc
                kernel_type rbf
                gamma 0.5
                nr_class 3
                total_sv 2
                rho 0.1 -0.2 0.3
                label 7 8 9
                nr_sv 1 0 1
                SV
                0.5 1 1:1
                -1 -0.25 2:1
                """);

        assertThat(noVectors.supportVectorCount()).isZero();
        assertAgrees(noVectors, oneClass, 1, 3);
        assertAgrees(Svm.classifier().train(oneClass).model(), oneClass, 1, 3);
        assertAgrees(emptyClass, oneClass, 1, 3);
    }

    @Test
    void aRegressionStatesItsErrorScale() throws Exception {
        Model model =
                Svm.regressor().probabilities(true).train(Samples.wave(40, 1)).model();

        try (Exported exported = new Exported(model)) {
            Map<String, Object> outputs = exported.run(Map.of("features", new double[1][5]));
            assertThat(outputs).containsOnlyKeys("prediction", "error_scale");
            assertThat((double[]) outputs.get("error_scale")).containsExactly(model.errorScale());
        }
    }

    @Test
    void rowsThatHingeRefusesFailTheRun() throws Exception {
        Svm svm = Svm.classifier().kernel(Kernel.polynomial(3, 1, 0));

        try (Exported exported =
                new Exported(svm.train(Samples.blobs(20, 2, 2, 1, 1)).model())) {
            for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1e200}) {
                assertThatThrownBy(() -> exported.run(Map.of("features", new double[][] {{0, 1}, {bad, 1}})))
                        .isInstanceOf(OrtException.class)
                        .hasMessageContaining(bad == 1e200 ? "the kernel overflows" : "missing or not finite");
            }
            assertThatThrownBy(() -> exported.run(Map.of("features", new double[][] {{1}})))
                    .isInstanceOf(OrtException.class);
        }
    }

    @Test
    void whatOnnxCannotExpressIsRefusedAndTheFileStays(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("model.onnx"), "earlier");
        Model custom = Svm.classifier()
                .kernel(Kernel.custom((one, other) -> one.feature(1) * other.feature(1)))
                .train(Samples.blobs(10, 2, 2, 1, 1))
                .model();

        assertThatIllegalStateException()
                .isThrownBy(() -> custom.writeOnnx(file))
                .withMessageContaining("custom kernel");
        for (String kernel : new String[] {"rbf", "sigmoid\ncoef0 0"}) {
            Model huge = wide(kernel);
            assertThatIllegalStateException()
                    .isThrownBy(() -> huge.writeOnnx(file))
                    .withMessageContaining("at most 2 GB: it would take 3.2 GB");
        }
        assertThat(file).hasContent("earlier");
    }

    @Test
    void aSparseLinearModelTakesOnlyItsWeights() throws IOException {
        assertThat(Exported.bytes(wide("linear")).length).isBetween(8 * 20_000, 16 * 20_000);
    }

    @Test
    void aFileHasTheBytesOfAStream(@TempDir Path folder) throws IOException {
        Model model = Svm.classifier().train(Samples.blobs(20, 2, 3, 1, 1)).model();

        model.writeOnnx(folder.resolve("model.onnx"));

        assertThat(folder.resolve("model.onnx")).hasBinaryContent(Exported.bytes(model));
    }

    /** 20,000 support vectors, each with a feature of its own. */
    private static Model wide(String kernel) throws IOException {
        StringBuilder text = new StringBuilder(
                "svm_type one_class\nkernel_type " + kernel + "\ngamma 1\nnr_class 2\ntotal_sv 20000\nrho 1\nSV\n");
        for (int feature = 1; feature <= 20_000; feature++) {
            text.append("1 ").append(feature).append(":1\n");
        }
        return read(text.toString());
    }

    private static Model read(String text) throws IOException {
        return Model.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
    }
}
