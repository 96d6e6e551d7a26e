package org.hingesvm.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.Model;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code inspect --export-onnx}. What the file computes is tested in the package that writes it. */
class ExportOnnxTest {
    private Shell shell;
    private Path folder;

    @BeforeEach
    void trainModel(@TempDir Path temporary) {
        folder = temporary;
        shell = new Shell(folder);
        shell.hinge("train --scale -b 1 --label-column species datasets/penguins.csv @model")
                .ok();
    }

    @Test
    void itWritesWhatTheLibraryDoes() throws IOException {
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        Model.read(folder.resolve("model")).writeOnnx(expected);

        Shell.Result result = shell.hinge("inspect --export-onnx @out @model").ok();

        assertThat(result.out() + result.err()).contains("Wrote the ONNX model to");
        assertThat(folder.resolve("out")).hasBinaryContent(expected.toByteArray());
        assertThat(shell.hinge("inspect --export-onnx - @model").ok().out()).isEqualTo(expected.toString(UTF_8));
    }

    @Test
    void itReplacesOnlyItsOwnKind() throws IOException {
        shell.hinge("inspect --export-onnx @out @model").ok();
        shell.hinge("inspect --export-onnx @out @model").ok();
        Files.copy(folder.resolve("model"), folder.resolve("copy"));
        String model = shell.read("model");

        assertThat(shell.hinge("inspect --export-model @out @model").err()).contains("holds an ONNX model");
        assertThat(shell.hinge("inspect --export-onnx @copy @model").err()).contains("holds a model");
        assertThat(shell.hinge("inspect --force --export-onnx @model @model").code())
                .isNotZero();
        assertThat(List.of(shell.read("model"), shell.read("copy"))).containsOnly(model);
        shell.hinge("inspect --force --export-onnx @copy @model").ok();
        assertThat(folder.resolve("copy")).hasSameBinaryContentAs(folder.resolve("out"));
    }

    @Test
    void withoutItsLibraryOnlyTheExportFailsAndNamesIt() throws Exception {
        List<URL> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (!new File(entry).getName().matches("(tribuo-util-onnx|protobuf-java).*")) {
                jars.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(jars.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
            Constructor<?> create = loader.loadClass(Shell.class.getName()).getDeclaredConstructor(Path.class);
            Method hinge = create.getDeclaringClass().getDeclaredMethod("hinge", String.class);
            create.setAccessible(true);
            hinge.setAccessible(true);
            Object bare = create.newInstance(folder);

            assertThat(hinge.invoke(bare, "inspect --export-model @plain @model")
                            .toString())
                    .contains("code=0");
            assertThat(hinge.invoke(bare, "inspect --export-model @other --export-onnx @out @model")
                            .toString())
                    .contains(
                            "code=1", "error: writing ONNX needs the optional dependency org.tribuo:tribuo-util-onnx");
        }
        assertThat(shell.files()).containsExactlyInAnyOrder("model", "plain");
    }
}
