package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hingesvm.internal.io.FileContent;
import org.hingesvm.internal.io.PredictionShapes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An output replaces only a file of its own kind, unless it is forced to. */
class OutputsTest {
    /** Each command writes the file {@code out}. Those in one list write the same kind. */
    private static final List<List<String>> WRITERS = List.of(
            List.of("train @data @out", "tune -c 1 -g 1 -v 2 @data @out", "inspect --export-model @out @model"),
            List.of("scale -s @out @data", "inspect --export-ranges @out @model"),
            List.of("train --report @out @data @other", "predict --report @out @data @model -"),
            List.of("scale -o @out @data"),
            List.of(
                    "predict @data @model @out",
                    "predict -b 1 @data @model @out",
                    "predict --decision-values @data @model @out",
                    "predict -b 1 --decision-values @data @model @out"));

    private Shell shell;

    @BeforeEach
    void trainModel(@TempDir Path folder) throws IOException {
        shell = new Shell(folder);
        shell.write("data", "1 1:1\n2 1:-1\n3 2:1\n".repeat(4));
        shell.hinge("train --scale -b 1 @data @model").ok();
    }

    @Test
    void eachOutputReplacesItsOwnKindAndNoOther() throws IOException {
        for (List<String> earlierKind : WRITERS) {
            for (String earlier : earlierKind) {
                shell.hinge(earlier + " --force").ok();
                String content = shell.read("out");
                for (List<String> kind : WRITERS) {
                    // Bare predictions are also LIBSVM rows without features.
                    boolean same = kind.equals(earlierKind)
                            || (earlier.equals("predict @data @model @out")
                                    && kind.get(0).startsWith("scale -o"));
                    for (String writer : kind) {
                        shell.write("out", content);
                        assertThat(replaces(writer))
                                .as("%s after %s", writer, earlier)
                                .isEqualTo(same);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,kind\n1,2,a\n3,4,b\n",
                "Title\nx;y\n1,5;2\n",
                "1,2,a\n",
                "1 0.5\n2 0.7\n1 0.9\n",
                "1 0.5 3 4\n2 0.7 1 1\n",
                " 0.1  18\n 0.2  17\n",
                "sunny hot no\nrainy mild yes\n",
                "x\n1\n2\n",
                "labels x y\n1 3 4\n2 5 6\n",
                "when,x\n2024-01-01 12:30,5\n",
                "@relation r\n@attribute x real\n@data\n1\n",
                "{\"rows\": [1, 2]}\n",
                "My notes, on the best model\nsvm_type c_svc\nwas the best\n",
                "svm_type c_svc\nwas the best, by far\n",
                "svm_type c_svc\ngamma 0.5\n",
                "hinge_model 2\nis the format, it seems\n",
                "Try a row such as\n1 1:0.5 2:3\n",
                "1 1:0.5 2:3\nis a row of the data\n",
                "name\tstart\nAlice\t12:30\n",
                "Alice\t12:30\nBob\t9:05\n",
                "start\n12:30\n",
                "x\n1 2\nare the limits, I think\n",
                "cost = 4\ngamma = 1\n",
                "PK\3\4 a workbook"
            })
    void noOutputReplacesATableOrAnythingUnknown(String content) throws IOException {
        shell.write("out", content);
        for (List<String> kind : WRITERS) {
            assertThat(replaces(kind.get(0))).as(kind.get(0)).isFalse();
        }
        assertThat(replaces("predict @data @model @out --force")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100_000})
    void dataThatStartsWithBareLabelsIsKept(int bareRows) throws IOException {
        shell.write("out", "1\n".repeat(bareRows) + "-1 3:0.5\n");
        assertThat(replaces("predict @data @model @out")).isFalse();
        assertThat(replaces("train @data @out")).isFalse();
    }

    @Test
    void aPictureReplacesOnlyAPicture() throws IOException {
        shell.write("out", shell.read("model"));
        assertThat(replaces("train --plot @out @data @other")).isFalse();
        Path picture = Files.write(shell.folder().resolve("out"), new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0});
        assertThat(FileContent.of(picture, PredictionShapes.ANY_MODEL)).isEqualTo(FileContent.PICTURE);
        assertThat(shell.hinge("train @data @out").err()).contains("holds a picture");
    }

    @ParameterizedTest
    @ValueSource(strings = {"very low|high", "a, b|c, d", "16:9|4:3", "x|y", "1 2|3 4 five", "labels a|at 1:2"})
    void predictionsOfAnyTextAreWrittenAgain(String classes) throws IOException {
        String[] names = classes.split("\\|");
        shell.write("t.csv", "v,kind\n" + ("1,\"" + names[0] + "\"\n-1,\"" + names[1] + "\"\n").repeat(6));
        shell.hinge("train -b 1 --label-column kind @t.csv @model").ok();
        for (String flags : List.of("", "", " --decision-values", " -b 1", "")) {
            shell.hinge("predict @t.csv @model @out" + flags).ok();
        }
    }

    @Test
    void anotherModelsPredictionsAndAnEmptyFileAreReplaced() throws IOException {
        for (String content :
                List.of("", "0.25\n-3e-7\n", "very low\nhigh\n".repeat(5), "labels 1 -1\n1 0.666667 0.333333\n")) {
            shell.write("out", content);
            assertThat(replaces("predict @data @model @out")).as(content).isTrue();
        }
    }

    @Test
    void forceNeverReplacesAnInput() {
        assertThat(shell.hinge("train --force @data @data").err()).contains("same file as the input");
    }

    private boolean replaces(String command) {
        String before = shell.read("out");
        Shell.Result run = shell.hinge(command);
        if (run.code() != 0) {
            assertThat(run.err()).contains("this file holds", "--force");
            assertThat(shell.read("out")).isEqualTo(before);
        }
        return run.code() == 0;
    }

    @Test
    void aModelOrDataThatWasEditedKeepsItsKind() throws IOException {
        for (String model : List.of(
                "# tuned\n\nkernel_type linear\nsvm_type c_svc\nnr_class 2\nSV\n1 1:1\n",
                "hinge_model 3\nsvm_type c_svc\nnew_key 1\nSV\n",
                "solver_type L2R_LR\nnr_class 2\nlabel 1 -1\nnr_feature 1\nbias -1\nw\n0.5\n")) {
            shell.write("out", model);
            assertThat(replaces("train @data @out")).as(model).isTrue();
        }
        shell.write("out", "# my rows, scaled\n\n1\nb\t1:0.5 # a note\n2:1 3:1\n");
        assertThat(replaces("scale -o @out @data")).isTrue();
    }
}
