package org.hingesvm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hingesvm.internal.data.RowView;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values come through Java serialisation whole, and a stream that a release wrote opens in every later one. */
class SerialFormsTest {
    private static byte[] bytes(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            in.setObjectInputFilter(ObjectInputFilter.Config.createFilter("org.hingesvm.**;java.base/*;!*"));
            return in.readObject();
        }
    }

    private static <T> T copy(T value, Class<T> type) throws IOException, ClassNotFoundException {
        return type.cast(read(bytes(value)));
    }

    private static byte[] edited(Object value, String old, String replacement) throws IOException {
        return new String(bytes(value), ISO_8859_1).replace(old, replacement).getBytes(ISO_8859_1);
    }

    private static Dataset penguins() throws IOException {
        return Dataset.read(
                Path.of("datasets/penguins.csv"), ReadOptions.defaults().labelColumn("species"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "libsvm/c-svc-precomputed",
                "libsvm/nu-svc-polynomial",
                "libsvm/one-class-gaussian",
                "libsvm/nu-svr-sigmoid",
                "hinge-1/c-svc-table",
                "hinge-1/epsilon-svr-scaled",
                "hinge-2/c-svc-categories",
                "hinge-2/epsilon-svr-no-header"
            })
    void aModelTravelsAsItsFileAndItsRowsFollow(String name) throws Exception {
        Path file = Path.of("models", name + ".model");
        Model model = Model.read(file);
        Dataset rows = Dataset.read(Path.of("models", name + ".rows"), ReadOptions.forModel(model));
        double[][] expected = model.decisionValues(rows);
        Model copy = copy(model, Model.class);

        assertThat(new String(bytes(model), ISO_8859_1)).contains(Files.readString(file));
        assertThat(Reference.text(copy)).isEqualTo(Files.readString(file));
        for (int row = 0; row < rows.size(); row++) {
            assertThat(copy.decisionValues(copy(rows.row(row), Row.class))).isEqualTo(expected[row]);
        }
    }

    @Test
    void aModelKeepsTheWidthThatItsFileLacks() throws Exception {
        Dataset data = Dataset.of(new double[][] {{1, 0, 0}, {0, 1, 0}}, new double[] {1, -1});

        assertThat(copy(Svm.classifier().train(data).model(), Model.class).featureCount())
                .isEqualTo(3);
    }

    @Test
    void aCustomKernelTravelsIfItsFunctionDoes() throws Exception {
        double offset = 2;
        Kernel kernel = Kernel.custom(
                (ToDoubleBiFunction<Row, Row> & Serializable) (u, v) -> Math.min(u.feature(1), v.feature(1)) + offset);
        Model model = Svm.classifier().kernel(kernel).train(Samples.heart()).model();
        Model copy = copy(model, Model.class);
        Model local = Svm.classifier()
                .kernel(Kernel.custom((u, v) -> u.feature(1) * v.feature(1)))
                .train(Samples.heart())
                .model();

        assertThat(copy.kernel().type()).isEqualTo(Kernel.Type.CUSTOM);
        assertThat(copy.decisionValues(Samples.heart())).isDeepEqualTo(model.decisionValues(Samples.heart()));
        assertThatExceptionOfType(NotSerializableException.class)
                .isThrownBy(() -> bytes(local))
                .withMessageContaining("cast a lambda to (ToDoubleBiFunction<Row, Row> & Serializable)");
    }

    @Test
    void aRowLeavesItsDataSetBehind() throws Exception {
        Row row = Samples.heart().row(7);

        assertThat(copy(row, Row.class)).isEqualTo(row);
        assertThat(bytes(row).length).isLessThan(500);
        assertThat(bytes(penguins().row(7)).length).isLessThan(1000);
        assertThat(RowView.of(copy(Row.dense(1, 0, 0), Row.class)).width()).isEqualTo(3);
    }

    @Test
    void aTablesRowIsStillEncodedAsEachModelWants() throws Exception {
        Dataset penguins = penguins();
        // These rows lack an island and the blanks, so their model has other features than the data set.
        Model model = Svm.classifier()
                .scale(true)
                .train(penguins.select(new int[] {0, 1, 2, 160, 161, 162}))
                .model();
        double[][] expected = model.decisionValues(penguins);

        assertThat(model.columnNames()).isNotEqualTo(penguins.columnNames());
        for (int row = 0; row < penguins.size(); row += 3) {
            assertThat(model.decisionValues(copy(penguins.row(row), Row.class))).isEqualTo(expected[row]);
        }
    }

    @Test
    void aNewerOrDamagedModelIsRefusedWithTheReason() throws IOException {
        Model model = Model.read(Path.of("models/hinge-1/c-svc-table.model"));

        assertThatExceptionOfType(InvalidObjectException.class)
                .isThrownBy(() -> read(edited(model, "hinge_model 1", "hinge_model 9")))
                .withMessageContaining("newer Hinge");
        assertThatExceptionOfType(InvalidObjectException.class)
                .isThrownBy(() -> read(edited(model, "\nrho ", "\nrh0 ")))
                .withCauseInstanceOf(FormatException.class);
    }

    private record Silence() implements Consumer<Progress>, Serializable {
        @Override
        public void accept(Progress update) {}
    }

    private static Svm withNoDefault() throws IOException {
        return Svm.of(SvmType.NU_SVR)
                .kernel(Kernel.polynomial(2, 0.5, -1))
                .cost(3)
                .nu(0.25)
                .epsilon(2)
                .tolerance(1e-5)
                .solver(Solver.SMO)
                .classWeight("a", 2)
                .classWeight(-1, 5)
                .balanced(true)
                .probabilities(true)
                .standardize(true)
                .gammaScale(true)
                .startFrom(Model.read(Path.of("models/libsvm/nu-svr-sigmoid.model")))
                .shrinking(false)
                .cacheMegabytes(7)
                .threads(4095)
                .seed(-9)
                .timeLimit(Duration.ofMillis(1500));
    }

    @Test
    void everySettingTravels() throws Exception {
        Svm svm = withNoDefault().onProgress(new Silence());
        Set<String> withoutSetter = Set.of("clock", "logs", "backend");

        for (RecordComponent setting : Settings.class.getRecordComponents()) {
            if (!withoutSetter.contains(setting.getName())) {
                assertThat(setting.getAccessor().invoke(svm))
                        .as("withNoDefault and SerialSvm must have %s", setting.getName())
                        .isNotEqualTo(setting.getAccessor().invoke(Svm.classifier()));
            }
        }
        for (Svm each : List.of(svm, Svm.classifier(), Svm.regressor().scale(true))) {
            assertThat(copy(each, Svm.class))
                    .usingRecursiveComparison()
                    .ignoringFields("clock")
                    .isEqualTo(each);
        }
        assertThatExceptionOfType(NotSerializableException.class)
                .isThrownBy(() -> bytes(svm.onProgress(update -> {})))
                .withMessageContaining("the progress listener");
    }

    private static Object released(String name) throws IOException, ClassNotFoundException {
        return read(Files.readAllBytes(Path.of("models/serial-1", name + ".ser")));
    }

    @Test
    void aReleasedModelAndItsRowsStillOpen() throws Exception {
        Path file = Path.of("models/hinge-2/c-svc-categories.model");
        Dataset rows =
                Dataset.read(Path.of("models/hinge-2/c-svc-categories.rows"), ReadOptions.forModel(Model.read(file)));
        Model model = (Model) released("model");

        assertThat(Reference.text(model)).isEqualTo(Files.readString(file));
        assertThat(model.featureCount()).isEqualTo(model.columnNames().size());
        assertThat(Stream.of((Row[]) released("table-rows"))
                        .map(model::decisionValues)
                        .toArray(double[][]::new))
                .isDeepEqualTo(model.decisionValues(rows));
    }

    @Test
    void aReleasedRowAndReleasedSettingsStillOpen() throws Exception {
        Row row = (Row) released("dense-row");

        assertThat(row).isEqualTo(Row.dense(0.1, 0, -3, 0));
        assertThat(RowView.of(row).width()).isEqualTo(4);
        assertThat(released("svm"))
                .usingRecursiveComparison()
                .ignoringFields("clock")
                .isEqualTo(withNoDefault());
    }

    @Test
    void settingsOfANewerReleaseAreRefused() throws IOException {
        // Numbers are written in the order of their names, so the version follows the tolerance.
        String tolerance =
                new String(ByteBuffer.allocate(Double.BYTES).putDouble(1e-5).array(), ISO_8859_1);
        byte[] newer = edited(withNoDefault(), tolerance + "\0\0\0\1", tolerance + "\0\0\1\1");

        assertThatExceptionOfType(InvalidObjectException.class)
                .isThrownBy(() -> read(newer))
                .withMessageContaining("newer Hinge");
    }

    @Test
    void kernelsComeBackEqual() throws Exception {
        for (Kernel kernel : List.of(Kernel.linear(), Kernel.polynomial(2, 0.5, -1), Kernel.gaussian(0))) {
            assertThat(copy(kernel, Kernel.class)).isEqualTo(kernel);
        }
    }
}
