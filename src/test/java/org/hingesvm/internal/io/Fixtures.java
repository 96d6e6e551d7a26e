package org.hingesvm.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hingesvm.Dataset;
import org.hingesvm.FormatException;
import org.hingesvm.ReadOptions;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.model.ModelParts;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Files held in memory, and the ways in which people save them. */
final class Fixtures {
    static final String NAME = "sample";
    static final ReadOptions DEFAULTS = ReadOptions.defaults();

    private Fixtures() {}

    static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    static Examples data(String text) throws IOException {
        return data(text, DEFAULTS);
    }

    static Examples data(String text, ReadOptions options) throws IOException {
        return data(text.getBytes(UTF_8), options);
    }

    static Examples data(byte[] bytes, ReadOptions options) throws IOException {
        return Examples.of(Dataset.read(new ByteArrayInputStream(bytes), NAME, options));
    }

    static ModelParts model(String text) throws IOException {
        return ModelFiles.read(stream(text), NAME);
    }

    static String text(ModelParts model) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ModelFiles.write(model, bytes);
        return bytes.toString(UTF_8);
    }

    /** Each row as its label, or a dash for none, and its entries. */
    static List<String> rows(Examples data) {
        return IntStream.range(0, data.size())
                .mapToObj(row -> ((Double.isNaN(data.label(row))
                                        ? "-"
                                        : data.names().labelText(data.label(row))) + " " + data.row(row))
                        .strip())
                .toList();
    }

    static void assertRefused(ThrowingCallable reading, long line, String... phrases) {
        assertThatExceptionOfType(FormatException.class)
                .isThrownBy(reading)
                .withMessageStartingWith(line == 0 ? NAME + ": " : NAME + ":" + line + ": ")
                .withMessageContainingAll(phrases);
    }

    static byte[] compress(String kind, byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        // At its usual level, the xz compressor alone would fill the fuzzer's heap.
        try (OutputStream stream = kind.equals("xz")
                ? new XZOutputStream(packed, new LZMA2Options(0))
                : new CompressorStreamFactory().createCompressorOutputStream(kind, packed)) {
            stream.write(bytes);
        }
        return packed.toByteArray();
    }

    static byte[] join(byte[] first, byte[] second) {
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        both.writeBytes(first);
        both.writeBytes(second);
        return both.toByteArray();
    }

    /** Forms of a file, by name, that every reader must take for the same file. */
    static Map<String, byte[]> savedForms(String clean) throws IOException {
        Map<String, byte[]> forms = new LinkedHashMap<>();
        forms.put("CRLF", clean.replace("\n", "\r\n").getBytes(UTF_8));
        forms.put("CR", clean.replace('\n', '\r').getBytes(UTF_8));
        forms.put("tabs", clean.replace(' ', '\t').getBytes(UTF_8));
        forms.put(
                "runs of blanks",
                clean.replace(" ", "  \t ").replace("\n", " \n").indent(2).getBytes(UTF_8));
        forms.put("blank lines", ("\n" + clean.replace("\n", "\n\n \t\n")).getBytes(UTF_8));
        forms.put(
                "legacy comment",
                join("# caf\u00e9: 1:2\n".getBytes(Charset.forName("windows-1252")), clean.getBytes(UTF_8)));
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            forms.put(encoding + " with a mark", ("\ufeff" + clean).getBytes(Charset.forName(encoding)));
        }
        forms.put("UTF-16 without a mark", clean.getBytes(Charset.forName("UTF-16LE")));
        int half = clean.length() / 2;
        for (String kind : List.of("gz", "bzip2", "xz")) {
            forms.put(kind, compress(kind, clean.getBytes(UTF_8)));
            forms.put(
                    kind + " in two members",
                    join(
                            compress(kind, clean.substring(0, half).getBytes(UTF_8)),
                            compress(kind, clean.substring(half).getBytes(UTF_8))));
        }
        forms.put("gz of UTF-16", compress("gz", clean.getBytes(Charset.forName("UTF-16"))));
        return forms;
    }

    static Path namedPipe(Path folder) throws IOException, InterruptedException {
        Path pipe = folder.resolve("pipe");
        new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor();
        if (!Files.exists(pipe)) {
            throw new IOException("mkfifo made no pipe");
        }
        return pipe;
    }

    /** A JVM on the tests' class path, with these options, main class and arguments. */
    static ProcessBuilder java(String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"));
        builder.command().addAll(List.of(arguments));
        return builder;
    }
}
