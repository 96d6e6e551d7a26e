package org.hingesvm.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs commands as a user would, in this JVM or in a real shell, with one folder for their files. */
record Shell(Path folder) {
    static final Path PROJECT = Path.of("").toAbsolutePath();

    record Result(int code, String out, String err) {
        Result ok() {
            assertThat(code).as(err).isZero();
            return this;
        }

        /** The number that follows some words on standard output. */
        double number(String after) {
            Matcher match =
                    Pattern.compile(Pattern.quote(after) + "([-+.e\\d]+)").matcher(out);
            assertThat(match.find()).as("'%s' in %s", after, out).isTrue();
            return Double.parseDouble(match.group(1));
        }
    }

    /** Runs in this JVM. A word that starts with {@code @} names a file in the folder. */
    Result hinge(String line) {
        return hinge(line, "", false);
    }

    Result hinge(String line, String input, boolean terminal) {
        List<String> words = new ArrayList<>();
        for (String word : line.isEmpty() ? new String[0] : line.split(" ")) {
            words.add(word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintStream(err, true, UTF_8),
                terminal,
                new Interruption());
        int code = Dispatcher.run(words, console);
        return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Starts {@code sh} in the folder, where {@code $P} is the project. It writes to .out and .err. */
    Process start(String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve(".out").toFile())
                .redirectError(folder.resolve(".err").toFile());
        builder.environment().put("P", PROJECT.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment()
                .keySet()
                .removeAll(List.of("HINGE_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.start();
    }

    Result finish(Process process) throws InterruptedException {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the end came").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        // Java's notice of the vector module is not ours to silence.
        return new Result(
                process.exitValue(), read(".out"), read(".err").replaceAll("WARNING: Using incubator.*\n", ""));
    }

    Result sh(String script) throws IOException, InterruptedException {
        return finish(start(script));
    }

    String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    /** Unscaled rows with random labels, on which training goes on for a long time. */
    void writeNoise(String name) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < 30_000; row++) {
            text.append(random.nextInt(2)).append(" 1:").append(random.nextInt(1000));
            for (int feature = 2; feature < 6; feature++) {
                text.append(' ').append(feature).append(':').append(random.nextFloat());
            }
            text.append('\n');
        }
        write(name, text.toString());
    }

    /** Every number of a text in order, feature indices included. */
    static double[] numbers(String text) {
        return Stream.of(text.strip().split("[\\s:]+"))
                .filter(word -> !Character.isLetter(word.charAt(0)))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
