package org.hingesvm.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.hingesvm.FormatException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mutates valid files, in a JVM with a small heap. Each parser must give a result or a {@link
 * FormatException}. {@code -Dhinge.fuzz=N} sets the number of mutants for each parser.
 */
class FuzzTest {
    private static final List<String> PIECES = List.of(
            "\n",
            "\r",
            " ",
            "\t",
            ":",
            ",",
            ";",
            "\"",
            "#",
            "=",
            "-",
            ".",
            "e",
            "0",
            "1",
            "\0",
            "\\u",
            "\u00ff\u00fe",
            "\u00c2\u00a0",
            "nan",
            "ham",
            "qid:",
            "2147483647",
            "2147483648",
            "65537",
            "1e999",
            "1e-999",
            "9".repeat(40),
            "SV\n",
            "sep=;\n",
            "'",
            "{",
            "}",
            "%",
            "?",
            "@attribute ",
            "category",
            "label",
            "one_class",
            "nu_svr",
            "precomputed");

    @Test
    void parsersGiveAResultOrTheirOwnException(@TempDir Path folder) throws Exception {
        int mutants = Integer.getInteger("hinge.fuzz", 2_000);
        Path log = folder.resolve("log");
        Process process = Fixtures.java(
                        "-Xmx128m",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                        FuzzTest.class.getName(),
                        Integer.toString(mutants),
                        "1")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(120 + mutants / 100, TimeUnit.SECONDS))
                    .as("the fuzzer ended")
                    .isTrue();
            assertThat(process.exitValue())
                    .as(Files.readString(log, ISO_8859_1))
                    .isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    /** Takes the number of mutants for each parser, and a seed. */
    public static void main(String[] arguments) throws IOException {
        int mutants = Integer.parseInt(arguments[0]);
        Random random = new Random(Long.parseLong(arguments[1]));
        for (FileKind kind : FileKind.values()) {
            List<byte[]> forms = List.copyOf(Fixtures.savedForms(kind.sample).values());
            int accepted = 0;
            for (int mutant = 0; mutant < mutants; mutant++) {
                byte[] seed = mutant % 10 == 0 ? forms.get(random.nextInt(forms.size())) : kind.sample.getBytes(UTF_8);
                accepted += accepts(kind, mutate(seed, random)) ? 1 : 0;
            }
            System.out.println(kind + ": " + accepted + " of " + mutants + " accepted");
            assertThat(accepted).isStrictlyBetween(0, mutants);
        }
    }

    private static boolean accepts(FileKind kind, byte[] bytes) {
        try {
            kind.read(bytes);
            return true;
        } catch (FormatException expected) {
            return false;
        } catch (IOException | RuntimeException | Error e) {
            throw new AssertionError(kind + " failed on " + HexFormat.of().formatHex(bytes), e);
        }
    }

    private static byte[] mutate(byte[] seed, Random random) {
        StringBuilder text = new StringBuilder(new String(seed, ISO_8859_1));
        for (int changes = 1 + random.nextInt(1 + random.nextInt(8)); changes > 0; changes--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(1 + random.nextInt(16)));
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(from);
                case 1, 2 -> text.delete(from, to);
                case 3 ->
                    text.insert(
                            random.nextInt(text.length() + 1),
                            text.substring(from, to).repeat(1 + random.nextInt(3)));
                case 4 -> text.replace(from, from + 1, String.valueOf((char) random.nextInt(256)));
                default -> text.replace(from, to, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
