package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hingesvm.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model that a release wrote opens, whole, in every later one. */
class ReleasedModelsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "libsvm/c-svc-gaussian",
                "libsvm/c-svc-precomputed",
                "libsvm/nu-svc-polynomial",
                "libsvm/one-class-gaussian",
                "libsvm/epsilon-svr-linear",
                "libsvm/nu-svr-sigmoid",
                "hinge-1/c-svc-table",
                "hinge-1/epsilon-svr-scaled",
                "hinge-2/c-svc-categories",
                "hinge-2/epsilon-svr-no-header"
            })
    void loadsAndPredictsItsRecordedValues(String name) throws IOException {
        Path file = Path.of("models", name + ".model");
        Model model = Model.read(file);
        Dataset rows = Dataset.read(Path.of("models", name + ".rows"), ReadOptions.forModel(model));
        List<String> expected = Files.readAllLines(Path.of("models", name + ".expected"));

        assertThat(Reference.text(model)).isEqualTo(Files.readString(file));
        assertThat(expected).isNotEmpty().hasSize(rows.size());
        for (int line = 0; line < rows.size(); line++) {
            Row row = rows.row(line);
            String[] fields = expected.get(line).split(" ");
            double[] probabilities = model.hasProbabilities() ? model.probabilities(row) : new double[0];
            assertThat(model.type().isRegression() ? "-" : model.labelText(model.predict(row)))
                    .isEqualTo(fields[0]);
            assertThat(DoubleStream.concat(Arrays.stream(model.decisionValues(row)), Arrays.stream(probabilities))
                            .toArray())
                    .containsExactly(
                            Arrays.stream(fields)
                                    .skip(1)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(1e-10));
        }
    }

    @Test
    void aNewerVersionIsRefused(@TempDir Path folder) throws IOException {
        String text = Files.readString(Path.of("models/hinge-1/c-svc-table.model"));
        Path newer = Files.writeString(folder.resolve("newer"), text.replace("hinge_model 1", "hinge_model 3"));

        assertThatExceptionOfType(FormatException.class)
                .isThrownBy(() -> Model.read(newer))
                .withMessageContaining("newer Hinge");
    }
}
