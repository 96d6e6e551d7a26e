package org.hingesvm.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hingesvm.internal.io.Fixtures.assertRefused;
import static org.hingesvm.internal.io.Fixtures.model;
import static org.hingesvm.internal.io.Fixtures.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.model.ModelParts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFilesTest {
    private static final String EXTENDED = FileKind.MODEL.sample;
    private static final String ONE_CLASS_ONLY =
            "svm_type c_svc\nkernel_type linear\nnr_class 1\ntotal_sv 0\nrho\nlabel 7\nnr_sv 0\nSV\n";

    @Test
    void versionOneIsReadAndWrittenAsFrozen() throws IOException {
        ModelParts model = model(EXTENDED);
        assertThat(model.kernel()).isEqualTo(Kernel.polynomial(2, 0.5, 1));
        assertThat(model.names()).isEqualTo(new Names(List.of("a", "b c", "d"), List.of("x", "y"), "kind"));
        assertThat(model.scaling())
                .isEqualTo(new Scaling(-1, 1, List.of(new Scaling.Range(1, 0, 4), new Scaling.Range(2, -3, 5))));
        assertThat(model.coefficients()).isDeepEqualTo(new double[][] {{1, -1, -0.5}, {0.5, 0, -1}});
        assertThat(text(model)).isEqualTo(EXTENDED);
    }

    @Test
    void versionTwoIsReadAndWrittenAsFrozen() throws IOException {
        ModelParts model = model(FileKind.ENCODED_MODEL.sample);
        assertThat(model.names().columns())
                .containsExactly("size", "size (missing)", "when", "colour (missing)", "colour=red", "colour (other)");
        assertThat(model.names().labelColumn()).isEqualTo("kind");
        assertThat(text(model)).isEqualTo(FileKind.ENCODED_MODEL.sample);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        hinge_model 2   | hinge_model 1         | 10 | the key 'table_columns' is unknown
        table_columns 5 | table_columns 6       | 10 | is 6, but 5 columns follow
        unused          | label                 | 10 | at most one label
        "when"          | "size"                | 10 | distinct names
        unused          | useless               | 11 | needs a name, and then
        1.5 1           | nan 1                 | 12 | a finite median
        category 2 1    | category 2000000000 1 | 14 | that many names
        "red"           | ""                    | 14 | repeats a category
        6:1             | 7:1                   | 10 | gives 6 features, but a vector has feature 7
        """)
    void damageToAnEncodingIsNamed(String whole, String damaged, int line, String message) {
        assertRefused(
                () -> model(FileKind.ENCODED_MODEL.sample.replace(whole, damaged)), line, "damaged model", message);
    }

    @Test
    void aModelMayHaveOneClass() throws IOException {
        assertThat(model(ONE_CLASS_ONLY).labels()).containsExactly(7);
        assertThat(text(model(ONE_CLASS_ONLY))).isEqualTo(ONE_CLASS_ONLY);
    }

    @Test
    void aLabelBeyondAnIntIsKeptFromLibsvm() throws IOException {
        String wide = ONE_CLASS_ONLY.replace("label 7", "label 2147483648");
        assertThat(text(model(wide))).isEqualTo("hinge_model 1\n" + wide);
    }

    @Test
    void aModelCutAtAnyByteIsRefused() {
        for (int length = 0; length < EXTENDED.length(); length++) {
            String cut = EXTENDED.substring(0, length);
            assertThatThrownBy(() -> model(cut))
                    .isInstanceOf(FormatException.class)
                    .hasMessageContaining(length < "hinge_model".length() ? "model" : "damaged model");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        hinge_model 1  | hinge_model 3           | 1  | use a newer Hinge
        hinge_model 1  | ``                      | 14 | damaged model: the key 'label_names' is unknown
        c_svc          | c_svr                   | 2  | damaged model: svm_type 'c_svr' is unknown
        c_svc          | nu_svr                  | 7  | damaged model: nr_class cannot be 3
        polynomial     | precomputed             | 21 | damaged model: a precomputed vector must be 0:serial
        gamma 0.5      | ``                      | 0  | damaged model: gamma is missing
        gamma 0.5      | gamma -1                | 5  | damaged model: gamma is negative
        gamma 0.5      | gamma 0,5               | 5  | decimal comma
        coef0 1        | gamma 1                 | 6  | damaged model: gamma is repeated
        nr_class 3     | nr_class 2000000000     | 9  | damaged model: rho has 3 values
        total_sv 3     | total_sv 2000000000     | 13 | damaged model: nr_sv adds up to 3
        rho 0.25       | rho nan                 | 9  | damaged model: rho 'nan' is missing or not finite
        label 0 2 1    | label 0 2 2             | 10 | damaged model: label 2 is repeated
        label 0 2 1    | label 0 3 1             | 10 | damaged model: label 3 has no place
        probA -1 -2 -3 | ``                      | 0  | damaged model: probA is missing
        nr_sv 1 1 1    | nr_sv 3 1 -1            | 13 | damaged model: nr_sv '-1' is not a count
        "kind"         | kind                    | 16 | damaged model: label_column 'kind' is not a quoted name
        range 2 -3 5   | ``                      | 17 | damaged model: scaling
        range 2        | range 1                 | 19 | damaged model: the index 1 is repeated
        -1 0 2:        | -1 2:                   | 22 | damaged model: a vector has 1 coefficients instead of 2
        -1 0 2:        | -1 0 0 2:               | 22 | damaged model: '0' is not index:value
        -0.5 -1        | ``                      | 8  | damaged model: total_sv is 3, but the file holds 2
        """)
    void damageIsNamed(String whole, String damaged, int line, String message) {
        assertRefused(() -> model(EXTENDED.replace(whole, damaged)), line, message);
    }

    @Test
    void otherFilesAreNotModels() {
        for (String data :
                List.of("1 1:0.5\n", "spam 1:0.5\n", "x,y,kind\n1,2,a\n", "x\ty\n1\t2\n", "label\tx\ty\n1\t2\t3\n")) {
            assertRefused(() -> model(data), 1, "swapped");
        }
        assertRefused(() -> model("solver_type L2R_LR\n"), 1, "LIBLINEAR");
    }

    @Test
    void aCustomKernelIsRefusedBeforeAnythingIsWritten(@TempDir Path folder) throws IOException {
        ModelParts plain = model(ONE_CLASS_ONLY);
        KernelSpec kernel = KernelSpec.of(Kernel.custom((first, second) -> 1));
        ModelParts custom = new ModelParts(
                plain.type(),
                kernel,
                plain.vectors(),
                plain.coefficients(),
                plain.rho(),
                plain.labels(),
                plain.vectorCounts(),
                plain.calibration(),
                plain.names(),
                null);
        assertThatThrownBy(() -> ModelFiles.write(custom, folder.resolve("model")))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("custom kernel");
        assertThat(folder).isEmptyDirectory();
    }
}
