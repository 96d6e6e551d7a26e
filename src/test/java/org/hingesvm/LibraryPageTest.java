package org.hingesvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java blocks of docs/library.md as one program, and checks the values that their comments state. */
class LibraryPageTest {
    private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
    private static final Pattern STATED = Pattern.compile("(?m)^\\S+ (\\w+) = .*; +// (.+)$");
    private static final Pattern IMPORTED = Pattern.compile("(\\w+);");

    @Test
    void theExamplesRunAndGiveWhatTheyState(@TempDir Path folder) throws Exception {
        List<String> blocks = BLOCK.matcher(Files.readString(Path.of("docs/library.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        String imports = blocks.get(0);
        String code = String.join("\n", blocks.subList(1, blocks.size()));
        compile(folder, program(imports, code));

        List<String> stated = new ArrayList<>();
        List<String> found = new ArrayList<>();
        BiConsumer<Object, String> check = (value, text) -> {
            stated.add(text);
            found.add(asPreciseAs(text, value));
        };
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Page")
                    .getMethod("run", Path.class, BiConsumer.class)
                    .invoke(null, folder, check);
        }

        assertThat(found).isEqualTo(stated).hasSize(code.split("; +// ").length - 1);
        assertThat(IMPORTED.matcher(imports).results())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(code).containsPattern("\\b" + name.group(1) + "\\b"));
    }

    /** What the page writes goes to the test's folder. */
    private static String program(String imports, String code) {
        return imports
                + "public class Page { public static void run(Path output, "
                + "java.util.function.BiConsumer<Object, String> check) throws Exception {\n"
                + STATED.matcher(code)
                        .replaceAll("$0\ncheck.accept($1, \"$2\");")
                        .replace("Path.of(\"models/", "output.resolve(\"")
                + "}}\n";
    }

    private static void compile(Path folder, String program) throws Exception {
        Path source = Files.writeString(folder.resolve("Page.java"), program);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String classPath = System.getProperty("java.class.path");
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, "-proc:none", "-encoding", "UTF-8", "-cp", classPath, source.toString());
        assertThat(status).as(messages.toString(UTF_8)).isZero();
    }

    private static String asPreciseAs(String text, Object value) {
        return value instanceof Double number
                ? new BigDecimal(number)
                        .setScale(new BigDecimal(text).scale(), RoundingMode.HALF_EVEN)
                        .toPlainString()
                : value.toString();
    }
}
